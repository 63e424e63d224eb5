"""A cover under construction, and the removal of redundant cliques (`ccs`, Algorithm 2)."""

from typing import Any, NamedTuple

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.edges import EdgeGraph, edge_between
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.sorted_lists import common_places
from cliquebench.kernels.threads import interrupt_queue
from cliquebench.kernels.types import PADDING, Int32s, Int64s
from cliquebench.registry import Answer

POST = {"post": Option(True)}


class Cover(NamedTuple):
    """A growing list of sorted cliques. The next one is written at `offsets[size[0]]`."""

    offsets: Int64s
    members: Int32s
    size: Int64s  # one element
    times: Int32s  # [edge]: the cliques that hold it
    places: Int32s  # room for an intersection
    queue: Int64s

    def groups(self) -> Groups:
        offsets = self.offsets[: self.size[0] + 1]
        return Groups(offsets, self.members[: offsets[-1]])


def new_cover(graph: EdgeGraph, most_members: int = 0) -> Cover:
    """Returns an empty cover with room for 2m members, or for `most_members` if that is more.

    2m are enough if each vertex that joins a clique covers a new edge.
    """
    return Cover(
        reserved(graph.m + len(graph.split) + 2, np.int64),
        reserved(max(most_members, 2 * graph.m) + PADDING, np.int32),
        np.zeros(1, np.int64),
        np.zeros(graph.m, np.int32),
        graph.new_places(),
        interrupt_queue(),
    )


def finish(graph: EdgeGraph, cover: Cover, post: bool, **metrics: Any) -> Answer:
    before = int(cover.size[0])
    if post:
        drop_redundant(graph, cover)
        metrics["redundant"] = before - int(cover.size[0])
    offsets, members = cover.groups()
    solution = Groups(offsets, graph.vertices[members])
    return Answer(solution.size, solution, metrics=metrics, minimal=post)


@helper
def add_to_times(graph: EdgeGraph, cover: Cover, start: int, stop: int, change: int) -> None:
    """Adds `change` to `cover.times` for every edge within `cover.members[start:stop]`."""
    for i in range(start, stop - 1):
        u = cover.members[i]
        first = graph.split[u]
        shared = common_places(
            cover.members, i + 1, stop, graph.neighbours, first, graph.offsets[u + 1], cover.places
        )
        for place in cover.places[1, :shared]:
            cover.times[graph.edge[first + place]] += change


@inline
def close_clique(cover: Cover, stop: int) -> None:
    cover.size[0] += 1
    cover.offsets[cover.size[0]] = stop


@inline
def _is_redundant(graph: EdgeGraph, cover: Cover, members: Int32s) -> bool:
    for i, u in enumerate(members):
        for v in members[i + 1 :]:
            if cover.times[edge_between(graph, u, v)] == 1:
                return False
    return True


@kernel
def drop_redundant(graph: EdgeGraph, cover: Cover) -> None:
    """Removes each clique whose edges all lie in other cliques, in one pass from the oldest.

    Every clique that stays has an edge that no other clique holds.
    """
    made, start = cover.size[0], 0
    cover.size[0] = 0
    for clique in range(made):
        stop, end = cover.offsets[clique + 1], cover.offsets[cover.size[0]]
        if _is_redundant(graph, cover, cover.members[start:stop]):
            add_to_times(graph, cover, start, stop, -1)
        else:
            for i in range(stop - start):
                cover.members[end + i] = cover.members[start + i]
            close_clique(cover, end + stop - start)
        start = stop
