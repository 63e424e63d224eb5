"""Turns what a user's function gives back into an answer."""

import inspect
import math
import operator
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from cliquebench.base.errors import InvalidAnswer
from cliquebench.graph.groups import Groups
from cliquebench.problems.problem import Problem
from cliquebench.registry import Answer


def as_answer(problem: Problem, vertices: int, returned: Any) -> Answer:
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
    """Returns a user's solution as rows of vertices.

    An array stays an array, because a Python loop over it would add much to the time of a compiled
    function.
    """
    is_array = isinstance(returned, np.ndarray) and returned.dtype.kind in "iu"
    if is_array and problem.chooses_vertices and returned.ndim == 1:
        return returned[np.sort(np.unique(returned, return_index=True)[1])]
    if is_array and not problem.chooses_vertices and returned.ndim == 2:
        return returned.copy()
    rows = [[v] for v in dict.fromkeys(returned)] if problem.chooses_vertices else returned
    return [list(map(operator.index, row)) for row in rows]


def as_metrics(filled: Mapping[Any, object]) -> dict[str, float]:
    """Returns plain numbers. One that is not finite is left out, as a record cannot hold it."""
    metrics: dict[str, float] = {}
    for name, value in filled.items():
        if not isinstance(value, Real | np.bool_):
            raise InvalidAnswer(f"its metric '{name}' must be a number, and is {value!r:.60}")
        if isinstance(value, Integral | np.bool_):
            metrics[str(name)] = int(value)
        elif math.isfinite(value):
            metrics[str(name)] = float(value)
    return metrics
