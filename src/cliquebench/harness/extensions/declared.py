"""Registers the outside programs that a config declares."""

import os
import shutil
from pathlib import Path

from cliquebench.base.errors import InputError
from cliquebench.base.fingerprints import Code, code_of_command, files_named
from cliquebench.base.schema import Program
from cliquebench.graph.csr import Graph
from cliquebench.harness.extensions.plugins import add_users
from cliquebench.harness.extensions.programs import OutsideProgram, options_of, takes_threads
from cliquebench.registry import Algorithm, Answer, Request


def add_program(name: str, declared: Program) -> None:
    """Registers an outside program as an algorithm.

    Pass its declaration through `anchored` first.
    """
    program, (first, *arguments) = OutsideProgram(declared), map(str, declared["command"])
    if not (found := shutil.which(first)):
        raise InputError(f"the program of '{name}' is not found or not executable: {first}")
    if "folder" in declared and not os.path.isdir(declared["folder"]):  # noqa: PTH112
        raise InputError(f"the folder of '{name}' does not exist: {declared['folder']}")
    words = [os.path.abspath(found), *arguments]  # noqa: PTH100 - a link keeps its name
    folders = [Path(declared["folder"])] if "folder" in declared else []

    def solve(graph: Graph, request: Request) -> Answer:
        return program.solve(graph, request)

    def code() -> Code:
        settings = {key: declared.get(key) for key in declared.keys() - {"command", "folder"}}
        modules = str(declared.get("environment", {}).get("PYTHONPATH", "")).split(os.pathsep)
        searched = [Path(*folders, path) for path in modules if path]
        return code_of_command(words, [*folders, *searched], settings)

    solve.__doc__ = f"The program {Path(found).name}."
    algorithm = Algorithm(
        declared["problem"],
        name,
        solve,
        options_of(declared),
        takes_threads(declared),
        users_code=code,
        outside=True,
    )
    add_users(algorithm, "the config", (file for w in words for file in files_named(w, folders)))


def anchored(declared: Program, beside: Path) -> Program:
    """Returns the declaration with absolute paths, as programs run in other folders.

    A file is first looked for in the program's own `folder`, and then `beside` the config.
    """
    result = declared.copy()
    own = [(beside / folder).absolute()] if (folder := result.pop("folder", "")) else []

    def argument(word: str) -> str:
        is_path = ("." in word or "/" in word) and not files_named(word, own)
        return str(next(iter(files_named(word, [beside.absolute()] * is_path)), word))

    program, *arguments = map(str, declared["command"])
    found = next(iter(files_named(program, [*own, beside.absolute()])), program)
    result["command"] = [str(found), *map(argument, arguments)]
    if own:
        result["folder"] = str(own[0])
    return result
