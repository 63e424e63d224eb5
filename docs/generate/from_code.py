"""The pages that follow from the code: options.md and python.md."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from typer.main import get_command

import cliquebench
from cliquebench.api.answers import Solution
from cliquebench.api.dynamic import Change
from cliquebench.api.solving import Verdict
from cliquebench.cli.app import app
from cliquebench.graph.csr import Graph
from cliquebench.problems.lookup import PROBLEMS, algorithms_of
from docs.generate.markdown import DOCS, table

_MADE = "<!-- `make docs` writes this page from the code. Do not edit it here. -->\n"
_RETURNED = [Graph, Solution, Verdict, Change]
_OF_GRAPH = {"degrees", "neighbours", "edges"}


def _table(header: list[str], rows: list[list[str]]) -> str:
    return f"{table(header, rows)}\n"


def _commands(group: Any, words: str) -> Iterator[tuple[str, Any]]:
    for name, command in getattr(group, "commands", {}).items():
        yield f"{words} {name}", command
        yield from _commands(command, f"{words} {name}")


def _option(parameter: Any) -> list[str]:
    if parameter.param_type_name == "argument":
        return [f"`{parameter.metavar or parameter.name.upper()}`", parameter.help or ""]
    value = "" if parameter.is_flag else f" {parameter.metavar or parameter.name.upper()}"
    has_default = not parameter.is_flag and parameter.default is not None
    default = f" The default is `{parameter.default}`." if has_default else ""
    return [f"`{', '.join(parameter.opts)}{value}`", (parameter.help or "") + default]


def options_page() -> Iterator[str]:
    yield "# All options and algorithms\n"
    yield _MADE
    yield "This page lists what `--help` and `cliquebench algorithms` print."
    yield "[Commands](commands.md) explains how the options work together.\n"
    for words, command in _commands(get_command(app), "cliquebench"):
        yield f"## `{words}`\n\n{inspect.cleandoc(command.help)}\n"
        if command.params:
            yield _table(["Argument", "Meaning"], list(map(_option, command.params)))
    for problem in PROBLEMS:
        yield f"## Algorithms for `{problem}`\n"
        ours = sorted((name, a) for name, a in algorithms_of(problem).items() if not a.is_users)
        rows = [[f"`{n}`", a.summary, ", ".join(f"`{o}`" for o in a.options)] for n, a in ours]
        yield _table(["Name", "What it does", "Options"], rows)


def _as_markdown(docstring: str) -> Iterator[str]:
    """Converts the sections of a docstring that follows numpy's convention."""
    text, *sections = re.split(r"\n\n(\w+)\n-{3,}\n", docstring)
    yield f"{text}\n"
    for title, body in zip(sections[::2], sections[1::2], strict=True):
        entries = re.findall(r"^(\S.*)\n((?: .*\n?)+)", body, re.MULTILINE)
        rows = [[f"`{name}`", " ".join(meaning.split())] for name, meaning in entries]
        yield (
            f"```pycon\n{body}\n```\n" if title == "Examples" else _table([title, "Meaning"], rows)
        )


def _call(name: str, function: Any) -> str:
    given = (
        each for each in inspect.signature(function).parameters.values() if each.name != "self"
    )
    return f"{name}{inspect.Signature([each.replace(annotation=each.empty) for each in given])}"


def _members(kind: type) -> Iterator[list[str]]:
    for name, member in inspect.getmembers(kind):
        is_public = name in _OF_GRAPH if kind is Graph else not name.startswith("_")
        if is_public and (inspect.isfunction(member) or isinstance(member, property)):
            shown = _call(name, member) if callable(member) else name
            yield [f"`{shown}`", " ".join((inspect.getdoc(member) or "").split())]


def python_page() -> Iterator[str]:
    yield "# Python\n"
    yield _MADE
    yield "Import the package with `import cliquebench`. Only the names on this page are public."
    yield "The functions for one graph run in your own process, without limits on time or memory.\n"
    public = [getattr(cliquebench, name) for name in cliquebench.__all__ if name[0] != "_"]
    for thing in (*sorted(public, key=inspect.isclass), *_RETURNED):
        yield f"## `{thing.__name__}`\n"
        if thing in public and thing is not cliquebench.InputError:
            yield f"`cliquebench.{_call(thing.__name__, thing)}`\n"
        yield from _as_markdown(inspect.getdoc(thing) or "")
        if inspect.isclass(thing) and (members := list(_members(thing))):
            yield _table(["Member", "What it does"], members)


def pages() -> dict[Path, str]:
    made = {"options.md": options_page(), "python.md": python_page()}
    return {DOCS / name: "\n".join(parts) for name, parts in made.items()}
