"""CCSG (Algorithm 3 of `ccs`) and CCSD (its section 4.3): greedy, by candidate clique sets.

Vertices take turns, and cover their edges to later ones. A clique's *reach* is its members and the
vertices adjacent to all of them; S_z is the cliques that reach z. The reaches are kept exactly, and
S_z may still name cliques that have lost z. At x's turn the reaches of S_x are inverted once, which
gives S_x ∩ S_y for every y without reading a hub's long S_y. A new clique loses most of its reach
within that turn, so it is entered into the S_z only when the turn ends.

Route: `shared/choice.py` picks among the cliques that fit, `shared/chains.py` holds them as they
grow, and `shared/cover.py` removes the redundant ones.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, number_edges
from cliquebench.graph.order import degeneracy_order, degree_order
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.reserved import reserved, room
from cliquebench.kernels.sorted_lists import common_places, common_values, first_at_least
from cliquebench.kernels.threads import end_if_stopped
from cliquebench.kernels.types import Flags, Int32s, Int64s
from cliquebench.problems.ecc.shared.chains import END, Chains, append, new_chains
from cliquebench.problems.ecc.shared.choice import CHOICES, CLIQUE, NO_CLIQUE, clique_of, preference
from cliquebench.problems.ecc.shared.cover import POST, Cover, close_clique, finish, new_cover
from cliquebench.registry import Answer, Request, algorithm

_MOST_CELLS = 2**40
_CLIQUES, _END, _REACHED, _MOST_REACHED, _INTERSECTED = range(5)


class _State(NamedTuple):
    choice: int
    seed: int
    later_only: bool  # CCSD: a reach holds only vertices after the clique's first
    start: Int64s  # [clique]: where its reach starts; each reach is sorted
    reach_size: Int32s
    size: Int32s  # [clique]: its members
    reach: Int32s
    is_member: Flags  # beside `reach`
    sets: Chains  # S_z, as chains of cliques
    shared: Chains  # during x's turn, S_x ∩ S_y by the place of y among x's later neighbours
    edge_to: Int32s  # [vertex]: its edge to x, if it has one
    turn_of: Int32s  # [vertex]: x, if it is x or a neighbour
    place: Int32s  # [vertex]: its place in `shared`, or -1
    counters: Int64s


@algorithm("ecc", "ccsg", {**CLIQUE, **POST})
def ccsg(graph: Graph, request: Request) -> Answer:
    """Takes the vertices by rising degree, and adds each uncovered edge to a clique that can take
    it, or starts a new clique."""
    return cover_greedily(graph, degree_order(graph.csr), request, later_only=False)


@algorithm("ecc", "ccsd", {**CLIQUE, **POST})
def ccsd(graph: Graph, request: Request) -> Answer:
    """Works like `ccsg`, but takes the vertices in degeneracy order, so that the degeneracy bounds
    its work."""
    return cover_greedily(graph, degeneracy_order(graph.csr).order, request, later_only=True)


def cover_greedily(graph: Graph, order: Int32s, request: Request, later_only: bool) -> Answer:
    edges = number_edges(graph.csr, order)
    cover, reach = new_cover(edges), room(_MOST_CELLS, np.int32)
    state = _State(
        CHOICES.index(request.options["clique"]),
        request.seed,
        later_only,
        reserved(graph.m + 1, np.int64),
        reserved(graph.m + 1, np.int32),
        reserved(graph.m + 1, np.int32),
        reach,
        reserved(len(reach), np.bool_),
        new_chains(graph.n, _MOST_CELLS),
        new_chains(cover.places.shape[1], _MOST_CELLS),
        np.empty(graph.n, np.int32),
        np.full(graph.n, -1, np.int32),
        np.full(graph.n, -1, np.int32),
        np.zeros(5, np.int64),
    )
    _cover(edges, state, cover)
    most, intersected = state.counters[[_MOST_REACHED, _INTERSECTED]].tolist()
    return finish(edges, cover, request.options["post"], ccs_max=most, ccs_tsi=intersected)


@inline
def _cell_of(state: _State, clique: int, v: int) -> int:
    """Returns the index of v in the clique's reach, or -1."""
    stop = state.start[clique] + state.reach_size[clique]
    cell = first_at_least(state.reach, state.start[clique], stop, v)
    return cell if cell < stop and state.reach[cell] == v else -1


@inline
def _share(state: _State, clique: int, after: int) -> None:
    """Files the clique under each of x's neighbours that it reaches, from the cell `after` on."""
    for z in state.reach[after + 1 : state.start[clique] + state.reach_size[clique]]:
        if state.place[z] >= 0:
            append(state.shared, state.place[z], clique)


@helper
def _admit(graph: EdgeGraph, state: _State, clique: int, v: int, cover: Cover) -> None:
    """Adds v to a clique, whose reach then keeps only v and its neighbours (the paper's step 6)."""
    own, start, first = _cell_of(state, clique, v), state.start[clique], graph.offsets[v]
    if state.is_member[own]:
        return
    stop, places = start + state.reach_size[clique], cover.places
    kept = common_places(
        state.reach, start, stop, graph.neighbours, first, graph.offsets[v + 1], places
    )
    end, waiting = start, True
    for i in range(kept):
        cell = start + places[0, i]
        z, is_member = state.reach[cell], state.is_member[cell]
        if waiting and cell > own:
            state.reach[end], state.is_member[end], end, waiting = v, True, end + 1, False
        if is_member:
            cover.times[graph.edge[first + places[1, i]]] += 1
        state.reach[end], state.is_member[end] = z, is_member
        end += 1
    if waiting:
        state.reach[end], state.is_member[end] = v, True
    state.counters[_REACHED] -= stop - start - kept - 1
    state.reach_size[clique] = kept + 1
    state.size[clique] += 1


