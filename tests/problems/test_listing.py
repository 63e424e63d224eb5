import math
import platform
import random
import re
import threading
from collections import Counter
from dataclasses import replace
from itertools import chain, combinations, islice, product
from unittest import mock

import networkx as nx
import numba
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import (
    as_igraph,
    graphs,
    needs_data,
    oracle_cliques,
    real,
    reference,
    solve,
    wait_for,
    wide_graph,
)

import cliquebench
from cliquebench.base.errors import InputError
from cliquebench.datasets.generators import generate
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.order import core_members, degeneracy_order
from cliquebench.graph.truss import truss_order
from cliquebench.problems.listing import ebbkc_t
from cliquebench.problems.listing.exact.largest import clique_number
from cliquebench.problems.listing.shared import branching, labelled
from cliquebench.problems.listing.shared.sink import KEY_OFFSET
from cliquebench.problems.listing.verify import verify
from cliquebench.problems.lookup import make_request
from cliquebench.registry import Answer, Request

ET = ["off", "auto", 1, 2, 3, 4, 5]
SWITCH = ["on", "off"]
TASKS = ["node", "edge"]
LISTERS = [
    *(f"{name}:parallel={by}" for name in ("kclist", "ddegree", "sdegree") for by in TASKS),
    *(f"ddegcol:rule2={rule2}:parallel={by}" for rule2 in SWITCH for by in TASKS),
    *(
        f"bitcol:rule2={rule2}:et={et}:parallel={by}"
        for rule2, et, by in product(SWITCH, ET, TASKS)
    ),
    *(f"ebbkc-{kind}:rule2={rule2}:et={et}" for kind, rule2, et in product("ch", SWITCH, ET)),
    *(f"ebbkc-h:rule2={rule2}:et=off:sets=arrays" for rule2 in SWITCH),
    *(f"ebbkc-t:et={et}" for et in ET),
]


def listed(spec, graph, k, threads):
    algorithm, request = make_request("count", spec, k, threads=threads)
    rows = []
    algorithm.solve(graph, replace(request, consumer=lambda block: rows.extend(block.tolist())))
    return sorted(tuple(sorted(row)) for row in rows)


def check_all_sinks(spec, graph, k, expected, threads=1):
    assert listed(spec, graph, k, threads) == expected
    assert solve("count", spec, graph, k, threads=threads).value == len(expected)
    assert solve("count", f"{spec}:sink=each", graph, k, threads=threads).value == len(expected)
    visited = solve("count", f"{spec}:sink=checksum", graph, k, threads=threads)
    checksum = sum(math.prod(2 * v + KEY_OFFSET for v in clique) for clique in expected)
    assert (visited.value, int(visited.metrics["checksum"], 16)) == (
        len(expected),
        checksum % 2**64,
    )


@settings(max_examples=2 * settings().max_examples)
@given(graphs(15), st.integers(2, 10), st.integers(1, 3))
def test_listers_give_igraphs_cliques(graph, k, threads):
    expected = oracle_cliques(graph, k)
    for spec in LISTERS:
        check_all_sinks(spec, graph, k, expected, threads)
    assert listed("best", graph, k, threads) == expected


def test_the_appendixs_example():
    """Four vertices and five edges, whose truss order no order of vertices gives."""
    graph = from_edges([(1, 3), (1, 4), (2, 3), (2, 4), (3, 4)])
    for spec in LISTERS:
        check_all_sinks(spec, graph, 3, [(0, 2, 3), (1, 2, 3)])
    assert (truss_order(graph.csr).tau, degeneracy_order(graph.csr).degeneracy) == (1, 2)


@pytest.mark.parametrize("threads", [1, 3])
@given(graphs(25))
def test_the_truss_order(threads, graph):
    with mock.patch.multiple("cliquebench.graph.truss", _SHARED_ROUND=2):
        edges, _, tau = truss_order(graph.csr, threads=threads)
        assert (truss_order(graph.csr, threads=threads).graph.edge == edges.edge).all()
    rank = {
        (u, int(edges.neighbours[slot])): edges.edge[slot]
        for u in range(graph.n)
        for slot in range(edges.offsets[u], edges.offsets[u + 1])
    }
    assert sorted(rank.values()) == sorted([*range(graph.m)] * 2)
    later = [
        sum(min(rank.get((u, w), -1), rank.get((v, w), -1)) > place for w in range(graph.n))
        for (u, v), place in rank.items()
    ]
    other = nx.Graph(graph.edges().tolist())
    assert max(later, default=0) == tau
    assert not nx.k_truss(other, tau + 3).number_of_edges()
    assert bool(nx.k_truss(other, tau + 2).number_of_edges()) == bool(graph.m)


