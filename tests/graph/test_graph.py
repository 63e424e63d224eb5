import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_igraph, graphs, groups_of, labelled_edges

from cliquebench import InputError
from cliquebench.base import progress
from cliquebench.base.disk import spilling_to
from cliquebench.datasets.generators import generate
from cliquebench.graph.building import assemble, build, spool
from cliquebench.graph.colouring import greedy_colours
from cliquebench.graph.order import core_members, degeneracy_order, max_out_degree, orient
from cliquebench.kernels.buckets import empty_into, file_under, new_buckets
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.reserved import address_space
from cliquebench.kernels.types import Csr
from cliquebench.problems.lookup import find_problem, make_request

ids = st.one_of(st.integers(0, 12), st.integers(0, 2**62))


@given(st.lists(st.lists(st.tuples(ids, ids), max_size=30), max_size=4))
def test_building_cleans_and_sorts(chunks):
    pairs = [pair for chunk in chunks for pair in chunk]
    graph = build.from_chunks([np.array(c, np.int64).reshape(-1, 2) for c in chunks], "g")
    edges = {frozenset(map(str, pair)) for pair in pairs if pair[0] != pair[1]}
    assert labelled_edges(graph) == edges
    assert graph.labels.codes.tolist() == sorted({int(v) for edge in edges for v in edge})
    loops = sum(u == v for u, v in pairs)
    assert (graph.cleaning.self_loops, graph.cleaning.duplicates) == (
        loops,
        len(pairs) - loops - len(edges),
    )
    lists = np.split(graph.csr.neighbours, graph.csr.offsets[1:-1]) if graph.n else []
    assert [each.tolist() for each in lists] == list(map(sorted, as_igraph(graph).get_adjlist()))


@pytest.mark.parametrize("spec", ["rmat:n=5000:m=600000", "rmat:n=300:m=600000"])
@pytest.mark.parametrize("available", [0, 2**40])
def test_spilling_to_disk_gives_the_same_graph(monkeypatch, spec, available):
    """The second graph repeats its edges so often that it takes several passes."""
    in_memory, activities = generate(spec), []
    monkeypatch.setattr(spool, "_IN_MEMORY", 1000)
    monkeypatch.setattr(
        spool.psutil, "virtual_memory", lambda: SimpleNamespace(available=available)
    )
    monkeypatch.setattr(assemble, "_LEAST_ROOM", 1)
    monkeypatch.setattr(assemble, "_VERTICES_AT_ONCE", 100)
    with spilling_to(Path("spill")), progress.listening(lambda *state: activities.append(state)):
        spilled = generate(spec)
    assert (spilled.digest, spilled.cleaning) == (in_memory.digest, in_memory.cleaning)
    assert not list(Path("spill").iterdir())
    passes = activities.count(("sorting edges", 600_000, 600_000))
    assert passes == 1 if "n=5000" in spec else passes > 2


def test_a_graph_that_cannot_fit_the_disk_is_refused_at_once():
    with pytest.raises(OSError, match=r"reading the graph needs about [\d,.]+ GB of disk"):
        generate("rmat:n=1000000:m=1e15")


def test_offsets_beyond_32_bits():
    """The lists lie far into an array of which no other page is touched."""
    graph, far = generate("gnp:n=60:p=0.5"), 2**32 + 5
    neighbours = np.ndarray(far + 2 * graph.m + 8, np.int32, address_space(4 * far + 2**20))
    neighbours[far : far + 2 * graph.m] = graph.csr.neighbours
    moved = replace(graph, csr=Csr(graph.csr.offsets + far, neighbours))
    for spec, tau in (("kcc", 1), ("ktcc", 2)):
        algorithm, request = make_request("cover", spec, 4, tau)
        answer = algorithm.solve(moved, request)
        assert groups_of(answer) == groups_of(algorithm.solve(graph, request))
        assert find_problem("cover").verify(moved, request, answer) is None
    assert degeneracy_order(moved.csr).degeneracy == degeneracy_order(graph.csr).degeneracy


