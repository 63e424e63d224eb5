"""Teams for everyone beside two simpler methods, and single updates beside the release 1ad197e."""

import time
from dataclasses import replace
from statistics import geometric_mean

import numpy as np

from benchmarks.bench import Bench, skip
from benchmarks.waiting import both_sides
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.types import Int32s
from cliquebench.problems.pack.teams import teams_for_everyone
from cliquebench.problems.pack.verify import edges_within
from cliquebench.registry import Request

GRAPHS = ["ego-Facebook", "email-Enron", "email-EuAll", "p2p-Gnutella31", "com-Amazon", "com-DBLP"]
GRAPHS += ["soc-Slashdot0902", "web-Stanford"]


def run(bench: Bench) -> None:
    rows = [_race(bench, bench.graph(name), k) for name in GRAPHS for k in (3, 4, 6)]
    rates, over_random, over_repacked = np.array(rows).T
    bench.judge("Seconds for a million edges, in the worst case", rates.max(), at_most=1)
    for rival, leads in (("random teams", over_random), ("packing again", over_repacked)):
        bench.judge(f"Edges in looser teams / {rival}, in the worst case", leads.min(), 1)
        bench.note(f"Edges in looser teams / {rival}", geometric_mean(leads))
    if "release" not in bench.peer_paths:
        skip("A single update", "release")
        return
    with both_sides(bench) as sides:
        for problem in ("cover", "pack"):
            updates = sides.step("update", bench.file("email-Enron"), problem=problem, k=4)
            lead = sides.lead(f"a single update of {problem}", updates)
            bench.judge(f"A single update of {problem}: ours / release", 1 / lead, at_most=1.2)


def _race(bench: Bench, graph: Graph, k: int) -> tuple[float, float, float]:
    packing = bench.ours("pack", "lp:scores=pivot", graph, k)()
    teams_for_everyone(
        from_edges([(0, 1)]), Request(k), replace(packing, solution=Groups.of_lists([]))
    )
    started = time.perf_counter()
    teams = teams_for_everyone(graph, Request(k), packing)
    seconds, ours = time.perf_counter() - started, sum(teams.edges[packing.value :])
    looser = teams.groups.slice(packing.value, teams.groups.size)
    shuffled = looser._replace(members=np.random.default_rng(0).permutation(looser.members))
    by_chance = int(edges_within(teams.graph, shuffled).sum())
    repacked = _repacked(bench, graph.edges(), packing.solution.members, k)
    inside = {"ours": int(ours), "random": by_chance, "packing again": repacked}
    bench.show(f"{graph.name}, k = {k}", {"seconds": seconds, **inside}, unit="")
    return seconds / graph.m * 1e6, ours / max(by_chance, 1), ours / max(repacked, 1)


def _repacked(bench: Bench, edges: Int32s, placed: Int32s, k: int) -> int:
    """Returns the edges in the cliques that LP packs into what is left, for k - 1 down to 2."""
    inside = 0
    for size in range(k - 1, 1, -1):
        edges = edges[~np.isin(edges, placed).any(axis=1)]
        left = from_edges(edges)
        found = bench.ours("pack", "lp:scores=pivot", left, size)()
        placed = left.labels.codes[found.solution.members]
        inside += found.value * size * (size - 1) // 2
    return inside
