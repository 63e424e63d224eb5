"""The user's algorithms: Python functions, and outside programs."""

import hashlib
import importlib.util
import inspect
import operator
import re
import shutil
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from cliquebench.base.errors import InputError, InvalidAnswer, file_error
from cliquebench.base.files import fingerprint, signature
from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.problems.lookup import algorithms_of, find_problem
from cliquebench.registry import ALGORITHMS, Algorithm, Answer, Request

if TYPE_CHECKING:
    from cliquebench.base.schema import Program

Function = TypeVar("Function", bound=Callable[..., Any])
_GIVEN = ("k", "tau", "seed", "threads")
_loaded: set[Path] = set()
_of_programs: set[Path] = set()


def register(problem: str, name: str | None = None) -> Callable[[Function], Function]:
    """Adds `function(graph, ...)` as an algorithm for count, maximal, cover, pack or ecc.

    It gets those of `k`, `tau`, `seed` and `threads` that it names. Its other parameters need
    defaults, and become options. It returns the count, the cover's vertices, or the cliques, with
    vertices numbered as in `graph`.
    """
    if not isinstance(problem, str):
        raise InputError('name the problem, as in @cliquebench.register("cover")')

    def add(function: Function) -> Function:
        plain = inspect.unwrap(getattr(function, "py_func", function))
        parameters = list(inspect.signature(plain).parameters.values())[1:]
        given = [each.name for each in parameters if each.name in _GIVEN]
        options = {each.name: _option(each) for each in parameters if each.name not in _GIVEN}

        def solve(graph: Graph, request: Request) -> Answer:
            arguments = {key: getattr(request, key) for key in given}
            return _answer(problem, graph, function(graph, **arguments, **request.options))

        solve.__doc__ = inspect.getdoc(plain) or "A plug-in."
        title = name or plain.__name__.replace("_", "-")
        _add(Algorithm(problem, title, solve, options, "threads" in given, plugin=_hash_of(plain)))
        return function

    return add


def _option(parameter: inspect.Parameter) -> Option:
    if not isinstance(parameter.default, bool | int | float | str):
        raise InputError(f"the option {parameter.name} needs a number, text or bool as its default")
    return Option(parameter.default)


def _hash_of(function: Callable[..., Any]) -> str:
    """Of its whole file, or in a notebook of its own source."""
    file = Path(function.__code__.co_filename)
    try:
        text = file.read_bytes() if file.is_file() else inspect.getsource(function).encode()
    except OSError:
        text = function.__code__.co_code + repr(function.__code__.co_consts).encode()
    return hashlib.sha256(text).hexdigest()[:16]


def _add(algorithm: Algorithm) -> None:
    known = algorithms_of(algorithm.problem).get(algorithm.name)
    if known and not known.plugin:
        raise InputError(
            f"'{algorithm.name}' is the name of a built-in {algorithm.problem} algorithm"
        )
    if not re.fullmatch(r"\w[\w.+-]*", algorithm.name):
        raise InputError(f"'{algorithm.name}' cannot name an algorithm: use letters, digits and -")
    ALGORITHMS[algorithm.problem, algorithm.name] = algorithm


def _answer(problem: str, graph: Graph, returned: Any) -> Answer:
    if inspect.isgenerator(returned):  # its own failures are crashes, not wrong answers
        returned = list(returned)
    try:
        if find_problem(problem).is_count:
            return Answer(operator.index(returned))
        rows = (
            [[v] for v in dict.fromkeys(returned)]
            if find_problem(problem).chooses_vertices
            else returned
        )
        rows = [list(map(operator.index, row)) for row in rows]
    except TypeError as error:
        wanted = find_problem(problem).shape.value
        raise InvalidAnswer(f"it must return {wanted} ({error})") from None
    if (stray := next((v for row in rows for v in row if not 0 <= v < graph.n), None)) is not None:
        raise InvalidAnswer(f"{stray} is not one of the vertices 0 to {graph.n - 1}")
    return Answer(len(rows), Groups.of_lists(rows))


def load_extensions(files: Iterable[str | Path], programs: Mapping[str, "Program"]) -> None:
    for file in map(Path, files):
        if file.resolve() not in _loaded:
            _import(file)
            _loaded.add(file.resolve())
    for name, declaration in programs.items():
        _add_program(name, declaration)


def loaded_files() -> list[Path]:
    """The user's plug-ins, programs and scripts."""
    return sorted(_loaded | _of_programs)


def _import(file: Path) -> None:
    name = f"cliquebench_plugin_{fingerprint(str(file.resolve()))}"
    spec = importlib.util.spec_from_file_location(name, file.resolve())
    if not file.is_file() or not spec or not spec.loader:
        raise file_error(file, None, "no such Python file")
    sys.modules[name] = importlib.util.module_from_spec(spec)
    sys.path.append(str(file.resolve().parent))  # for the modules beside it
    try:
        spec.loader.exec_module(sys.modules[name])
    except (Exception, SystemExit) as error:
        own = [
            f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == spec.origin
        ]
        line = own[-1] if own else getattr(error, "lineno", None)
        raise file_error(file, line, f"{type(error).__name__}: {error}") from None


def _add_program(name: str, declaration: "Program") -> None:
    from cliquebench.harness.extensions.programs import OutsideProgram, takes_threads

    program, command = OutsideProgram(declaration), list(map(str, declaration["command"]))
    if not (found := shutil.which(command[0])):
        raise InputError(f"the program of '{name}' is not found or not executable: {command[0]}")
    files = [Path(part) for part in (found, *command[1:]) if _is_file(part)]

    def solve(graph: Graph, request: Request) -> Answer:
        return program.solve(graph, request)

    solve.__doc__ = f"The program {Path(found).name}."
    version = fingerprint([declaration, [signature(file) for file in files]])
    problem, parallel = declaration["problem"], takes_threads(declaration)
    add_outside(Algorithm(problem, name, solve, {}, parallel, plugin=version, outside=True), files)


def add_outside(algorithm: Algorithm, files: Iterable[Path]) -> None:
    """Registers a program, and notes its files so that no output replaces them."""
    _of_programs.update(files)
    _add(algorithm)


def _is_file(text: str) -> bool:
    return len(text) < 250 and Path(text).is_absolute() and Path(text).is_file()


def anchored(declaration: "Program", folder: Path) -> "Program":
    """The declaration with its relative paths made absolute, as programs run in other folders."""

    def absolute(part: Any, is_program: bool = False) -> str:
        local = len(str(part)) < 250 and (folder / str(part)).is_file()
        wanted = local and (is_program or "." in str(part) or "/" in str(part))
        return str((folder / str(part)).absolute()) if wanted else str(part)

    program, *arguments = declaration["command"]
    result = declaration.copy()
    result["command"] = [absolute(program, True), *map(absolute, arguments)]
    if declaration.get("folder"):
        result["folder"] = str((folder / declaration["folder"]).absolute())
    return result
