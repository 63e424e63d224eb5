import math
import os
import subprocess
import sys
import threading
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    ROOT,
    edge_lists,
    graphs,
    needs_data,
    oracle_cliques,
    random_edges,
    real,
    reference,
    solve,
    wait_for,
)

from cliquebench.graph.building.build import from_edges
from cliquebench.kernels import bits
from cliquebench.kernels.threads import sharing_stop, stop, task_queue
from cliquebench.problems.listing.verify import verify
from cliquebench.registry import Answer, Request


def counts(graph, spec="best", threads=1):
    found = solve("count", spec, graph, threads=threads).metrics["counts"]
    return {int(k): count for k, count in found.items()}


def join(parts, seed=0):
    """Each part is a number of vertices with its edges. Returns the graph and its counts."""
    edges, polynomial, first = [], np.ones(1, object), 0
    for n, own in parts:
        edges += [(first + u, first + v) for u, v in own]
        edges += [(u, first + v) for u in range(first) for v in range(n)]
        inner = [len(oracle_cliques(from_edges(own), k)) for k in range(2, n + 1)] if own else []
        polynomial, first = np.convolve(polynomial, np.array([1, n, *inner], object)), first + n
    label = np.random.default_rng(seed).permutation(first)
    expected = {k: count for k, count in enumerate(polynomial) if k > 1 and count}
    return from_edges(label[np.array(edges)]), expected


def check(graph, expected, sizes):
    assert counts(graph, threads=2) == expected
    assert verify(graph, Request(), Answer.of_counts(list(expected.values()))) is None
    for k in sizes:
        assert solve("count", "best", graph, k).value == expected.get(k, 0), k
        assert verify(graph, Request(k), Answer(expected.get(k, 0))) is None


@given(graphs(18), st.integers(2, 12), st.integers(1, 2))
def test_small_graphs_against_igraph(graph, k, threads):
    for shortcuts in (False, True):
        found = solve("count", "best", graph, k, threads=threads, shortcuts=shortcuts)
        assert found.value == len(oracle_cliques(graph, k))


@given(st.lists(edge_lists(10), min_size=2, max_size=30), st.integers(2, 70), st.integers(0, 99))
def test_joins(parts, k, seed):
    graph, expected = join([(1 + max(map(max, own), default=0), own) for own in parts], seed)
    check(graph, expected, [k, max(expected), max(max(expected) - 2, 2)])


@pytest.mark.parametrize(
    ("sizes", "bits"),
    [([2] * 45, 64), ([3] * 70, 128), ([70, 80, 90, 100], 24), ([1, 2, 5, 66] * 3 + [4] * 60, 128)],
)
def test_complete_multipartite_graphs(sizes, bits):
    graph, expected = join([(size, []) for size in sizes])
    assert max(expected.values()) > 2**bits
    check(graph, expected, [2, 3, 4, 5, len(sizes) * 3 // 4, len(sizes), len(sizes) + 1])


@pytest.mark.parametrize("n", [15, 17, 33, 49, 64, 66, 100, 200])
def test_graphs_that_hardly_split(n):
    graph = from_edges(random_edges(n, 0.85 if n <= 66 else 0.6, n))
    expected = counts(graph, "pivot")
    check(graph, expected, range(2, max(expected) + 2, 1 if n <= 66 else 3))


def test_a_wide_part_that_branches_within_a_product():
    part = random_edges(90, 0.2, 1)
    graph, expected = join([(90, part), (1, []), (90, part), (2, []), (70, [])])
    check(graph, expected, range(2, max(expected) + 2))


@pytest.mark.parametrize("error", [1, 2**31, 2**61 - 1, 2**64, 2**128, -(2**62)])
def test_the_verifier_sees_an_error_in_any_digit(error):
    graph = from_edges(list(combinations(range(140), 2)))
    assert "modulo" in verify(graph, Request(70), Answer(math.comb(140, 70) + error))


@pytest.mark.parametrize("work", ["count", "verify"])
def test_an_endless_count_stops(work):
    graph, queue = from_edges(random_edges(400, 0.9, 1)), task_queue(1, 1)
    check(*join([(2, [])] * 3), [3])

    def run():
        with sharing_stop(queue):
            if work == "count":
                solve("count", "best", graph)
            else:
                verify(graph, Request(), Answer(0))

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(0.5)
    assert thread.is_alive()
    stop(queue)
    wait_for(lambda: not thread.is_alive(), 60)


@pytest.mark.parametrize("row", reference("large-counts.tsv"))
def test_large_counts_are_verified(row):
    request = Request(int(row["k"]), threads=2)
    assert verify(real(row["graph"]), request, Answer(int(row["count"]))) is None


@needs_data
@pytest.mark.parametrize(
    ("name", "k", "count"),
    [
        ("ego-Facebook", 8, 1121740700496),
        ("ego-Facebook", 12, 4068930867495448),
        ("ego-Facebook", 0, 10754095501028599775014428),
        ("ego-Twitter", 10, 18893712589916),
        ("bn-mouse_retina_1", 10, 22990504501078),
        ("com-DBLP", 109, 146803272),
        ("ca-HepPh", 235, 132563501),
    ],
)
def test_deep_counts(name, k, count):
    answer = solve("count", "best", real(name), k or None, threads=2)
    assert answer.value == count
    assert verify(real(name), Request(k, threads=2), answer) is None


_ON_ANOTHER_PROCESSOR = """
from support import from_edges, random_edges, solve
for n, p in (30, 0.9), (60, 0.8), (150, 0.7):
    graph = from_edges(random_edges(n, p, n))
    print(solve("count", "best", graph, 6).value)
"""


def test_code_without_avx2_or_pext_counts_alike():
    def run(**settings):
        return subprocess.check_output(
            [sys.executable, "-c", _ON_ANOTHER_PROCESSOR],
            env={**os.environ, "PYTHONPATH": str(ROOT / "tests"), **settings},
            timeout=600,
        )

    assert run(NUMBA_CPU_NAME="generic") == run()


@pytest.mark.parametrize(
    ("name", "is_fast"), [("znver1", False), ("znver2", False), ("znver3", True)]
)
def test_pext_is_avoided_where_it_is_slow(monkeypatch, name, is_fast):
    monkeypatch.setattr(bits.config, "CPU_NAME", name)
    monkeypatch.setattr(bits, "processor_has", lambda feature: True)
    assert getattr(bits.has_fast_pext, "__wrapped__", bits.has_fast_pext)() == is_fast


def test_the_graphs_that_are_hard_for_a_plain_search():
    bipartite = join([(300, []), (300, [])])[0]
    check(bipartite, {2: 90_000}, [3, 4])
    check(*join([(2, [])] * 150), [4, 149])
    clique = from_edges(list(combinations(range(400), 2)))
    assert solve("count", "best", clique, "omega").metrics["omega"] == 400
    assert solve("maximal", "best", clique).value == 1