@inline
def _admit_own(state: _State, clique: int, x: int, cover: Cover) -> None:
    """Adds x to a clique like `_admit`, but uses the marks that x's neighbours have in its turn."""
    start = end = state.start[clique]
    own, size = _cell_of(state, clique, x), state.reach_size[clique]
    if state.is_member[own]:
        return
    for cell in range(start, start + size):
        z, is_member = state.reach[cell], state.is_member[cell]
        if is_member:
            cover.times[state.edge_to[z]] += 1
        state.reach[end], state.is_member[end] = z, is_member | (cell == own)
        end += state.turn_of[z] == x
    state.counters[_REACHED] -= size - (end - start)
    state.reach_size[clique] = end - start
    state.size[clique] += 1


@inline
def _create(graph: EdgeGraph, state: _State, x: int, slot: int) -> None:
    """Starts a new clique from the edge (x, y) in `slot` (the paper's steps 9 to 11).

    x's list is intersected in parts, cut at x and y, so that the reach comes out sorted.
    """
    neighbours, reach, y = graph.neighbours, state.reach, graph.neighbours[slot]
    clique, start = state.counters[_CLIQUES], state.counters[_END]
    if start + graph.offsets[x + 1] - graph.offsets[x] + 16 > len(reach):
        raise MemoryError("the candidate clique sets do not fit the memory")
    low, middle, high, end = graph.offsets[y], graph.split[y], graph.offsets[y + 1], start
    if not state.later_only:
        end = common_values(
            neighbours, graph.offsets[x], graph.split[x], neighbours, low, middle, reach, end
        )
    at_x = end
    at_y = common_values(neighbours, graph.split[x], slot, neighbours, low, middle, reach, at_x + 1)
    end = common_values(
        neighbours, slot + 1, graph.offsets[x + 1], neighbours, middle, high, reach, at_y + 1
    )
    reach[at_x], reach[at_y] = x, y
    state.is_member[start:end] = False
    state.is_member[at_x] = state.is_member[at_y] = True
    state.start[clique], state.reach_size[clique], state.size[clique] = start, end - start, 2
    state.counters[_CLIQUES], state.counters[_END] = clique + 1, end
    state.counters[_REACHED] += end - start
    state.counters[_MOST_REACHED] = max(state.counters[_MOST_REACHED], state.counters[_REACHED])
    _share(state, clique, at_y)


@inline
def _choose(state: _State, y: int, edge: int) -> int:
    cell, best = state.shared.first[state.place[y]], NO_CLIQUE
    while cell != END:
        clique, cell = state.shared.vertex[cell], state.shared.following[cell]
        if _cell_of(state, clique, y) >= 0:
            state.counters[_INTERSECTED] += 1
            best = max(best, preference(state.choice, state.seed, edge, clique, state.size[clique]))
    return best


@inline
def _begin_turn(graph: EdgeGraph, state: _State, x: int, cover: Cover) -> None:
    state.shared.cells[0] = uncovered = 0
    for slot in range(graph.split[x], graph.offsets[x + 1]):
        if cover.times[graph.edge[slot]] == 0:
            state.place[graph.neighbours[slot]] = uncovered
            state.shared.first[uncovered] = END
            uncovered += 1
    cell = state.sets.first[x] if uncovered else END
    state.turn_of[x] = x
    for slot in range(graph.offsets[x], graph.offsets[x + 1] if cell != END else 0):
        state.turn_of[graph.neighbours[slot]] = x
        state.edge_to[graph.neighbours[slot]] = graph.edge[slot]
    while cell != END:
        clique, cell = state.sets.vertex[cell], state.sets.following[cell]
        own = _cell_of(state, clique, x)
        if own >= 0:
            _share(state, clique, own)


@inline
def _end_turn(graph: EdgeGraph, state: _State, x: int, first_new: int) -> None:
    """Closes the gaps between the reaches of the new cliques, and enters those into the S_z.

    A clique whose reach holds only its members can never take an edge, so it is not entered.
    """
    for y in graph.neighbours[graph.split[x] : graph.offsets[x + 1]]:
        state.place[y] = -1
    for clique in range(first_new, state.counters[_CLIQUES]):
        start, size = state.start[clique], state.reach_size[clique]
        end = state.start[clique] = start if clique == first_new else state.counters[_END]
        for i in range(size):
            z = state.reach[end + i] = state.reach[start + i]
            state.is_member[end + i] = state.is_member[start + i]
            if z > x and size > state.size[clique]:
                append(state.sets, z, clique)
        state.counters[_END] = end + size


@kernel
def _cover(graph: EdgeGraph, state: _State, cover: Cover) -> None:
    for x in range(len(graph.split)):
        end_if_stopped(cover.queue)
        first_new = state.counters[_CLIQUES]
        _begin_turn(graph, state, x, cover)
        for slot in range(graph.split[x], graph.offsets[x + 1]):
            y, edge = graph.neighbours[slot], graph.edge[slot]
            if cover.times[edge] == 0:
                best = _choose(state, y, edge)
                if best == NO_CLIQUE:
                    _create(graph, state, x, slot)
                    cover.times[edge] = 1
                else:
                    _admit_own(state, clique_of(best), x, cover)
                    _admit(graph, state, clique_of(best), y, cover)
        _end_turn(graph, state, x, first_new)
    end = 0
    for clique in range(state.counters[_CLIQUES]):
        for cell in range(state.start[clique], state.start[clique] + state.reach_size[clique]):
            cover.members[end] = state.reach[cell]
            end += state.is_member[cell]
        close_clique(cover, end)
