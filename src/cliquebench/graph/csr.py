"""The graph as the rest of the package sees it: simple, undirected, with sorted neighbours."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from cliquebench.graph.labels import Labels
from cliquebench.kernels.types import PADDING, Csr, Int32s, Lists


@dataclass(frozen=True)
class Cleaning:
    """What the source held, and what was dropped to make the graph simple."""

    edges_read: int = 0
    self_loops: int = 0
    duplicates: int = 0  # the second direction of an edge counts here too
    isolated_vertices: int = 0
    notes: tuple[str, ...] = ()  # guesses and warnings, for the user


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """Vertices are 0..n-1, and each has an edge. Their order is that of their labels, if these
    are numbers, and else that of their first appearance."""

    csr: Csr
    labels: Labels
    name: str = "graph"
    cleaning: Cleaning = field(default_factory=Cleaning)
    known_digest: str | None = None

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

    @cached_property
    def digest(self) -> str:
        """A hash of the structure. Records are keyed by it, so a renamed file reruns nothing."""
        if self.known_digest:
            return self.known_digest
        content = hashlib.sha256(self.csr.offsets.data)
        content.update(self.csr.neighbours.data)
        return content.hexdigest()[:16]

    def degrees(self) -> Int32s:
        return degrees_of(self.csr)

    def neighbours(self, v: int) -> Int32s:
        return self.csr.neighbours[self.csr.offsets[v] : self.csr.offsets[v + 1]]

    def padded_lists(self) -> Lists:
        """A copy that vector code may read a block beyond."""
        return self.csr._replace(neighbours=np.pad(self.csr.neighbours, (0, PADDING))).as_lists()

    def edges(self) -> Int32s:
        """Every edge as a row (u, v) with u < v, sorted."""
        tails = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees())
        upward = tails < self.csr.neighbours
        return np.column_stack((tails[upward], self.csr.neighbours[upward]))


def degrees_of(csr: Csr) -> Int32s:
    degrees = np.empty(len(csr.offsets) - 1, np.int32)
    return np.subtract(csr.offsets[1:], csr.offsets[:-1], out=degrees, casting="unsafe")
