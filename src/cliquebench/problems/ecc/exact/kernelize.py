"""Reduces a graph to the board for the exact searches, and turns their answer into its cover."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import number_edges
from cliquebench.graph.groups import Groups, joined
from cliquebench.graph.order import degeneracy_order
from cliquebench.kernels.threads import run_threads, task_queue
from cliquebench.kernels.types import Int32s, Int64s
from cliquebench.problems.ecc.exact.board import (
    ALIVE,
    BY_RULES,
    CLIQUES,
    NODES,
    Board,
    cliques_on,
    new_board,
)
from cliquebench.problems.ecc.exact.rules import reduce_board, rule_flags
from cliquebench.problems.ecc.shared.cover import new_cover
from cliquebench.problems.ecc.shared.sparse_rules import Reduced, reduce_sparse
from cliquebench.registry import Answer

RULES = {"rules": Option("1234", choices=("1234", "12", "1", "2", "3", "4", "none"))}


@dataclass(frozen=True)
class Kernel:
    forced: Groups  # what the first stage took, in the graph's vertices
    reduced: Board  # after all rules
    reduced_vertices: Int32s
    board: Board  # what is left of that, in degeneracy order
    vertices: Int32s  # of `board`, as vertices of `reduced`

    @property
    def uncovered(self) -> int:
        return len(self.board.edges)

    def cover(self) -> Groups:
        """Returns the cover of the whole graph. The board must have been solved."""
        offsets, members = self.reduced.taken
        for clique in cliques_on(self.board):
            count = self.reduced.counters[CLIQUES] = self.reduced.counters[CLIQUES] + 1
            offsets[count] = offsets[count - 1] + len(clique)
            members[offsets[count - 1] : offsets[count]] = self.vertices[clique]
        rest = Groups.of_lists(cliques_on(self.reduced))
        return joined(self.forced, rest._replace(members=self.reduced_vertices[rest.members]))


def kernelize(graph: Graph, rules: str = "1234") -> Kernel:
    edges = number_edges(graph.csr, np.arange(graph.n, dtype=np.int32))
    untouched = Reduced(edges, new_cover(edges), graph.degrees(), np.zeros(0, np.int32))
    _, cover, open_edges, _ = reduce_sparse(edges) if "12" in rules else untouched
    pairs = edges.ends()
    first, first_vertices = _board_of(pairs, cover.times == 0, open_edges > 0)
    reduce_board(first, rule_flags(rules), np.zeros(len(first_vertices) + 2, np.int32))

    u, v = np.nonzero(np.triu(_unpacked(first.rows.T, len(first_vertices))[: len(first_vertices)]))
    is_open = first.uncovered[v >> 6, u] >> (v & 63) & 1 == 1
    alive = _unpacked(first.sets[ALIVE : ALIVE + 1], len(first_vertices))[0]
    board, vertices = _board_of(np.column_stack((u, v)), is_open, alive)
    return Kernel(cover.groups(), first, first_vertices, board, vertices)


def uncovered_after_rules(graph: Graph, least: int) -> int:
    """Returns the number of edges that the reduction rules leave uncovered.

    If the first two rules already leave fewer than `least`, it returns that number instead.
    """
    left = reduce_sparse(number_edges(graph.csr, np.arange(graph.n, dtype=np.int32))).open_edges
    return kernelize(graph).uncovered if left.sum() >= 2 * least else int(left.sum()) // 2


def _unpacked(words: np.ndarray, n: int) -> np.ndarray:
    octets = np.ascontiguousarray(words).view(np.uint8)
    return np.unpackbits(octets, axis=1, count=n, bitorder="little").view(np.bool_)


def _board_of(pairs: np.ndarray, is_open: np.ndarray, alive: np.ndarray) -> tuple[Board, Int32s]:
    """Returns a board of the living vertices in degeneracy order, and those vertices.

    The board's uncovered edges are sorted by that order.
    """
    inside = alive[pairs].all(axis=1)
    left = from_edges(pairs[inside])
    vertices = left.labels.codes[degeneracy_order(left.csr).order].astype(np.int32)
    position = np.zeros(len(alive), np.int32)
    position[vertices] = np.arange(len(vertices))
    pairs = np.sort(position[pairs[inside]], axis=1)
    uncovered = pairs[is_open[inside]]
    return new_board(len(vertices), pairs, uncovered[np.lexsort(uncovered.T[::-1])]), vertices


def search_kernel(graph: Graph, rules: str, search: Callable[[Board, Int64s], None]) -> Answer:
    """Reduces the graph by the rules, runs `search` on what is left, and returns the answer.

    `search` must leave a smallest cover on the board, and must end when its queue is stopped.
    """
    kernel, queue = kernelize(graph, rules), task_queue(0, 1)
    started = perf_counter()
    run_threads(lambda: search(kernel.board, queue), queue, 1)
    metrics = {
        "uncovered": kernel.uncovered,
        "nodes": int(kernel.board.counters[NODES]),
        "taken_by_rules": int(kernel.board.counters[BY_RULES]),  # cliques, within the search
        "search_seconds": perf_counter() - started,
    }
    cover = kernel.cover()
    return Answer(cover.size, cover, cover.size, metrics, minimal=True)
