"""Solutions that follow a changing graph."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from cliquebench.api.answers import as_frame, as_written
from cliquebench.api.graphs import GraphLike, load
from cliquebench.base.errors import InputError
from cliquebench.base.interrupts import interruptible
from cliquebench.formats.objects import is_a_graph
from cliquebench.formats.pairs import plain_label
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Label
from cliquebench.graph.mutable import MutableGraph, Pair
from cliquebench.kernels.types import Int32s
from cliquebench.problems.lookup import check_solution, checked_parameters, make_request

if TYPE_CHECKING:
    import pandas as pd


_PICKLE_FORMAT = 1
_ROWS = (tuple, list, set, frozenset, np.ndarray)


@dataclass(frozen=True)
class Change:
    """What one call has changed. Whatever came and went again within the call is left out.

    Attributes
    ----------
    added, removed
        The vertices that joined and left a cover, or the cliques that were formed and broken.
    skipped
        The edges that changed nothing in the graph: loops, inserted ones that were already there,
        and deleted ones that were not. After `remove_vertex`, the vertex itself if it had no edge.
    """

    added: list[Any]
    removed: list[Any]
    skipped: list[Any]


class _Dynamic(ABC):
    _is_vertices: bool
    _graph: MutableGraph
    _parameters: str

    @property
    @abstractmethod
    def solution(self) -> list[Any]: ...

    @property
    @abstractmethod
    def value(self) -> int: ...

    @abstractmethod
    def _update(self, edges: Int32s, inserting: bool) -> tuple[list[Any], list[Any]]:
        """Applies the edges, and returns what was added and removed, in labels."""

    def insert(self, u: Label, v: Label) -> Change:
        """Inserts the edge between two labels. A new label makes a new vertex."""
        return self._apply([(u, v)], True)

    def delete(self, u: Label, v: Label) -> Change:
        """Deletes the edge between two labels. If there is none, the result lists it as skipped."""
        return self._apply([(u, v)], False)

    def insert_many(self, edges: GraphLike) -> Change:
        """Inserts pairs of labels in their order, or the edges of anything that `load` takes."""
        return self._apply(_pairs_in(edges), True)

    def delete_many(self, edges: GraphLike) -> Change:
        """Deletes pairs of labels in their order, or the edges of anything that `load` takes."""
        return self._apply(_pairs_in(edges), False)

    def remove_vertex(self, v: Label) -> Change:
        """Deletes all edges of the vertex with this label. It may get new ones later."""
        edges = self._graph.edges_at(_as_label(v))
        return Change(
            *self._update(self._in_order_of_removal(edges), False), [v] * (not len(edges))
        )

    def to_frame(self) -> "pd.DataFrame":
        """Returns a row for each vertex of the solution, as in the output format `table`."""
        return as_frame(self.solution, self._is_vertices)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.solution)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._parameters}, value={self.value}, m={self._graph.m})"

    def __getstate__(self) -> dict[str, Any]:
        return {"format": _PICKLE_FORMAT, **vars(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.pop("format", 0) > _PICKLE_FORMAT:
            raise InputError("a later release of cliquebench saved this object. Please upgrade.")
        vars(self).update(state)

    def _apply(self, pairs: list[Pair], inserting: bool) -> Change:
        pairs = [(_as_label(u), _as_label(v)) for u, v in pairs]
        edges, skipped = self._graph.edges_of(pairs, inserting)
        added, removed = self._update(edges, inserting) if len(edges) else ([], [])
        return Change(added, removed, skipped)

    def _in_order_of_removal(self, edges: Int32s) -> Int32s:
        return edges


class DynamicCover(_Dynamic):
    """A k-clique cover that stays valid while edges are inserted and deleted.

    Each update returns a `Change`. The object can be pickled and copied, and it never changes
    the graph that it was given.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k, tau
        Every clique of `k` vertices has at least `tau` vertices in the cover.
    start
        A cover to begin with: a result of `cover`, a list of labels, a DataFrame or a file. It is
        checked first. Without it, this class is the hierarchy of "Covering K-Cliques in
        Billion-Scale Graphs", which is fast but gives large covers. That hierarchy cannot
        maintain a given cover. So with `start`, a method of our own repairs the cover around each
        changed edge. It searches for cliques there, which can be slow for large k.

    Examples
    --------
    >>> kept = cliquebench.DynamicCover([(1, 2), (2, 3), (3, 4)], 3, start=[])
    >>> kept.insert(1, 3)
    Change(added=[3], removed=[], skipped=[])
    >>> kept.delete(1, 5)
    Change(added=[], removed=[], skipped=[(1, 5)])
    """

    _is_vertices = True

    def __init__(self, graph: GraphLike, k: int, tau: int = 1, *, start: Any = None) -> None:
        from cliquebench.problems.cover.shared.dynamic import DynamicHierarchy
        from cliquebench.problems.cover.shared.repair import RepairedCover

        k, tau = checked_parameters("cover", k, tau)
        graph = load(graph)
        self._graph, self._parameters = MutableGraph(graph), f"k={k}, tau={tau}"
        self._cover: DynamicHierarchy | RepairedCover
        if start is None:
            self._cover = interruptible(DynamicHierarchy)(self._graph, k - tau, "rd")
        else:
            chosen = _checked_start("cover", graph, start, k, tau)
            self._cover = RepairedCover(self._graph, k, tau, chosen[chosen < graph.n])

    def _update(self, edges: Int32s, inserting: bool) -> tuple[list[Any], list[Any]]:
        self._cover.update(edges, inserting)
        joined, left = self._cover.changes()
        return [*map(self._graph.label, joined)], [*map(self._graph.label, left)]

    @property
    def solution(self) -> list[Label]:
        """The labels of the vertices that are in the cover now."""
        return [self._graph.label(v) for v in self._cover.cover().tolist()]

    @property
    def value(self) -> int:
        """The number of vertices that are in the cover now."""
        return len(self._cover.cover())


class DynamicPacking(_Dynamic):
    """A maximal set of disjoint k-cliques, kept up while edges are inserted and deleted.

    It swaps one clique for two or more wherever an update allows, as in "Finding Near-Optimal
    Maximum Set of Disjoint k-Cliques in Real-World Social Networks". Each update returns a
    `Change`. The object can be pickled and copied, after which it may break ties differently. It
    never changes the graph that it was given.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k
        The number of vertices in each clique.
    threads
        The number of threads for the start. All cores are used by default.
    start
        A packing to begin with: a result of `pack`, a list of cliques, a DataFrame or a file. It
        is checked first, and must leave no k-clique free. Of teams for everyone, only the
        k-cliques are kept. By default, the paper's algorithm LP gives the first packing.

    Examples
    --------
    >>> kept = cliquebench.DynamicPacking([("ann", "bo"), ("bo", "cy")], 3)
    >>> kept.insert("ann", "cy").added
    [('ann', 'bo', 'cy')]
    >>> kept.remove_vertex("bo").removed
    [('ann', 'bo', 'cy')]
    """

    _is_vertices = False

    def __init__(
        self, graph: GraphLike, k: int, *, threads: int | None = None, start: Any = None
    ) -> None:
        from cliquebench.problems.pack.shared.dynamic import MaintainedPacking

        algorithm, request = make_request("pack", "lp:scores=pivot", k, threads=threads)
        graph = load(graph)
        self._graph, self._parameters = MutableGraph(graph), f"k={k}"
        if start is None:
            found = interruptible(algorithm.solve)(graph, request).solution
            assert found is not None
            members = found.members
        else:
            members = _checked_start("pack", graph, start, k, 1)
        self._packing = interruptible(MaintainedPacking)(
            self._graph, members.reshape(-1, k), request.threads
        )

    def _update(self, edges: Int32s, inserting: bool) -> tuple[list[Any], list[Any]]:
        self._packing.update(edges, np.full(len(edges), inserting))
        formed, broken = self._packing.changes()
        return self._labelled(formed), self._labelled(broken)

    def _in_order_of_removal(self, edges: Int32s) -> Int32s:
        """The edges within its clique go last, so that the vertex joins no other on its way out."""
        return edges[np.argsort(self._packing.are_packed(edges), kind="stable")]

    def _labelled(self, cliques: Iterable[Iterable[int]]) -> list[tuple[Label, ...]]:
        return [tuple(map(self._graph.label, clique)) for clique in cliques]

    @property
    def solution(self) -> list[tuple[Label, ...]]:
        """The cliques that are in the packing now, each as a tuple of labels."""
        return self._labelled(self._packing.packing().tolist())

    @property
    def value(self) -> int:
        """The number of cliques that are in the packing now."""
        return len(self._packing.packing())


def _checked_start(problem: str, graph: Graph, start: Any, k: int, tau: int) -> Int32s:
    """Returns the vertices of a solution that the user gave, one clique after another."""
    labels = graph.open_labels()
    source = Path(start) if isinstance(start, str) else start
    groups, edges = as_written(source, problem == "cover", graph.name, labels)
    if edges is not None:
        from cliquebench.problems.pack.verify import cliques_among

        groups = cliques_among(groups, edges, k)
    if witness := check_solution(problem, graph.with_named(labels), groups, k, tau):
        raise InputError(f"start is not a valid solution: {witness}")
    return groups.members


def _as_label(label: Any) -> Label:
    if type(label) is int or type(label) is str:
        return label
    try:
        hash(label)
    except TypeError:
        raise InputError(f"{label!r:.80} cannot be the label of a vertex") from None
    return plain_label(label)


def _pairs_in(source: Any) -> list[Pair]:
    """Plain pairs keep their order and their loops. All else is read by `load`."""
    if _may_be_pairs(source):
        rows = source.tolist() if isinstance(source, np.ndarray) else list(source)
        if all(isinstance(row, _ROWS) and len(row) == 2 for row in rows):
            return rows
        source = rows if isinstance(source, Iterator) else source
    graph = load(source)
    ends = graph.labels.of(graph.edges().ravel())
    return list(zip(ends[::2], ends[1::2], strict=True))


def _may_be_pairs(source: GraphLike) -> bool:
    if isinstance(source, Mapping) and "Edge" not in type(source).__name__:  # as `G.edges` is too
        return not any(isinstance(value, Iterable) for value in source.values())
    if isinstance(source, np.ndarray):
        return source.ndim > 0 and source.dtype.names is None
    is_table = is_a_graph(source) or hasattr(source, "to_pandas")
    return isinstance(source, Iterable) and not isinstance(source, str | bytes) and not is_table
