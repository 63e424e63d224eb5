from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_igraph, cli, cli_json, graphs, needs_data, random_edges, real, wide_graph

import cliquebench
from cliquebench.graph.building.build import from_edges
from cliquebench.problems.lookup import find_problem, make_request
from cliquebench.registry import Answer


def labelled(graph, cliques):
    return sorted(tuple(sorted(graph.labels[v] for v in clique)) for clique in cliques)


def check(graph, k=2, threads=2):
    other = as_igraph(graph)
    expected = labelled(graph, other.maximal_cliques(k))
    found = cliquebench.maximal_cliques(graph, k, threads=threads)
    assert sorted(tuple(sorted(clique)) for clique in found) == expected
    assert cliquebench.count(graph, k, maximal=True) == Counter(map(len, expected))
    algorithm, request = make_request("maximal", None, k, threads=threads)
    answer, verify = algorithm.solve(graph, request), find_problem("maximal").verify
    assert verify(graph, request, answer) is None
    assert verify(graph, request, replace(answer, value=answer.value + 1))
    assert verify(graph, request, replace(answer, metrics={"counts": {"999": answer.value}}))

    largest = labelled(graph, other.largest_cliques() if graph.m else [])
    assert sorted(tuple(sorted(c)) for c in cliquebench.cliques(graph, "omega")) == largest
    assert cliquebench.count(graph, "omega", threads=threads) == len(largest)


@given(graphs(24), st.integers(2, 6), st.integers(1, 3))
def test_maximal_and_largest_cliques_are_igraphs(graph, k, threads):
    check(graph, k, threads)


@pytest.mark.parametrize("width", [63, 65, 130])
def test_wide_neighbourhoods(width):
    check(wide_graph(width, width))


def test_more_cliques_than_a_buffer_holds():
    check(from_edges(random_edges(90, 0.6, 1)))


@needs_data
@pytest.mark.parametrize(
    ("name", "k"), [("email-Eu-core", 2), ("ca-HepPh", 2), ("email-Enron", 15)]
)
def test_real_graphs(name, k):
    check(real(name), k)


def test_a_wrong_omega_is_not_verified():
    graph, request = (
        from_edges(list(combinations(range(5), 2))),
        make_request("count", None, "omega")[1],
    )
    for omega, count, is_right in ((5, 1, True), (4, 5, False), (6, 0, False)):
        fault = find_problem("count").verify(
            graph, request, Answer(count, metrics={"omega": omega})
        )
        assert (fault is None) == is_right


def test_the_commands():
    name = "gnp:n=40:p=0.4"
    other = as_igraph(cliquebench.load(name))
    sizes = Counter(map(len, other.maximal_cliques(2)))
    assert cli("count", name, "--maximal").stdout == "".join(
        f"{size}\t{sizes[size]}\n" for size in sorted(sizes)
    )
    listed = cli("list", name, "--maximal", "-k", 4)
    assert len(listed.stdout.splitlines()) == len(other.maximal_cliques(4))
    assert "maximal cliques of 4 or more" in listed.stderr
    record = cli_json("count", name, "-k", "omega", "--algo", "bitcol")
    assert (record["params"]["k"], record["value"]) == (max(sizes), sizes[max(sizes)])
    assert record["verified"]
    assert cli_json("info", name, "--omega")["omega"] == max(sizes)
    assert "or omega" in cli("count", name, "-k", "most", code=2).stderr
    stopped = cli("count", "gnp:n=500:p=0.9", "-k", "omega", "--time-limit", "0.3s", code=1)
    assert "OOT" in stopped.stderr


def test_they_can_be_compared():
    @cliquebench.register("maximal", "by-igraph")
    def by_igraph(graph, k):
        return len(as_igraph(graph).maximal_cliques(k))

    name = "gnp:n=40:p=0.4"
    other = as_igraph(cliquebench.load(name))
    cliquebench.compare("maximal", name, "best,by-igraph", repeats=1)
    cliquebench.compare("count", name, "best,pivot", "omega", repeats=1)
    runs = cliquebench.read_results()
    assert runs.verified.tolist() == [True] * 4
    assert set(runs[runs.problem == "maximal"].value) == {len(other.maximal_cliques(2))}
    assert set(runs[runs.problem == "count"].k) == {other.clique_number()}
