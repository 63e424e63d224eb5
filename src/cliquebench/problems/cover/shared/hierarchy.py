"""The k-clique cover hierarchy (section 5.1).

A vertex cover of the subgraph that an i-clique cover induces is an (i + 1)-clique cover. So
k - 1 vertex covers, each of the one before, cover all k-cliques in O(k m) without listing any.
"""

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Flags, Int32s, Lists
from cliquebench.problems.cover.shared.vertex_cover import (
    HEURISTICS,
    Layers,
    cover_layer,
    new_layers,
)

VC = {"vc": Option("rd", choices=HEURISTICS)}


def hierarchy_levels(lists: Lists, base: Flags, height: int, heuristic: str) -> Int32s:
    """Returns each vertex's level: the highest i <= height for which it is in R_i, or -1.

    R_0 is `base`, and R_(i+1) is a vertex cover of the subgraph on R_i.
    """
    degree = lists.stop - lists.start
    layers = new_layers(base.astype(np.int32) - np.int32(1), int(degree.max(initial=0)))
    layers.degree[:] = degree
    _climb(lists, np.arange(len(base), dtype=np.int32), height, HEURISTICS.index(heuristic), layers)
    return layers.level


@kernel
def _climb(lists: Lists, members: Int32s, height: int, heuristic: int, layers: Layers) -> None:
    size = len(members)
    for layer in range(height):
        kept = 0
        for v in members[:size]:
            if layers.level[v] == layer:
                members[kept] = v
                kept += 1
            else:
                for w in list_of(lists, v):
                    layers.degree[np.uint32(w)] -= 1
        size = kept
        if size == 0:
            break
        cover_layer(lists, members[:size], layer, heuristic, layers)