def near_clique(n, missing, seed):
    """K_n less a few edges, and its counts for every k by inclusion and exclusion."""
    gone = random.Random(seed).sample(list(combinations(range(0, n, 9), 2)), missing)
    spans = [
        (r, len({*chain(*some)})) for r in range(missing + 1) for some in combinations(gone, r)
    ]

    def count(k):
        return sum((-1) ** r * math.comb(n - used, k - used) for r, used in spans if used <= k)

    return from_edges(sorted(set(combinations(range(n), 2)) - set(gone))), count


@pytest.mark.parametrize("n", [65, 66, 67, 68, 133])
def test_plexes_wider_than_a_word(n):
    graph, count = near_clique(n, 4, n)
    for spec in LISTERS:
        k = n - 4 if "et=" in spec and "ebbkc-t" not in spec and n < 100 else 4
        for sink in ("count", "each", "checksum") if n < 100 else ("count",):
            assert solve("count", f"{spec}:sink={sink}", graph, k).value == count(k), spec
    assert solve("count", "ebbkc-t:et=5", graph, n - 4).value == count(n - 4)
    assert cliquebench.count(graph) == {k: count(k) for k in range(2, n + 1) if count(k)}


@given(graphs(18), st.integers(2, 10), st.integers(1, 2))
def test_pivot_counts_for_the_graph_and_each_vertex(graph, k, threads):
    expected = oracle_cliques(graph, k)
    answer = solve("count", "pivot:per=vertex", graph, k, threads=threads)
    assert answer.value == len(expected)
    through = Counter(chain(*expected))
    assert answer.per_vertex[k].tolist() == [through[v] for v in range(graph.n)]


def test_counts_per_vertex_beyond_64_bits():
    graph, count = near_clique(140, 5, 1)
    assert count(60) > 2**128
    found = cliquebench.count(graph, 60, per_vertex=True)
    assert sum(found.values()) == 60 * count(60)
    for v in (0, 1, 9):
        without = from_edges([edge for edge in graph.edges() if v not in edge])
        assert found[v] == count(60) - cliquebench.count(without, 60)


def test_every_k_for_each_vertex():
    graph = from_edges([(1, 2), (2, 3), (1, 3), (3, 4)])
    found = cliquebench.count(graph, per_vertex=True)
    assert found == {2: {1: 2, 2: 2, 3: 3, 4: 1}, 3: {1: 1, 2: 1, 3: 1, 4: 0}}


def test_rules_save_branches_and_early_termination_takes_others():
    graph = generate("gnp:n=60:p=0.7")

    def branches(spec):
        return solve("count", spec, graph, 9).metrics["branches"]

    assert branches("ebbkc-h:et=off") < branches("ebbkc-h:et=off:rule2=off")
    assert branches("ebbkc-h") != branches("ebbkc-h:et=off")
    assert branches("ddegcol:rule2=on") < branches("ddegcol") < branches("ddegree")


@pytest.mark.skipif(platform.machine() != "x86_64", reason="It knows only x86's registers.")
@pytest.mark.parametrize(
    ("spec", "module", "searches"),
    [("ebbkc-h", branching, 2), ("ddegcol", labelled, 1), ("ebbkc-t", ebbkc_t, 2)],
)
def test_searches_that_visit_each_clique_use_no_simd(spec, module, searches):
    """numba shows no machine code of a cached kernel, so the kernel is compiled once more."""
    solve("count", spec, from_edges([(1, 2)]), 2)
    kernel = module._list
    options = {key: value for key, value in kernel.targetoptions.items() if key != "nopython"}
    fresh = numba.njit(kernel.signatures[0], **options)(kernel.py_func)
    code = fresh.inspect_asm(fresh.signatures[0])
    bodies = re.findall(r"^_ZN\w+?\d_visit(?:_plex)?B\w+:$(.*?)\.cfi_endproc", code, re.M | re.S)
    assert len(bodies) == searches
    for body in bodies:
        assert not re.search(r"%[xyz]mm", body)
        assert "#APP" in body  # this marks the empty assembly of `add_one`


def check_equal_branches(graph, k):
    """Returns the number of cliques, on which each pair of searches must agree too."""
    for rule2 in SWITCH:
        pairs = [(f"bitcol:parallel={by}", f"ddegcol:parallel={by}") for by in TASKS]
        for pair in [*pairs, ("ebbkc-h:et=off", "ebbkc-h:et=off:sets=arrays")]:
            bits, arrays = (solve("count", f"{s}:rule2={rule2}:sink=each", graph, k) for s in pair)
            assert bits.value == arrays.value, pair
            assert bits.metrics["branches"] == arrays.metrics["branches"], pair
    return bits.value


@given(graphs(25), st.integers(2, 10))
def test_bitsets_and_arrays_take_the_same_branches(graph, k):
    check_equal_branches(graph, k)


@pytest.mark.parametrize(("spec", "k"), [("n=60:p=0.7", 8), ("n=60:p=0.7", 9), ("n=230:p=0.6", 12)])
def test_the_same_branches_in_deep_and_wide_searches(spec, k):
    check_equal_branches(generate(f"gnp:{spec}"), k)


