"""Cliques that all keep growing, as linked cells in one pool."""

from typing import NamedTuple

import numpy as np

from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.reserved import reserved, room
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.types import Int32s, Int64s
from cliquebench.problems.ecc.shared.cover import Cover, close_clique

END = 0  # no cell has this number, so zeroed memory is all empty cliques


class Chains(NamedTuple):
    first: Int64s  # [clique]: its newest cell
    size: Int32s  # [clique]
    vertex: Int32s  # [cell]
    following: Int64s  # [cell]
    cells: Int64s  # one element: how many are in use


def new_chains(cliques: int, cells: int) -> Chains:
    following = room(cells + 2, np.int64)
    vertex = reserved(len(following), np.int32)
    first, size = reserved(cliques + 1, np.int64), reserved(cliques + 1, np.int32)
    return Chains(first, size, vertex, following, np.zeros(1, np.int64))


@inline
def append(chains: Chains, clique: int, v: int) -> None:
    cell = chains.cells[0] = chains.cells[0] + 1
    if cell == len(chains.following):
        raise MemoryError("the cliques do not fit the memory")
    chains.vertex[cell], chains.following[cell] = v, chains.first[clique]
    chains.first[clique] = cell
    chains.size[clique] += 1


@kernel
def write_chains(chains: Chains, cliques: int, cover: Cover) -> None:
    """Appends the cliques of two or more vertices to the cover. It does not change
    `cover.times`."""
    for clique in range(cliques):
        size, cell = chains.size[clique], chains.first[clique]
        if size >= 2:
            start = cover.offsets[cover.size[0]]
            for i in range(size - 1, -1, -1):
                cover.members[start + i], cell = chains.vertex[cell], chains.following[cell]
            sort_few(cover.members[start : start + size], size)
            close_clique(cover, start + size)
