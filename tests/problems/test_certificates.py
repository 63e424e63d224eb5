"""The checkers against brute force, and certificates as files."""

import hashlib
import json
import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_igraph, cli, cli_json, graphs, oracle_cliques, random_edges, wide_graph

import cliquebench
from cliquebench.graph.building.build import from_edges
from cliquebench.harness.running.measure import Method, measure
from cliquebench.harness.running.warming import warm_up
from cliquebench.problems.certificates.heavy import find_heavy_clique
from cliquebench.problems.certificates.light import find_light_clique
from cliquebench.problems.lookup import make_request

SIZES = {"cover": [3], "pack": [3], "ecc": []}
NAMES = ['a "b"', "c, d", "Žofia", "名", "7", "=1+1"]
EDGES = [(f"{NAMES[u % 6]}{u}", f"{NAMES[v % 6]}{v}") for u, v in random_edges(26, 0.4, 3)]
EDGES += [(EDGES[0][0], "p"), ("p", "q"), ("q", "r")]  # in no triangle


def check_lightest(graph, k, seed):
    draw, cliques = np.random.default_rng(seed), oracle_cliques(graph, k)
    weight = draw.integers(0, 9, graph.n)
    least = min((weight[list(clique)].sum() for clique in cliques), default=None)
    for hint in (None, draw.permutation(graph.n)[: graph.n // 2].astype(np.int32)):
        assert find_light_clique(graph, k, weight, 99 if least is None else least, 2, hint) is None
        if cliques:
            found = find_light_clique(graph, k, weight, least + 1, 2, hint)
            assert tuple(sorted(found)) in cliques
            assert weight[found].sum() == least


def check_heaviest(graph, seed):
    edges = graph.edges()
    weights = np.random.default_rng(seed).integers(-4, 9, graph.m).clip(0)
    weight = dict(zip(map(tuple, edges.tolist()), weights.tolist(), strict=True))

    def weigh(clique):
        return sum(weight[pair] for pair in combinations(sorted(clique), 2))

    most = max(map(weigh, as_igraph(graph).maximal_cliques()), default=0)
    named = np.ascontiguousarray(edges[weights > 0], np.int32), weights[weights > 0]
    assert find_heavy_clique(graph, *named, most, 2) is None
    if most:
        assert weigh(find_heavy_clique(graph, *named, most - 1, 2)) == most


@given(graphs(18), st.integers(2, 10), st.integers(0, 999))
def test_the_searches_find_the_extreme_cliques(graph, k, seed):
    check_lightest(graph, k, seed)
    check_heaviest(graph, seed)


@pytest.mark.parametrize("width", [64, 130])
def test_the_searches_on_wide_neighbourhoods(width):
    check_lightest(wide_graph(width, 1), 4, width)
    check_heaviest(wide_graph(width, 1), width)


def holds(stored, edges):
    """A stranger's checker, from docs/certificates.md alone."""
    graph, scale, rows = nx.Graph(edges), stored["scale"], stored["weights"]
    total, cliques = sum(weight for weight, _ in rows), list(nx.enumerate_all_cliques(graph))
    known = set(map(frozenset, cliques))
    if not all(0 <= w <= scale and len({*s}) == len(s) and frozenset(s) in known for w, s in rows):
        return False

    def weigh(clique):
        return sum(weight for weight, members in rows if set(members) <= set(clique))

    if stored["problem"] == "cover":
        loads = [sum(weight for weight, members in rows if v in members) for v in graph]
        proven = sum(min(scale, load) for load in loads) - (stored["k"] - stored["tau"]) * total
        large = all(len(members) >= stored["k"] for _, members in rows)
        return large and stored["bound"] <= max(-(-proven // scale), 0)
    if len({frozenset(members) for _, members in rows}) < len(rows):
        return False
    if stored["problem"] == "pack":
        heavy = all(weigh(clique) >= scale for clique in cliques if len(clique) == stored["k"])
        return heavy and stored["bound"] >= total // scale
    return max(map(weigh, cliques)) <= scale and stored["bound"] <= -(-total // scale)


@pytest.fixture(params=SIZES)
def solved(request, tmp_path):
    problem, path = request.param, tmp_path / "proof.json"
    found = getattr(cliquebench, problem)(EDGES, *SIZES[problem], certificate=path)

    def verdict(stored=None, edges=EDGES):
        if stored is not None:
            path.write_text(stored if isinstance(stored, str) else json.dumps(stored))
        return cliquebench.verify(problem, edges, found, *SIZES[problem], certificate=path)

    assert verdict(edges=EDGES[::-1]).bound == found.certified_bound > 0
    return json.loads(path.read_bytes()), verdict


def test_a_stranger_can_check_the_file(solved):
    def hashed(name):
        return int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], "big")

    assert holds(solved[0], EDGES)
    assert int(solved[0]["fingerprint"], 16) == sum(hashed(u) * hashed(v) for u, v in EDGES) % 2**64


def test_one_changed_weight_or_vertex_is_rejected_exactly_if_it_breaks_the_proof(solved):
    (original, verdict), draw, rejected = solved, random.Random(1), set()
    for turn in range(90):
        stored, kind = json.loads(json.dumps(original)), turn % 3
        row = draw.choice([row for row in stored["weights"] if row[0]])
        if kind == 0:
            row[0] = draw.choice([0, row[0] - 1, row[0] + 1, stored["scale"], 2 * stored["scale"]])
        elif kind == 1:
            row[1][0] = draw.choice(EDGES)[0]
        else:
            stored["bound"] += draw.choice([-1, 1])
        assert bool(verdict(stored)) == holds(stored, EDGES)
        if not holds(stored, EDGES):
            rejected.add(kind)
    assert rejected == {0, 1, 2}


def test_one_changed_edge_that_breaks_the_proof_is_rejected(solved, tmp_path):
    stored, path, broken = solved[0], tmp_path / "other.json", 0
    problem, pairs = stored["problem"], set(map(frozenset, EDGES))
    del stored["fingerprint"]
    for pair in [("p", "r"), *sorted(combinations(sorted({*sum(EDGES[:-3], ())}), 2))[::3]]:
        edges = [tuple(edge) for edge in pairs ^ {frozenset(pair)}]
        path.write_text(json.dumps({**stored, "edges": len(edges)}))
        other = getattr(cliquebench, problem)(edges, *SIZES[problem], algo="best:seconds=0")
        verdict = cliquebench.verify(problem, edges, other, *SIZES[problem], certificate=path)
        assert bool(verdict) == holds(stored, edges)
        broken += not verdict
    assert broken


def test_a_certificate_for_something_else_says_so(solved):
    stored, verdict = solved
    for change, said in [
        ({"k": 9}, "made for k = 9"),
        ({"problem": "count"}, "made for problem = count"),
        ({"edges": 1}, "another graph"),
        ({"fingerprint": "0" * 16}, "another graph of the same size"),
        ({"weights": []}, "empty"),
        ({"weights": [[1, ["nobody"]]]}, "no vertex 'nobody'"),
        ({"weights": [[1, []]]}, "{}"),
        ({"scale": 0}, "scale"),
    ]:
        assert said in verdict({**stored, **change}).witness


def test_a_damaged_certificate_is_a_clear_error(solved):
    stored, verdict = solved
    for content, said in [
        ("", "is empty"),
        (json.dumps(stored, indent=1)[:200], r"line \d+: the certificate is damaged"),
        ("[]", "damaged"),
        ("[" * 10**5, "no certificate"),
        ({**stored, "format": 2}, "Upgrade"),
        ({**stored, "bound": 1.5}, r"\[bound\]"),
        ({**stored, "weights": [[-1, [1]]]}, r"\[weights\]\[0\]\[0\]"),
        ({**stored, "weights": [[2**64, [1]]]}, "damaged"),
    ]:
        with pytest.raises(cliquebench.InputError, match=f"proof.json.*{said}"):
            verdict(content)


def test_the_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graph, proof = "gnp:n=60:p=0.3", ["--certificate", "proof.json"]
    record = cli_json("pack", graph, "-k", 4, "-o", "teams.tsv", *proof)
    checked = cli_json("verify", "pack", graph, "teams.tsv", "-k", 4, *proof)
    assert checked["bound"] == record["certified_bound"] >= record["bound"]
    assert (record["bound_basis"] == "certificate") == (checked["bound"] == record["bound"])
    assert "no certificate" in cli("pack", graph, "-k", 4, "--algo", "hg", *proof, code=2).stderr
    assert "of its own" in cli("pack", graph, "-k", 4, "-o", "./proof.json", *proof, code=2).stderr


def test_a_record_says_what_its_bound_rests_on():
    pentagon = from_edges([(v, (v + 1) % 5) for v in range(5)])
    algorithm, request = make_request("cover", "best", 2)
    warm_up(algorithm, request)
    answer = algorithm.solve(pentagon, request)
    sets, weights, scale, _ = proof = answer.certificate

    def record(**changes):
        stand_in = replace(algorithm, solve=lambda *_: replace(answer, **changes))
        found = measure(stand_in, pentagon, request, Method()).record
        return found["status"], found["certified_bound"], found["bound_basis"]

    assert record(bound=proof.bound) == ("ok", proof.bound, "certificate")
    assert record(bound=3, certificate=proof._replace(bound=1)) == ("ok", 1, "solver")
    assert record(certificate=type(proof)(sets, weights * 0, scale, 2)) == ("invalid", None, None)
