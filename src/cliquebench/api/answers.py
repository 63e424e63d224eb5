"""Answers as Python objects, and the way back from a user's labels to vertices."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cliquebench.base.errors import InputError
from cliquebench.formats.answers.writers import EDGES, TABLE_HEADER, Written
from cliquebench.formats.pairs import plain_label
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Label, Labels

if TYPE_CHECKING:
    import pandas as pd

CLIQUE, VERTEX = TABLE_HEADER


@dataclass(frozen=True)
class Solution:
    """A verified answer, in your own labels. Iterating over it gives the items of `solution`.

    Attributes
    ----------
    value
        The number of vertices in a cover, or of cliques in a packing or an edge cover.
    solution
        The vertices of a cover, or else a tuple of vertices for each clique or team.
    bound
        A value that no solution can beat, if the algorithm found one.
    algorithm, seconds, metrics
        The algorithm's name, its time, and further numbers that it reports.
    certified_bound
        The bound as far as we have checked its proof. `bound` is better only on a solver's word.
    edges
        After ``pack(..., everyone=True)``, the number of edges inside each team. The first `value`
        teams are the cliques.
    """

    value: int
    solution: list[Any] = field(repr=False)
    bound: int | None
    algorithm: str
    seconds: float
    metrics: dict[str, Any]
    certified_bound: int | None = None
    edges: list[int] | None = field(default=None, repr=False)
    _is_vertices: bool = field(default=False, repr=False)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.solution)

    def to_frame(self) -> "pd.DataFrame":
        """Returns a row for each vertex of each clique, as in the output format `table`."""
        return as_frame(self.solution, self._is_vertices, self.edges)


def as_frame(items: list[Any], is_vertices: bool, edges: list[int] | None = None) -> "pd.DataFrame":
    import pandas as pd

    if is_vertices:
        return pd.DataFrame({VERTEX: items})
    rows = [(number, v) for number, team in enumerate(items, 1) for v in team]
    frame = pd.DataFrame(rows, columns=[CLIQUE, VERTEX])
    return frame if edges is None else frame.assign(**{EDGES: [edges[i - 1] for i, _ in rows]})


def as_written(solution: Any, is_vertices: bool, name: str, labels: Labels) -> Written:
    """Reads labels, a `Solution`, a frame from `to_frame`, or the `Path` of an answer's file."""
    if isinstance(solution, os.PathLike):
        from cliquebench.formats.answers.reading import read_answer

        return read_answer(Path(solution), labels)
    edges = solution.edges if isinstance(solution, Solution) else None
    if hasattr(solution, "columns"):
        solution, edges = _of_frame(solution, is_vertices)
    if not isinstance(solution, Iterable):
        raise InputError(f"a solution is a list of labels or of groups, not {solution!r:.80}")
    rows = ([item] for item in solution) if is_vertices else solution
    return Written(Groups.of_lists([_vertices(name, labels, row) for row in rows]), edges)


def _of_frame(frame: Any, is_vertices: bool) -> tuple[list[Any], list[int] | None]:
    if missing := [name for name in TABLE_HEADER[is_vertices:] if name not in frame.columns]:
        raise InputError(f"the DataFrame of a solution needs the column '{missing[0]}'")
    if is_vertices:
        return frame[VERTEX].tolist(), None
    teams = frame.groupby(CLIQUE, sort=False, dropna=False)
    edges = teams[EDGES].first().tolist() if EDGES in frame.columns else None
    return teams[VERTEX].agg(list).tolist(), edges


def _vertices(name: str, labels: Labels, row: Iterable[Label]) -> list[int]:
    if not isinstance(row, Iterable):
        raise InputError(f"a clique is a group of labels, not {row!r:.80}")
    vertices = []
    for label in row:
        v = labels.find(label)
        v = labels.find_loosely(label) if v is None and isinstance(label, str) else v
        v = labels.find(plain_label(label)) if v is None and isinstance(label, float) else v
        if v is None:
            raise InputError(f"{name} has no vertex {label!r}")
        vertices.append(v)
    return vertices
