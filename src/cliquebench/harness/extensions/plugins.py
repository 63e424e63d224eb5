"""The user's Python functions as algorithms."""

import importlib
import inspect
import logging
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from cliquebench.base.errors import InputError
from cliquebench.base.fingerprints import Code, code_of
from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.harness.extensions.apart import copy_of, limited_to
from cliquebench.harness.extensions.authors import is_authors
from cliquebench.harness.extensions.importing import home_of_import, import_file
from cliquebench.harness.extensions.returned import as_answer, as_metrics
from cliquebench.problems.lookup import algorithms_of, find_problem
from cliquebench.problems.problem import Problem
from cliquebench.problems.workloads import Experiment, run_workload
from cliquebench.registry import ALGORITHMS, Algorithm, Answer, Request

Function = TypeVar("Function", bound=Callable[..., Any])
GIVEN = ("k", "tau", "seed", "threads")  # what a run tells a user's function or program
_origins: dict[tuple[str, str], str] = {}
_inputs: set[Path] = set()


def register(problem: str, name: str | None = None) -> Callable[[Function], Function]:
    """Returns a decorator that adds your function or class as an algorithm.

    The function gets a copy of the graph, and those of `k`, `tau`, `seed` and `threads` that it
    names. If it names `metrics` without a default, it gets a dict to fill with numbers. Its other
    parameters need defaults, and become its options. It returns the count, the vertices of the
    cover, or the cliques. Vertices are numbered from 0 to `graph.n - 1`.

    A class is added as a dynamic algorithm for cover or pack. It is constructed with the same
    arguments, and has the methods `update(edges, inserting)` and `solution()`.

    Parameters
    ----------
    problem
        `"count"`, `"maximal"`, `"cover"`, `"pack"` or `"ecc"`.
    name
        The algorithm's name. By default it is the function's, with hyphens for underscores.

    Returns
    -------
    Callable
        The decorator. It leaves your function as it is.

    Examples
    --------
    >>> @cliquebench.register("ecc")
    ... def every_edge(graph):
    ...     return graph.edges()
    >>> cliquebench.ecc([(1, 2), (1, 3), (2, 3)], algo="every-edge").value
    3
    """
    if not isinstance(problem, str):
        raise InputError('name the problem, as in @cliquebench.register("cover")')

    def add(function: Function) -> Function:
        algorithm, file = _as_algorithm(find_problem(problem), function)
        origin = str(file.resolve()) if file.is_file() else "this Python process"
        add_users(replace(algorithm, name=name or algorithm.name), origin)
        return function

    return add


def _as_algorithm(problem: Problem, function: Callable[..., Any]) -> tuple[Algorithm, Path]:
    """Returns a user's function or class as an algorithm, and the file that defines it."""
    plain, home = inspect.unwrap(getattr(function, "py_func", function)), home_of_import.get()
    experiment = _experiment_for(problem, plain) if inspect.isclass(plain) else None
    parts = [plain.__init__, plain.update, plain.solution] if experiment else [plain]
    given, options = _parameters_of(plain)
    workload = experiment.options if experiment else {}
    for taken in options.keys() & workload.keys():
        raise InputError(f"the option {taken} chooses the workload. Give yours another name.")

    def solve(graph: Graph, request: Request) -> Answer:
        metrics: dict[str, object] = {}
        known = {**vars(request), "metrics": metrics}
        arguments = {key: known[key] for key in given}
        call = partial(function, **arguments, **{key: request.options[key] for key in options})
        read = partial(as_answer, problem, graph.n)
        if experiment:
            answer = run_workload(experiment, graph, request, call, read, problem.verify)
        else:
            answer = read(call(graph))
        if not metrics:
            return answer
        return replace(answer, metrics={**as_metrics(metrics), **answer.metrics})

    @contextmanager
    def prepared(graph: Graph, request: Request) -> Iterator[tuple[Graph, Request]]:
        with home.entered() if home else nullcontext(), limited_to(request.threads):
            yield copy_of(graph), request

    def code() -> Code:
        found = code_of(*parts, experiment.draw if experiment else function)
        return found._replace(folders=[*(home.paths if home else ()), *found.folders])

    solve.__doc__ = inspect.getdoc(plain) or "A plug-in."
    name = plain.__name__.replace("_", "-")
    algorithm = Algorithm(
        problem.name,
        name.lower() if experiment else name,
        solve,
        {**options, **workload},
        "threads" in given,
        users_code=code,
        workload_options=tuple(workload),
        prepared=prepared,
    )
    return algorithm, Path(getattr(parts[0], "py_func", parts[0]).__code__.co_filename)


def _experiment_for(problem: Problem, dynamic: type) -> Experiment:
    if not problem.updates:
        raise InputError(f"a class is a dynamic algorithm, and {problem.name} has no updates")
    for method in ("__init__(graph, ...)", "update(edges, inserting)", "solution()"):
        if not inspect.isfunction(getattr(dynamic, method.partition("(")[0], None)):
            raise InputError(f"the dynamic algorithm {dynamic.__name__} needs a method {method}")
    return importlib.import_module(problem.updates).EXPERIMENT


def _parameters_of(function: Callable[..., Any]) -> tuple[list[str], dict[str, Option]]:
    """Returns the names of the arguments that a run passes to the function, and its options."""
    given, options = [], {}
    for each in list(inspect.signature(function).parameters.values())[1:]:
        if each.name in GIVEN or (each.name == "metrics" and each.default is each.empty):
            given.append(each.name)
        else:
            options[each.name] = _option(each)
    return given, options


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


def loaded_files(
    is_followed: Callable[[Path], bool] = lambda file: True, with_authors: bool = True
) -> list[Path]:
    """Returns the user's plug-ins and programs, with the modules and scripts that they use."""
    found = set(_inputs)
    loaded = (each for each in ALGORITHMS.values() if each.is_users)
    for code in (each.code() for each in loaded if with_authors or not is_authors(each.name)):
        found |= code._replace(files=[f for f in code.files if is_followed(Path(f))]).reached()
    return sorted(found)


def load_plugins(files: Iterable[str | Path]) -> None:
    for file in map(Path, files):
        if file.resolve() not in _inputs:
            import_file(file)
            _inputs.add(file.resolve())
