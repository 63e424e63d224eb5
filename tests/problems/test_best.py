"""The anytime solvers. A bound is tested like an answer."""

import math
import os
import signal
import threading
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from support import (
    as_igraph,
    graphs,
    groups_of,
    needs_data,
    oracle_cliques,
    random_edges,
    real,
    reference,
    solve,
)
from test_pack import is_maximal_packing, optimum

import cliquebench
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.order import degeneracy_order, orient
from cliquebench.kernels.threads import task_queue
from cliquebench.problems import team
from cliquebench.problems.anytime import Race
from cliquebench.problems.cover.best import solve as cover_best
from cliquebench.problems.cover.best import walk as cover_walk
from cliquebench.problems.cover.best.bound import CoverBound
from cliquebench.problems.ecc.best import solve as ecc_best
from cliquebench.problems.ecc.best.prices import EdgeCoverBound
from cliquebench.problems.ecc.best.remainder import Remainder
from cliquebench.problems.lookup import find_problem
from cliquebench.problems.pack.best import solve as pack_best
from cliquebench.problems.pack.best import walk as pack_walk
from cliquebench.problems.pack.best.bound import PackingBound
from cliquebench.registry import Request

HURRIED = ["best:seconds=0", "best:seconds=0.02", "exact:seconds=0"]
GREEDY = {"cover": ["kcc", "kccb"], "pack": ["hg", "lp"], "ecc": ["ecc-rc", "ccsg", "ccsd"]}
few = settings(max_examples=40)


def least_cover(graph, cliques, tau):
    subsets = np.arange(1 << graph.n)
    for clique in cliques:
        subsets = subsets[np.bitwise_count(subsets & sum(1 << v for v in clique)) >= tau]
    return int(np.bitwise_count(subsets).min())


def edges_of(cliques):
    return {pair for clique in cliques for pair in combinations(sorted(clique), 2)}


def least_edge_cover(graph):
    cliques = [edges_of([clique]) for clique in as_igraph(graph).maximal_cliques(2)]

    def fits(left, budget):
        if not left or not budget:
            return not left
        choices = min(([c for c in cliques if edge in c] for edge in left), key=len)
        return any(fits(left - clique, budget - 1) for clique in choices)

    return next(size for size in range(graph.m + 1) if fits(set().union(*cliques), size))


def answers(problem, graph, k=None, tau=1, threads=1):
    """Those within a budget, with and without the solver, and last the exact one."""
    found = [solve(problem, spec, graph, k, tau, threads=threads) for spec in HURRIED]
    with pytest.MonkeyPatch.context() as patch:
        for module in (cover_best, ecc_best, pack_best):
            patch.setattr(module, "_FEW_CLIQUES", 0)
        found.append(solve(problem, "best:seconds=0.02", graph, k, tau, threads=threads))
    found.append(solve(problem, "best", graph, k, tau, shortcuts=True))
    found.append(solve(problem, "exact", graph, k, tau, threads=threads))
    for answer in found:
        assert answer.certificate
        assert find_problem(problem).fault_of_bound(graph, Request(k or 0, tau), answer) is None
        sign = -1 if problem == "pack" else 1
        assert sign * answer.certificate.bound <= sign * answer.bound
    return found


@few
@given(graphs(13), st.integers(2, 5), st.integers(1, 4), st.integers(1, 2))
def test_covers_and_their_bounds(graph, k, tau, threads):
    tau, cliques = min(tau, k), oracle_cliques(graph, k)
    least = least_cover(graph, cliques, tau)
    found = answers("cover", graph, k, tau, threads)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cover_best, "_MANY_CLIQUES", 0)  # so that constraints are added lazily
        found.append(solve("cover", "exact", graph, k, tau))
    for answer in found:
        chosen = set(answer.solution.members.tolist())
        assert all(len(chosen.intersection(clique)) >= tau for clique in cliques)
        assert answer.bound <= least <= answer.value == len(chosen)
    assert [(answer.value, answer.bound) for answer in found[-2:]] == [(least, least)] * 2


@few
@given(graphs(13), st.integers(2, 5), st.integers(1, 2))
def test_packings_and_their_bounds(graph, k, threads):
    cliques = oracle_cliques(graph, k)
    most = optimum(cliques)
    for answer in answers("pack", graph, k, threads=threads):
        assert is_maximal_packing(groups_of(answer), cliques)
        assert len(groups_of(answer)) == answer.value <= most <= answer.bound
    assert answer.value == answer.bound


@few
@given(graphs(10), st.integers(1, 2))
def test_edge_covers_and_their_bounds(graph, threads):
    least = least_edge_cover(graph)
    for answer in answers("ecc", graph, threads=threads):
        assert edges_of(groups_of(answer)) == edges_of(graph.edges().tolist())
        assert answer.bound <= least <= answer.value == len(groups_of(answer))
    assert answer.value == answer.bound


@pytest.mark.parametrize(("problem", "k"), [("cover", 4), ("pack", 6), ("ecc", None)])
def test_ctrl_c_returns_the_best_so_far(problem, k, monkeypatch):
    walk = team.Team.run

    def interrupted(members, *given):
        monkeypatch.setattr(team.Team, "run", walk)
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        walk(members, *given)

    monkeypatch.setattr(team.Team, "run", interrupted)
    before = signal.getsignal(signal.SIGINT)
    answer = solve(problem, "best:seconds=600", from_edges(random_edges(400, 0.3, 1)), k)
    assert answer.metrics["interrupted"]
    assert answer.value == answer.solution.size == answer.metrics["trace"][-1][1]
    assert signal.getsignal(signal.SIGINT) is before


