"""Remembers which vertices an update has touched, so that it can say what it changed.

A kernel calls `note` for each vertex whose state it changes. Afterwards the journal compares only
those vertices with what it saw last, so the report costs no more than the update did.
"""

from collections.abc import Callable

import numpy as np

from cliquebench.graph.mutable import grown
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Int32s

_LISTED, _IS_LISTED = range(2)  # the rows of the notes; the last cell of the first is their number


@inline
def note(notes: Int32s, v: int) -> None:
    if not notes[_IS_LISTED, v]:
        notes[_IS_LISTED, v] = True
        notes[_LISTED, notes[_LISTED, -1]] = v
        notes[_LISTED, -1] += 1


class Journal:
    """Records which vertices change their state.

    `states` holds the present state of each vertex, and `fresh` is the state of a new vertex.
    """

    def __init__(self, states: np.ndarray, fresh: int) -> None:
        self._seen, self._fresh = states.copy(), fresh
        self.notes = np.zeros((2, len(states) + 1), np.int32)

    def grow(self, n: int) -> None:
        """Makes room for n vertices. Notes that have not been taken are lost."""
        self._seen = grown(self._seen, n, self._fresh)
        self.notes = np.zeros((2, n + 1), np.int32)

    def take(self, states_of: Callable[[Int32s], np.ndarray]) -> list[tuple[int, int, int]]:
        """Returns each noted vertex with its old and its new state, and forgets the notes."""
        if not (count := self.notes[_LISTED, -1]):
            return []
        vertices = np.sort(self.notes[_LISTED, :count])
        self.notes[_IS_LISTED, vertices] = self.notes[_LISTED, -1] = 0
        old, new = self._seen[vertices], states_of(vertices)
        self._seen[vertices] = new
        return list(zip(vertices.tolist(), old.tolist(), new.tolist(), strict=True))


def joined_and_left(noted: list[tuple[int, int, int]]) -> tuple[list[int], list[int]]:
    """Returns the vertices that joined a set and those that left it, given the changes from a
    journal whose states say whether a vertex is in the set."""
    return [v for v, old, new in noted if new > old], [v for v, old, new in noted if new < old]
