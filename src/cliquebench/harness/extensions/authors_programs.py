"""Checks the paths that a user gives for the authors' programs, and registers the programs."""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from cliquebench.base.errors import InputError, unknown_name
from cliquebench.base.fingerprints import code_of_command
from cliquebench.base.specs import Option
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.graph.truss import truss_order
from cliquebench.harness.extensions.authors import PREFIX, entries
from cliquebench.harness.extensions.plugins import add_users
from cliquebench.harness.extensions.programs import OutsideProgram, takes_threads
from cliquebench.problems.listing.shared.early import plex_limit
from cliquebench.problems.lookup import find_problem
from cliquebench.registry import Algorithm, Answer, Request


def parse_authors(arguments: Iterable[str]) -> dict[str, str]:
    """Returns the checked, absolute path for each `NAME=PATH`."""
    paths: dict[str, str] = {}
    for argument in arguments:
        name, _, given = argument.partition("=")
        if not (name and given):
            raise InputError(
                f"--authors takes NAME=PATH, such as bitcol=./BitCol, not '{argument}'"
            )
        path = checked_path(name, given)
        if paths.setdefault(name, path) != path:
            raise InputError(f"--authors gives two different programs for '{name}'")
    return paths


def checked_path(name: str, given: str) -> str:
    """Returns the absolute path of a program that can be started."""
    if name not in entries():
        raise unknown_name("authors' program", name, entries())
    path = str(Path(os.path.expanduser(given)).absolute())  # noqa: PTH111 - it never raises
    if fault := _fault_of(path):
        raise InputError(f"the authors' program '{name}' cannot be started: {given} {fault}")
    return path


def _fault_of(path: str) -> str | None:
    if not os.path.exists(path):  # noqa: PTH110 - it never raises
        return "does not exist"
    if not Path(path).is_file():
        return "is not a file"
    if path.endswith(".jar"):
        return None if shutil.which("java") else "needs `java`, which is not found"
    return None if os.access(path, os.X_OK) else "is not executable"


def start_of(path: str) -> list[str]:
    """Returns the words that start the program, before its arguments."""
    return ["java", "-jar", path] if path.endswith(".jar") else [path]


def load_authors(paths: Mapping[str, str]) -> None:
    for name, path in paths.items():
        _add(name, checked_path(name, path))


def _add(name: str, path: str) -> None:
    entry = entries()[name]
    call, offered = entry["call"], entry.get("options", {})

    @contextmanager
    def prepared(graph: Graph, request: Request) -> Iterator[tuple[Graph, Request]]:
        if request.options.get("et") == "auto":
            t = plex_limit(request, request.k, truss_order(graph.csr).tau)
            request = replace(request, options={**request.options, "et": t})
        yield (_by_falling_degree(graph) if entry.get("by_degree") else graph), request

    def solve(graph: Graph, request: Request) -> Answer:
        filled = call.copy()
        if "et" in offered:
            assert request.options["et"] != "auto", "`prepared` comes first"
            t = plex_limit(request, request.k, 0)
            filled["command"] = [str(word).replace("{t}", str(t)) for word in call["command"]]
        return OutsideProgram(filled, start_of(path)).solve(graph, request)

    def refuses(request: Request) -> str | None:
        lacks_k = "k" in find_problem(call["problem"]).parameters and request.k <= 0
        return "needs the size of the cliques as a number: give -k" if lacks_k else None

    solve.__doc__ = f"The authors' program for {entry['stands_for']}. {entry['clock']}"
    algorithm = Algorithm(
        call["problem"],
        PREFIX + name,
        solve,
        {option: Option(choices[0], tuple(choices)) for option, choices in offered.items()},
        takes_threads(call),
        refuses=refuses,
        users_code=lambda: code_of_command([path], [], [call, entry.get("by_degree")]),
        outside=True,
        prepared=prepared,
    )
    add_users(algorithm, "--authors")


def _by_falling_degree(graph: Graph) -> Graph:
    number = np.empty(graph.n, np.int32)
    number[np.argsort(-graph.degrees(), kind="stable")] = np.arange(graph.n)
    return from_edges(number[graph.edges()])
