"""The user's Python functions as algorithms."""

import importlib.util
import inspect
import logging
import operator
import re
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from cliquebench.base.errors import InputError, InvalidAnswer, file_error
from cliquebench.base.files import fingerprint
from cliquebench.base.fingerprints import Code, code_of
from cliquebench.base.specs import Option
from cliquebench.base.streams import printing_aside
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.harness.extensions.apart import Home, copy_of, limited_to
from cliquebench.problems.lookup import algorithms_of, find_problem
from cliquebench.problems.problem import Problem
from cliquebench.registry import ALGORITHMS, Algorithm, Answer, Request

Function = TypeVar("Function", bound=Callable[..., Any])
_GIVEN = ("k", "tau", "seed", "threads")
_importing: ContextVar[Home | None] = ContextVar("importing", default=None)
_origins: dict[tuple[str, str], str] = {}
_inputs: set[Path] = set()


def register(problem: str, name: str | None = None) -> Callable[[Function], Function]:
    """Adds `function(graph, ...)` as an algorithm for count, maximal, cover, pack or ecc.

    It gets those of `k`, `tau`, `seed` and `threads` that it names. Its other parameters need
    defaults, and become options. It returns the count, the cover's vertices, or the cliques, with
    vertices numbered as in `graph`, which is a copy that it may change.
    """
    if not isinstance(problem, str):
        raise InputError('name the problem, as in @cliquebench.register("cover")')

    def add(function: Function) -> Function:
        plain = inspect.unwrap(getattr(function, "py_func", function))
        parameters = list(inspect.signature(plain).parameters.values())[1:]
        given = [each.name for each in parameters if each.name in _GIVEN]
        options = {each.name: _option(each) for each in parameters if each.name not in _GIVEN}
        declared, home = find_problem(problem), _importing.get()

        def solve(graph: Graph, request: Request) -> Answer:
            arguments = {key: getattr(request, key) for key in given}
            return _answer(declared, graph.n, function(graph, **arguments, **request.options))

        @contextmanager
        def prepared(graph: Graph, request: Request) -> Iterator[tuple[Graph, Request]]:
            with home.entered() if home else nullcontext(), limited_to(request.threads):
                yield copy_of(graph), request

        def code() -> Code:
            found = code_of(plain, function)
            return found._replace(folders=[*(home.paths if home else ()), *found.folders])

        solve.__doc__ = inspect.getdoc(plain) or "A plug-in."
        title, file = name or plain.__name__.replace("_", "-"), Path(plain.__code__.co_filename)
        algorithm = Algorithm(
            problem, title, solve, options, "threads" in given, users_code=code, prepared=prepared
        )
        add_users(algorithm, str(file.resolve()) if file.is_file() else "this Python process")
        return function

    return add


def _option(parameter: inspect.Parameter) -> Option:
    if not isinstance(parameter.default, bool | int | float | str):
        raise InputError(f"the option {parameter.name} needs a number, text or bool as its default")
    return Option(parameter.default)


def add_users(algorithm: Algorithm, origin: str, inputs: Iterable[Path] = ()) -> None:
    """Registers a user's algorithm, and notes its `inputs` so that no output replaces them."""
    key = problem, name = algorithm.problem, algorithm.name
    if (known := algorithms_of(problem).get(name)) and not known.is_users:
        raise InputError(f"'{name}' is the name of a built-in {problem} algorithm")
    if not re.fullmatch(r"\w[\w.+-]*", name):
        raise InputError(f"'{name}' cannot name an algorithm: use letters, digits and -")
    if known and _origins[key] != origin:
        text = "the %s algorithm '%s' of %s replaces the one of %s. Rename one of them to use both."
        logging.getLogger("cliquebench").warning(text, problem, name, origin, _origins[key])
    ALGORITHMS[key], _origins[key] = algorithm, origin
    _inputs.update(inputs)


def loaded_files() -> list[Path]:
    """Returns the user's plug-ins and programs, with their modules and scripts."""
    reached = (each.code().reached() for each in ALGORITHMS.values() if each.is_users)
    return sorted(_inputs.union(*reached))


def _answer(problem: Problem, vertices: int, returned: Any) -> Answer:
    if inspect.isgenerator(returned):  # its own failures are crashes, not wrong answers
        returned = list(returned)
    try:
        if problem.is_count:
            return Answer(operator.index(returned))
        rows = _rows(problem, returned)
    except TypeError as error:
        raise InvalidAnswer(f"it must return {problem.shape.value} ({error})") from None
    if isinstance(rows, np.ndarray):
        strays = iter(rows[(rows < 0) | (rows >= vertices)])
    else:
        strays = (v for row in rows for v in row if not 0 <= v < vertices)
    if (stray := next(strays, None)) is not None:
        raise InvalidAnswer(f"{stray} is not one of the vertices 0 to {vertices - 1}")
    groups = Groups.of_rows(rows) if isinstance(rows, np.ndarray) else Groups.of_lists(rows)
    return Answer(groups.size, groups)


def _rows(problem: Problem, returned: Any) -> np.ndarray | list[list[int]]:
    """An array stays one, as a loop over it would add much to the time of a compiled function."""
    is_array = isinstance(returned, np.ndarray) and returned.dtype.kind in "iu"
    if is_array and problem.chooses_vertices and returned.ndim == 1:
        return returned[np.sort(np.unique(returned, return_index=True)[1])]
    if is_array and not problem.chooses_vertices and returned.ndim == 2:
        return returned.copy()
    rows = [[v] for v in dict.fromkeys(returned)] if problem.chooses_vertices else returned
    return [list(map(operator.index, row)) for row in rows]


def load_plugins(files: Iterable[str | Path]) -> None:
    for file in map(Path, files):
        if file.resolve() not in _inputs:
            _import(file)
            _inputs.add(file.resolve())


def _import(file: Path) -> None:
    name = f"cliquebench_plugin_{fingerprint(str(file.resolve()))}"
    spec = importlib.util.spec_from_file_location(name, file.resolve())
    if not file.is_file() or not spec or not spec.loader:
        raise file_error(file, None, "no such Python file")
    sys.modules[name], home = importlib.util.module_from_spec(spec), Home.of(file.resolve().parent)
    token = _importing.set(home)
    try:
        with home.entered(), printing_aside():
            spec.loader.exec_module(sys.modules[name])
    except (Exception, SystemExit) as error:
        own = [
            f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == spec.origin
        ]
        line = own[-1] if own else getattr(error, "lineno", None)
        raise file_error(file, line, f"{type(error).__name__}: {error}") from None
    finally:
        _importing.reset(token)
