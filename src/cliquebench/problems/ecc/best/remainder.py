"""The part of an edge cover problem that the reduction rules leave, and the way back to the whole
graph. An edge is *open* if none of the cliques that the rules force covers it."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, edge_between, number_edges
from cliquebench.graph.groups import Groups, joined
from cliquebench.graph.order import degeneracy_order, positions
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Flags, Int64s
from cliquebench.problems.ecc.shared.sparse_rules import reduce_sparse
from cliquebench.problems.relaxation import SCALE
from cliquebench.registry import Certificate


class Remainder:
    """The cliques that the rules force, and the subgraph on the vertices with open edges."""

    def __init__(self, graph: Graph) -> None:
        order = degeneracy_order(graph.csr).order
        whole, cover, open_edges, reasons = reduce_sparse(number_edges(graph.csr, order))
        forced = cover.groups()
        self.forced = forced._replace(members=order[forced.members])
        self.graph = number_edges(graph.csr, order[open_edges > 0])
        # Both number their edges by the same order of vertices.
        self.is_open = (cover.times == 0)[(open_edges > 0)[whole.ends()].all(axis=1)]
        self._position = positions(self.graph.vertices, graph.n)
        self._reasons, self.ends = order[whole.ends()[reasons]], self.graph.ends()

    def certificate(self, weights: Int64s) -> Certificate:
        """Returns a certificate for the whole graph, made from weights on the open edges.

        Each edge that forced a clique adds 1 to the bound.
        """
        edges = np.concatenate((self._reasons, self.graph.vertices[self.ends[weights > 0]]))
        weights = np.concatenate((np.full(len(self._reasons), SCALE), weights[weights > 0]))
        return Certificate(Groups.of_rows(edges), weights, SCALE, -(-int(weights.sum()) // SCALE))

    def open_edges_of(self, cliques: Groups) -> Groups:
        sizes = np.diff(cliques.offsets)
        sets = Groups(
            np.zeros(cliques.size + 1, np.int64), np.empty((sizes**2).sum() // 2 + 1, np.int32)
        )
        _list_open_edges(self.graph, self.is_open, cliques, sets)
        return sets.slice(0, sets.size)

    def cover_of(self, sets: Groups) -> Groups:
        """Returns a cover of the whole graph, given the open edges of each clique of the
        remainder."""
        group = np.repeat(np.arange(sets.size), np.diff(sets.offsets))
        keys = np.unique(group[:, None] << 32 | self.graph.vertices[self.ends[sets.members]])
        offsets = np.concatenate(([0], np.cumsum(np.unique(keys >> 32, return_counts=True)[1])))
        return joined(self.forced, Groups(offsets, (keys & 0xFFFFFFFF).astype(np.int32)))

    def restricted(self, cover: Groups) -> Groups:
        """Returns the cover's cliques cut down to the remainder, each of them sorted.

        A clique that has no edge in the remainder is left out.
        """
        group = np.repeat(np.arange(cover.size), np.diff(cover.offsets))
        inside = self._position[cover.members] >= 0
        keys = np.sort(group[inside] << 32 | self._position[cover.members[inside]])
        sizes = np.bincount(group[inside], minlength=cover.size)
        offsets = np.concatenate(([0], np.cumsum(sizes)))
        return Groups(offsets, (keys & 0xFFFFFFFF).astype(np.int32)).select(sizes >= 2)


@kernel
def _list_open_edges(graph: EdgeGraph, is_open: Flags, cliques: Groups, sets: Groups) -> None:
    end = 0
    for clique in range(len(cliques.offsets) - 1):
        members = cliques.members[cliques.offsets[clique] : cliques.offsets[clique + 1]]
        for i, u in enumerate(members):
            for v in members[:i]:
                sets.members[end] = edge_between(graph, u, v)
                end += is_open[sets.members[end]]
        sets.offsets[clique + 1] = end