@given(graphs(30), st.integers(0, 9))
def test_cores_and_degeneracy_order(graph, core):
    coreness = np.array(as_igraph(graph).coreness(), int)
    assert (core_members(graph.csr, core) == (coreness >= core)).all()
    order = degeneracy_order(graph.csr, core).order
    assert sorted(order) == np.flatnonzero(coreness >= core).tolist()
    assert degeneracy_order(graph.csr).degeneracy == coreness.max(initial=0)
    assert max_out_degree(orient(graph.csr, order)) <= coreness.max(initial=0)


@given(graphs(30))
def test_colouring_is_proper(graph):
    colour = greedy_colours(graph.csr, np.arange(graph.n, dtype=np.int32))
    assert all(0 < colour[u] != colour[v] > 0 for u, v in graph.edges())


@pytest.mark.parametrize(
    ("spec", "edges"),
    [
        ("gnp:n=2000:p=0.2", 399_800),
        ("watts-strogatz:n=5000:degree=10", 25_000),
        ("rmat:n=100000:m=20000", 20_000),
        ("planted:n=500000:m=40000:size=12", 34_000),  # a clique may draw a member twice
    ],
)
def test_generators_follow_their_seed_and_size(spec, edges):
    graph = generate(f"{spec}:seed=1")
    assert graph.m == pytest.approx(edges, rel=0.08)
    assert graph.digest == generate(f"{spec}:seed=1").digest != generate(f"{spec}:seed=2").digest


def test_generators_have_their_shapes():
    assert generate("gnp:n=9:p=1").m == 36
    assert generate("gnp:n=9:p=0").m == 0
    assert set(generate("watts-strogatz:n=50:degree=6:p=0").degrees()) == {6}
    lattice = 3 * 8 / (4 * 9)
    rewired = as_igraph(generate("watts-strogatz:n=5000:degree=10:p=0.2"))
    assert rewired.transitivity_undirected() == pytest.approx(lattice * 0.8**3, rel=0.08)
    assert generate("rmat:n=4096:m=30000").degrees().max() > 500
    assert as_igraph(generate("planted:n=3000:m=20000:size=12")).clique_number() >= 9


@pytest.mark.parametrize(
    "spec",
    ["gnp:n=5", "gnp:n=5:p=2", "gnp:n=x:p=1", "gnp:n=5:p=1:q=1", "watts-strogatz:n=9:degree=3"],
)
def test_bad_generators(spec):
    with pytest.raises(InputError):
        generate(spec)


def test_kernels_compile_once_and_then_load(tmp_path):
    script = (
        "from cliquebench.datasets.generators import generate, _skip_through_pairs as kernel\n"
        "print(generate('gnp:n=6:p=1').m, sum(kernel.stats.cache_hits.values()))"
    )
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    outputs = [
        subprocess.check_output([sys.executable, "-c", script], env=environment) for _ in "12"
    ]
    assert outputs == [b"15 0\n", b"15 1\n"]


@kernel
def _file_or_empty(buckets, number, v, out):
    if v < 0:
        return empty_into(buckets, number, out)
    file_under(buckets, number, v)
    return 0


@given(st.integers(1, 600), st.integers(0, 4), st.randoms(use_true_random=True))
def test_buckets_are_stacks_that_reuse_their_blocks(n, highest, chance):
    buckets, out = new_buckets(n, highest), np.empty(n, np.int32)
    expected, waiting = [[] for _ in range(highest + 1)], list(range(n))
    for _ in range(2000):
        number = chance.randint(0, highest)
        if waiting and chance.random() < 0.995:
            expected[number].append(waiting.pop())
            _file_or_empty(buckets, number, expected[number][-1], out)
        else:
            assert (
                out[: _file_or_empty(buckets, number, -1, out)].tolist() == expected[number][::-1]
            )
            waiting, expected[number] = waiting + expected[number], []
        assert 64 * (buckets.slots[1] + 1) <= len(buckets.slots)
