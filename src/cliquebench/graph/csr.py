"""The graph as the rest of the package sees it: simple, undirected, with sorted neighbours."""

import hashlib
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from cliquebench.graph.labels import Labels, Lone, OpenLabels, on_one_line
from cliquebench.kernels.types import PADDING, Csr, Int32s, Lists


@dataclass(frozen=True)
class Cleaning:
    """What the source held, and what was dropped to make the graph simple."""

    edges_read: int = 0
    self_loops: int = 0
    duplicates: int = 0  # the second direction of an edge counts here too
    isolated_vertices: int = 0
    notes: tuple[str, ...] = ()  # guesses and warnings, for the user
    reading: str = ""  # how the source was read, such as "a table with commas"
    first_edge: tuple[str, ...] = ()  # the labels of the first edge in the source


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple undirected graph, as `load` returns it and as your algorithm gets it.

    Its vertices are numbered from 0 to n - 1, and each has an edge. They are in the order of their
    labels if those are numbers, and otherwise in the order of their first appearance.

    Attributes
    ----------
    n, m
        The numbers of vertices and of edges.
    labels
        `labels[v]` is the label of vertex v, and `labels.find(label)` is the number of a label.
    csr
        The arrays `offsets` and `neighbours`, which hold all lists of neighbours, for numba.
    summary, cleaning
        A line that says what was read, and the numbers of loops and repeated edges dropped.
    """

    csr: Csr
    labels: Labels
    name: str = "graph"
    cleaning: Cleaning = field(default_factory=Cleaning)
    known_digest: str | None = None
    lone: Lone = field(default_factory=Lone)

    def __repr__(self) -> str:
        return f"Graph({self.name!r}, n={self.n}, m={self.m})"

    @property
    def n(self) -> int:
        return len(self.csr.offsets) - 1

    @property
    def m(self) -> int:
        return len(self.csr.neighbours) // 2

    @property
    def megabytes(self) -> float:
        return (self.csr.offsets.nbytes + self.csr.neighbours.nbytes) / 2**20

    @property
    def summary(self) -> str:
        """Returns one line that says what was read, so that a wrong reading is seen at once."""
        cleaning = self.cleaning
        sizes = f"{self.n:,} {'vertex' if self.n == 1 else 'vertices'}"
        if cleaning.isolated_vertices:
            sizes += f" (and {cleaning.isolated_vertices:,} without an edge)"
        sizes += f" and {self.m:,} {'edge' if self.m == 1 else 'edges'}"
        said = f"{self.name}: read as {cleaning.reading}. It" if cleaning.reading else self.name
        said += f" has {sizes}."
        if self.m:
            ends = cleaning.first_edge or (self.labels[0], self.labels[self.neighbours(0)[0]])
            said += " The first edge joins '{:.40}' and '{:.40}'.".format(*map(str, ends))
        return on_one_line(said)

    @cached_property
    def digest(self) -> str:
        """Returns a hash of the edges. Records are keyed by it, so a renamed file reruns
        nothing."""
        if self.known_digest:
            return self.known_digest
        content = hashlib.sha256(self.csr.offsets.data)
        content.update(self.csr.neighbours.data)
        return content.hexdigest()[:16]

    def degrees(self) -> Int32s:
        """Returns an array with the number of neighbours of each vertex."""
        return degrees_of(self.csr)

    def neighbours(self, v: int) -> Int32s:
        """Returns the neighbours of the vertex with the number v, as rising numbers."""
        if not isinstance(v, int | np.integer) or v >= self.n:
            raise self.labels.not_a_vertex(v)
        return self.csr.neighbours[self.csr.offsets[v] : self.csr.offsets[v + 1]]

    def open_labels(self) -> OpenLabels:
        """Returns labels for reading a solution, which may also name vertices without an edge."""
        labels = self.labels
        return OpenLabels(labels.codes, labels.text, labels.ends, labels.objects, self.lone)

    def with_named(self, labels: OpenLabels) -> "Graph":
        """Returns the graph with those vertices without an edge that have been named."""
        if not labels.named:
            return self
        offsets = np.pad(self.csr.offsets, (0, len(labels.named)), "edge")
        codes = np.append(self.labels.codes, list(labels.named))
        return Graph(
            Csr(offsets, self.csr.neighbours), replace(self.labels, codes=codes), self.name
        )

    def with_lone(self) -> "Graph":
        """Returns the graph with all its vertices without an edge, which get the last numbers."""
        labels = self.open_labels()
        labels.name_all()
        return self.with_named(labels)

    def padded_lists(self) -> Lists:
        """Returns a copy of the neighbour lists, padded so that vector code may read past the
        end."""
        return self.csr._replace(neighbours=np.pad(self.csr.neighbours, (0, PADDING))).as_lists()

    def edges(self) -> Int32s:
        """Returns a sorted array with a row (u, v) for each edge, in which u < v."""
        tails = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees())
        upward = tails < self.csr.neighbours
        return np.column_stack((tails[upward], self.csr.neighbours[upward]))


def degrees_of(csr: Csr) -> Int32s:
    degrees = np.empty(len(csr.offsets) - 1, np.int32)
    return np.subtract(csr.offsets[1:], csr.offsets[:-1], out=degrees, casting="unsafe")
