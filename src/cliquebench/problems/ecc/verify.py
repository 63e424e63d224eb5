"""A cover's sets are cliques and hold every edge. If it is called minimal, each is needed."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Csr, Int32s
from cliquebench.problems.witness import first_non_clique, show, slot_of
from cliquebench.registry import Answer, Request


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    cover = answer.solution
    assert cover is not None
    if cover.size != answer.value:
        return f"the cover has {cover.size} cliques, not {answer.value}"
    if fault := first_non_clique(graph, cover):
        return fault
    times, pair = covering_index(graph, cover), np.zeros(2, np.int32)
    if _find_uncovered(graph.csr, times, pair):
        return f"the edge {show(graph, pair)} is in no clique"
    if answer.minimal and (spare := _find_redundant(graph.csr, cover, times)) >= 0:
        return f"the clique {show(graph, cover.slice(spare, spare + 1).members)} is redundant"
    if answer.bound is not None and answer.bound > answer.value:
        return f"the bound {answer.bound} is above the cover's own size"
    return None


def covering_index(graph: Graph, cover: Groups) -> Int32s:
    """Returns how many cliques hold each edge, indexed by the edge's slot in its lower end's
    list."""
    times = np.zeros(2 * graph.m + 1, np.int32)  # the last takes pairs that are no edges
    _count(graph.csr, cover, times)
    return times[:-1]


@kernel
def _count(csr: Csr, cover: Groups, times: Int32s) -> None:
    for group in range(len(cover.offsets) - 1):
        members = cover.members[cover.offsets[group] : cover.offsets[group + 1]]
        for i, u in enumerate(members):
            for v in members[:i]:
                times[slot_of(csr, min(u, v), max(u, v))] += 1


@kernel
def _find_uncovered(csr: Csr, times: Int32s, pair: Int32s) -> bool:
    for u in range(len(csr.offsets) - 1):
        for slot in range(csr.offsets[u], csr.offsets[u + 1]):
            if u < csr.neighbours[slot] and times[slot] == 0:
                pair[0], pair[1] = u, csr.neighbours[slot]
                return True
    return False


@kernel
def _find_redundant(csr: Csr, cover: Groups, times: Int32s) -> int:
    for group in range(len(cover.offsets) - 1):
        members, needed = cover.members[cover.offsets[group] : cover.offsets[group + 1]], False
        for i, u in enumerate(members):
            for v in members[: 0 if needed else i]:
                needed |= times[slot_of(csr, min(u, v), max(u, v))] == 1
        if not needed:
            return group
    return -1