@needs_data
def test_the_same_branches_on_a_real_graph():
    graph = real("facebook-wosn-links")
    assert check_equal_branches(graph, 27) == cliquebench.count(graph, 27) > 0


@pytest.mark.parametrize("et", ["", ":et=auto", ":et=2"])
def test_arrays_have_no_early_termination(et):
    with pytest.raises(InputError, match="also give et=off"):
        make_request("count", f"ebbkc-h:sets=arrays{et}", 4)


def share(spec, graph, k, threads=1):
    return solve("count", spec, graph, k, threads=threads).metrics.get("largest_task_share")


@pytest.mark.parametrize("name", ["kclist", "ddegree", "sdegree", "ddegcol", "bitcol"])
def test_the_largest_task_of_a_clique(name):
    """K_6 has 6 vertex tasks and 15 edge tasks, each of which is one branch. Of its 20 triangles,
    the first vertex has 10 and the first edge 4. For k = 4, the first three vertices have 3, 2 and
    1 more branches, and 10, 4 and 1 cliques, and the first edge has 6 of those."""
    graph = from_edges(list(combinations(range(6), 2)))
    assert share(name, graph, 3) == 1 / 6
    assert share(f"{name}:parallel=edge", graph, 3) == 1 / 15
    for sink in ("each", "checksum"):
        assert share(f"{name}:sink={sink}", graph, 3) == (1 + 10) / (6 + 20)
        assert share(f"{name}:sink={sink}", graph, 4) == (1 + 3 + 10) / (6 + 6 + 15)
        assert share(f"{name}:sink={sink}:parallel=edge", graph, 3) == (1 + 4) / (15 + 20)
        assert share(f"{name}:sink={sink}:parallel=edge", graph, 4) == (1 + 6) / (15 + 15)


@pytest.mark.parametrize("spec", ["ebbkc-h", "ebbkc-h:et=off:sets=arrays", "ebbkc-t"])
def test_the_largest_task_in_truss_order(spec):
    """Each of the 15 edges of K_6 is one branch, and the first lies in 4 of the 20 triangles."""
    graph = from_edges(list(combinations(range(6), 2)))
    assert share(spec, graph, 3) == 1 / 15
    assert share(f"{spec}:sink=each", graph, 3) == (1 + 4) / (15 + 20)


def test_the_largest_task_is_the_same_on_any_number_of_threads():
    graph = generate("gnp:n=150:p=0.5")
    for spec, sink in product(LISTERS, ("count", "each")):
        one, three = (share(f"{spec}:sink={sink}", graph, 7, threads) for threads in (1, 3))
        assert 0 < one == three < 1, spec


def test_no_work_has_no_largest_task():
    for spec in LISTERS:
        assert share(spec, from_edges([(1, 2), (2, 3)]), 4) is None


@pytest.mark.parametrize("width", [63, 64, 65, 130])
@pytest.mark.parametrize("k", [4, 5])
def test_listers_on_wide_neighbourhoods(width, k):
    graph = wide_graph(width, width)
    expected = oracle_cliques(graph, k)
    assert expected
    for spec in LISTERS:
        check_all_sinks(spec, graph, k, expected)
    assert solve("count", "pivot:per=vertex", graph, k).per_vertex[k].sum() == k * len(expected)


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
    for k in (3, 4, 5, 6):
        assert cliquebench.count(real(row["file"]), k) == int(row[f"k{k}"])


@pytest.mark.parametrize("row", reference("large-counts.tsv"))
def test_large_counts(row):
    assert cliquebench.count(real(row["graph"]), int(row["k"])) == int(row["count"])


@needs_data
def test_a_graph_of_the_ebbkc_paper():
    graph = real("facebook-wosn-links")
    assert (degeneracy_order(graph.csr).degeneracy, truss_order(graph.csr).tau) == (52, 34)
    core = core_members(graph.csr, 35)
    dense = nx.Graph([edge for edge in graph.edges().tolist() if core[edge].all()])
    assert nx.k_truss(dense, 34 + 2).number_of_edges()
    assert not nx.k_truss(dense, 35 + 2).number_of_edges()  # so the printed τ = 35 is one too high
    assert clique_number(graph) == 30
    for name in ("ebbkc-h", "ebbkc-c", "ebbkc-t", "ddegcol", "bitcol"):
        assert cliquebench.count(graph, 30, algo=name) == 2


@given(graphs(25))
def test_the_clique_number(graph):
    assert clique_number(graph) == as_igraph(graph).clique_number()


@needs_data
def test_threads_find_the_same_trusses_in_a_real_graph():
    graph = real("facebook-wosn-links")
    alone, shared = (truss_order(graph.csr, 6, threads) for threads in (1, 2))
    assert alone[1:] == shared[1:]
    assert (truss_order(graph.csr, 6, 2).graph.edge == shared.graph.edge).all()
    assert solve("count", "ebbkc-h", graph, 6, threads=2).value == (
        solve("count", "best", graph, 6).value
    )
