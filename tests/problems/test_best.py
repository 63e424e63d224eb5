"""The anytime solvers. A bound is tested like an answer."""

import os
import signal
import threading
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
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
from cliquebench.problems import anytime
from cliquebench.problems.cover.best import solve as cover_best
from cliquebench.problems.ecc.best import solve as ecc_best
from cliquebench.problems.pack.best import solve as pack_best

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
    return [*found, solve(problem, "exact", graph, k, tau, threads=threads)]


@few
@given(graphs(13), st.integers(2, 5), st.integers(1, 4), st.integers(1, 2))
def test_covers_and_their_bounds(graph, k, tau, threads):
    tau, cliques = min(tau, k - 1), oracle_cliques(graph, k)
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
    walk = anytime.Race.walk

    def interrupted(race, *given):
        monkeypatch.setattr(anytime.Race, "walk", walk)
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        walk(race, *given)

    monkeypatch.setattr(anytime.Race, "walk", interrupted)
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