@pytest.mark.parametrize("row", reference("optima.tsv", lambda row: row["problem"] != "pack"))
def test_exact_proves_the_known_optima(row):
    graph, algo = real(row["graph"]), "exact:seconds=600"
    if row["problem"] == "cover":
        found = cliquebench.cover(graph, int(row["k"]), tau=int(row["tau"]), algo=algo)
    else:
        found = cliquebench.ecc(graph, algo=algo)
    assert found.value == found.bound == int(row["optimum"])


@needs_data
@pytest.mark.parametrize("problem", GREEDY)
def test_best_beats_the_papers_on_a_graph_that_it_was_not_made_for(problem):
    run, given = getattr(cliquebench, problem), [real("socfb-MIT"), *[4] * (problem != "ecc")]
    sign = -1 if problem == "pack" else 1
    best = run(*given, algo="best:seconds=5")
    assert sign * best.bound <= sign * best.value
    assert all(sign * best.value < sign * run(*given, algo=algo).value for algo in GREEDY[problem])


@pytest.mark.parametrize("row", reference("optima.tsv"))
def test_no_certified_bound_passes_a_known_optimum(row, monkeypatch):
    problem, optimum = row["problem"], int(row["optimum"])
    monkeypatch.setattr(
        {"cover": cover_best, "pack": pack_best, "ecc": ecc_best}[problem], "_FEW_CLIQUES", 0
    )
    sizes = [int(row[name]) for name in find_problem(problem).parameters]
    found = getattr(cliquebench, problem)(real(row["graph"]), *sizes, algo="best:seconds=0.15")
    low, high = sorted((found.value, found.certified_bound))
    assert low <= optimum <= high
    assert (found.value <= optimum) if problem == "pack" else (found.value >= optimum)


def run_rounds(relaxation, rounds):
    for _ in range(rounds):
        relaxation.step(task_queue(1, 1))
    relaxation.certify(task_queue(1, 1))
    return relaxation.race.certificate.bound


@pytest.mark.parametrize("seed", range(3))
def test_the_bounds_reach_the_linear_programmes_optimum(seed):
    graph, k = from_edges(random_edges(70, 0.17, seed)), 3
    dag = orient(graph.csr, degeneracy_order(graph.csr, k - 1).order)
    maximal = as_igraph(graph).maximal_cliques(2)

    def holds(sets, elements):
        return np.array([[element in each for element in elements] for each in sets], float)

    triangles = holds(oracle_cliques(graph, k), range(graph.n))
    packing = linprog(np.ones(graph.n), -triangles, -np.ones(len(triangles))).fun
    found = run_rounds(PackingBound(dag, k, Race(600, True), np.zeros(graph.n)), 80)
    assert math.floor(packing + 1e-6) <= found <= packing + 0.1

    large = holds(maximal, range(graph.n))
    cover = linprog(np.ones(graph.n), -large, k - 1 - large.sum(axis=1), bounds=(0, 1)).fun
    found = run_rounds(CoverBound(dag, Request(k), Race(600, False)), 80)
    assert cover - 0.1 <= found <= math.ceil(cover - 1e-6)

    edges = holds([edges_of([clique]) for clique in maximal], [*map(tuple, graph.edges().tolist())])
    edge_cover = -linprog(-np.ones(graph.m), edges, np.ones(len(edges))).fun
    found = run_rounds(EdgeCoverBound(Remainder(graph), 0, Race(600, False)), 80)
    assert edge_cover - 0.1 <= found <= math.ceil(edge_cover - 1e-6)


@pytest.mark.parametrize("problem", ["cover", "pack"])
def test_searches_that_give_up_leave_a_valid_answer(problem, monkeypatch):
    for module in (cover_walk, pack_walk):
        monkeypatch.setattr(module, "_EFFORT", 2)
    for module in (cover_best, pack_best):
        monkeypatch.setattr(module, "FIRST_EFFORT", 1)
        monkeypatch.setattr(module, "_FEW_CLIQUES", 0)
    graph = from_edges(random_edges(60, 0.6, 1))
    for k, tau in ((5, 1), (6, 3), (9, 1)):
        answer = solve(problem, "best:seconds=0.1", graph, k, tau if problem == "cover" else 1)
        cliques, chosen = oracle_cliques(graph, k), set(answer.solution.members.tolist())
        if problem == "pack":
            assert is_maximal_packing(groups_of(answer), cliques)
        else:
            assert all(len(chosen.intersection(clique)) >= tau for clique in cliques)


def test_an_edge_cover_without_time_still_has_a_bound():
    windmill = [edge for v in range(1, 801, 2) for edge in combinations((0, v, v + 1), 2)]
    found = cliquebench.ecc(windmill, algo="best:seconds=0.000001")
    assert found.value == found.certified_bound == 400
    graph = from_edges(random_edges(300, 0.05, 1))
    found = cliquebench.ecc(graph, algo="best:seconds=0.000001")
    assert graph.m > 1000
    assert (1 / (graph.degrees() + 1)).sum() <= found.certified_bound <= found.value  # Caro and Wei


@needs_data
@pytest.mark.parametrize("k", [27, 45, 69, 70])
def test_large_cliques_get_a_checked_answer(k):
    packing = cliquebench.pack(real("ego-Facebook"), k, algo="best:seconds=0.3")
    cover = cliquebench.cover(real("ego-Facebook"), k, algo="best:seconds=0.3")
    assert (packing.value > 0) == (k <= 69)
    assert packing.value <= min(cover.value, packing.certified_bound)
