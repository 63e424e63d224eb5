import math
import threading
from dataclasses import replace
from itertools import combinations, islice

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import graphs, oracle_cliques, real, reference, solve, wait_for, wide_graph

import cliquebench
from cliquebench.graph.build import from_edges
from cliquebench.problems.listing.sink import KEY_OFFSET
from cliquebench.problems.listing.verify import verify
from cliquebench.problems.lookup import make_request
from cliquebench.registry import Answer, Request

LISTERS = ["kclist", "bitcol"]


def listed(spec, graph, k, threads):
    algorithm, request = make_request("count", spec, k, threads=threads)
    rows = []
    algorithm.solve(graph, replace(request, consumer=lambda block: rows.extend(block.tolist())))
    return sorted(tuple(sorted(row)) for row in rows)


def check_all_sinks(spec, graph, k, expected, threads=1):
    assert listed(spec, graph, k, threads) == expected
    assert solve("count", spec, graph, k, threads=threads).value == len(expected)
    visited = solve("count", f"{spec}:sink=checksum", graph, k, threads=threads)
    checksum = sum(math.prod(2 * v + KEY_OFFSET for v in clique) for clique in expected)
    assert (visited.value, int(visited.metrics["checksum"], 16)) == (
        len(expected),
        checksum % 2**64,
    )


@pytest.mark.parametrize("spec", LISTERS)
@given(graphs(15), st.integers(2, 9), st.integers(1, 3))
def test_listers_give_igraphs_cliques(spec, graph, k, threads):
    check_all_sinks(spec, graph, k, oracle_cliques(graph, k), threads)


@pytest.mark.parametrize("width", [63, 64, 65, 130])
@pytest.mark.parametrize("k", [4, 5])
def test_listers_on_wide_neighbourhoods(width, k):
    graph = wide_graph(width, width)
    expected = oracle_cliques(graph, k)
    assert expected
    for spec in LISTERS:
        check_all_sinks(spec, graph, k, expected)


@given(graphs(16), st.integers(2, 8))
def test_the_verifier_accepts_only_the_true_count(graph, k):
    true = len(oracle_cliques(graph, k))
    assert verify(graph, Request(k), Answer(true)) is None
    assert str(true) in verify(graph, Request(k), Answer(true + 1))


@given(graphs())
def test_counting_every_k(graph):
    counts = {k: len(oracle_cliques(graph, k)) for k in range(2, graph.n + 1)}
    assert cliquebench.count(graph) == {k: count for k, count in counts.items() if count}
    answer = solve("count", None, graph)
    assert verify(graph, Request(), answer) is None
    if graph.m:
        *kept, (_, dropped) = answer.metrics["counts"].items()
        assert verify(
            graph, Request(), Answer(answer.value - dropped, metrics={"counts": dict(kept)})
        )


def test_k_beyond_the_graph():
    assert cliquebench.count(from_edges([(1, 2)]), 10**9) == 0


def test_an_abandoned_stream_stops_its_threads():
    before = threading.active_count()
    stream = cliquebench.cliques(from_edges(list(combinations(range(90), 2))), 12)
    assert len({frozenset(clique) for clique in islice(stream, 50_000)}) == 50_000
    stream.close()
    wait_for(lambda: threading.active_count() <= before)


@pytest.mark.parametrize("row", reference("facts.tsv"))
def test_real_counts(row):
    for k in (3, 4, 5):
        assert cliquebench.count(real(row["file"]), k, algo="bitcol") == int(row[f"k{k}"])
