"""Many small sets of vertices in two flat arrays: the form of every solution."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from cliquebench.graph.labels import Label, Labels
from cliquebench.kernels.types import Flags, Int32s, Int64s


class Groups(NamedTuple):
    """Group i is `members[offsets[i] : offsets[i + 1]]`. A cover has one vertex in each."""

    offsets: Int64s
    members: Int32s

    @classmethod
    def of_rows(cls, rows: Int32s) -> "Groups":
        """Makes a group of each row of a table, or of each single vertex of a vector."""
        width = rows.shape[1] if rows.ndim == 2 else 1
        offsets = np.arange(len(rows) + 1, dtype=np.int64) * width
        return cls(offsets, np.ascontiguousarray(rows, np.int32).reshape(-1))

    @classmethod
    def of_lists(cls, groups: Sequence[Sequence[int]]) -> "Groups":
        offsets = np.cumsum([0, *map(len, groups)], dtype=np.int64)
        return cls(offsets, np.fromiter(chain.from_iterable(groups), np.int32, offsets[-1]))

    @property
    def size(self) -> int:
        return len(self.offsets) - 1

    def slice(self, first: int, stop: int) -> "Groups":
        offsets = self.offsets[first : stop + 1]
        return Groups(offsets - offsets[0], self.members[offsets[0] : offsets[-1]])

    def select(self, wanted: Flags) -> "Groups":
        sizes = np.diff(self.offsets)
        offsets = np.concatenate(([0], np.cumsum(sizes[wanted])))
        return Groups(offsets, self.members[np.repeat(wanted, sizes)])

    def transposed(self, n: int) -> "Groups":
        """Returns, for each of the n vertices, the numbers of the groups that contain it."""
        group = np.repeat(np.arange(self.size, dtype=np.int32), np.diff(self.offsets))
        offsets = np.concatenate(([0], np.cumsum(np.bincount(self.members, minlength=n))))
        return Groups(offsets, group[np.argsort(self.members, kind="stable")])

    def labelled(self, labels: Labels) -> list[tuple[Label, ...]]:
        names = labels.of(self.members)
        return [tuple(names[start:stop]) for start, stop in pairwise(self.offsets.tolist())]


def joined(first: Groups, second: Groups) -> Groups:
    offsets = np.concatenate((first.offsets, second.offsets[1:] + first.offsets[-1]))
    return Groups(offsets, np.concatenate((first.members, second.members)))
