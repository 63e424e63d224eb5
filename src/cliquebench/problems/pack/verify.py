"""A packing's sets are k-cliques, share no vertex, and leave no k-clique untouched.

Teams for everyone hold each vertex once, and the k-cliques among them are such a packing.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Csr, Int32s, Int64s
from cliquebench.problems.certificates.light import find_missed_clique
from cliquebench.problems.witness import first_non_clique, show
from cliquebench.registry import Answer, Request


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    packing = answer.solution
    assert packing is not None
    if packing.size != answer.value:
        return f"the packing has {packing.size} cliques, not {answer.value}"
    if len(wrong := np.flatnonzero(np.diff(packing.offsets) != request.k)):
        members = packing.slice(wrong[0], wrong[0] + 1).members
        return f"{show(graph, members)} has {len(members)} vertices, not {request.k}"
    uses = np.bincount(packing.members, minlength=graph.n)
    if uses.max(initial=0) > 1:
        return f"vertex {graph.labels[int(uses.argmax())]} is used {uses.max()} times"
    if fault := first_non_clique(graph, packing):
        return fault
    if (free := find_missed_clique(graph, request.k, uses > 0, 1)) is not None:
        return f"the packing is not maximal: the clique {show(graph, free)} is free"
    if answer.bound is not None and answer.bound < answer.value:
        return f"the bound {answer.bound} is below the packing's own size"
    return None


def verify_seats(graph: Graph, k: int, teams: Groups) -> str | None:
    """Checks that each vertex is in exactly one team, and that no team has more than k."""
    uses, sizes = np.bincount(teams.members, minlength=graph.n), np.diff(teams.offsets)
    if len(wrong := np.flatnonzero(uses != 1)):
        fault = f"is placed {uses[wrong[0]]} times" if uses[wrong[0]] else "is in no team"
        return f"vertex {graph.labels[int(wrong[0])]} {fault}"
    if len(wrong := np.flatnonzero(sizes > k)):
        return f"the team {_show_team(graph, teams, wrong[0])} has more than {k} vertices"
    return None


def verify_teams(graph: Graph, k: int, teams: Groups, stated: Sequence[int] | None) -> str | None:
    """Returns what is wrong with a division of all vertices into teams, or None.

    The graph must include its vertices without an edge. `stated` has the number of edges that the
    answer claims for each team.
    """
    if witness := verify_seats(graph, k, teams):
        return witness
    edges = edges_within(graph, teams)
    for team, claimed in enumerate(stated or ()):
        if claimed != edges[team]:
            shown = _show_team(graph, teams, team)
            return f"the number of edges in the team {shown} is {edges[team]}, not {claimed}"
    packing = cliques_among(teams, edges, k)
    return verify(graph, Request(k), Answer(packing.size, packing))


def cliques_among(teams: Groups, edges: ArrayLike, k: int) -> Groups:
    """Returns the teams that are k-cliques, given the number of edges inside each."""
    return teams.select(np.asarray(edges) == k * (k - 1) // 2)


def edges_within(graph: Graph, teams: Groups) -> Int64s:
    """Returns the number of edges inside each of some disjoint teams."""
    team_of, edges = np.full(graph.n, -1, np.int32), np.zeros(teams.size, np.int64)
    team_of[teams.members] = np.repeat(np.arange(teams.size), np.diff(teams.offsets))
    _count_edges(graph.csr, team_of, edges)
    return edges


def _show_team(graph: Graph, teams: Groups, team: int) -> str:
    return show(graph, teams.slice(team, team + 1).members)


@kernel
def _count_edges(csr: Csr, team_of: Int32s, edges: Int64s) -> None:
    for u, team in enumerate(team_of):
        for v in csr.neighbours[csr.offsets[u] : csr.offsets[u + 1]]:
            if u < v and team_of[v] == team >= 0:
                edges[team] += 1
