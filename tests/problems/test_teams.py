"""Teams for everyone: the search, the formats and the verifier."""

import json
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import cli, edge_lists, needs_data, read_csv, real, write_edges

import cliquebench as cb
from cliquebench.formats.answers.writers import FORMATS

EDGES = [*combinations("abc", 2), ("c", "d"), ("d", "e"), ("f", "g"), ("h", "h")]


@given(edge_lists(16), st.integers(2, 6), st.integers(0, 3), st.integers(0, 9))
def test_everyone_is_in_one_full_team(edges, k, lone, seed):
    graph = nx.Graph(edges)
    graph.add_nodes_from(range(100, 100 + lone))
    found = cb.pack(graph, k, algo="lp", seed=seed, everyone=True)
    assert sorted(v for team in found for v in team) == sorted(graph)
    assert found.solution[: found.value] == cb.pack(graph, k, algo="lp").solution
    assert all(len(team) == k for team in found.solution[:-1])
    assert found.edges == [graph.subgraph(team).number_of_edges() for team in found]
    assert cb.verify("pack", graph, found, k)
    assert cb.verify("pack", graph, found.to_frame(), k)
    assert cb.verify("pack", graph, found.solution, k, everyone=True)


def test_the_search_finds_squares_that_are_joined_in_a_ring():
    graph = nx.disjoint_union_all([nx.cycle_graph(4)] * 12)
    graph.add_edges_from((4 * i, (4 * i + 6) % 48) for i in range(12))
    assert cb.pack(graph, 4, everyone=True).edges == [4] * 12


@needs_data
def test_looser_teams_hold_more_edges_than_smaller_cliques_do():
    graph = nx.Graph(real("email-Eu-core").edges().tolist())
    found = cb.pack(graph, 4, algo="lp", everyone=True)
    left, in_cliques = graph.subgraph(v for team in found.solution[found.value :] for v in team), 0
    for size in 3, 2:
        again = cb.pack(left, size, algo="lp")
        in_cliques += again.value * size * (size - 1) // 2
        left = left.subgraph(set(left) - {v for clique in again for v in clique})
    assert sum(found.edges[found.value :]) > in_cliques


@pytest.mark.parametrize(
    ("teams", "witness"),
    [
        (["abc", "def", "g"], "vertex h is in no team"),
        (["abc", "def", "gha"], "vertex a is placed 2 times"),
        (["abc", "defg", "h"], "has more than 3 vertices"),
        (["abd", "cef", "gh"], "is free"),
    ],
)
def test_wrong_teams_are_refused(teams, witness):
    assert witness in cb.verify("pack", EDGES, teams, 3, everyone=True).witness


def test_a_wrong_packing_does_not_pass_as_teams():
    verdict = cb.verify("pack", [(1, 2), (2, 3)], [(1, 2, 3)], 3)
    assert "not a clique" in verdict.witness
    assert "everyone=True" in verdict.witness


@pytest.mark.parametrize("form", FORMATS)
def test_each_format_is_verified(form):
    write_edges("g.txt", EDGES)
    said = cli("pack", "g.txt", "-k3", "--everyone", "-o", "t", "--output-format", form).stdout
    assert "place 3 of the 8 vertices. The rest are in 2 looser teams, with 2 edges" in said
    flags = ["--everyone"] * (form in ("tsv", "csv"))
    assert cli("verify", "pack", "g.txt", "t", "-k3", *flags).stdout == "valid\n"
    if form == "table":
        assert [row["edges"] for row in read_csv("t")] == list("33311111")
    if form == "json":
        answer = json.loads(Path("t").read_text())
        assert answer["edges"] == [3, 1, 1]
        Path("t").write_text(json.dumps({**answer, "edges": [3, 2, 1]}))
        assert "is 1, not 2" in cli("verify", "pack", "g.txt", "t", "-k3", code=1).stdout


def test_vertices_that_a_file_only_declares_are_counted_and_placed():
    Path("g.col").write_text("p edge 7 3\ne 1 2\ne 2 4\ne 1 4\n")
    assert "place 3 of the 7 vertices. To give" in cli("pack", "g.col", "-k3").stdout
    assert cb.pack("g.col", 3, everyone=True).solution == [(1, 2, 4), (3, 5, 6), (7,)]


def test_a_users_own_column_of_edges_does_not_make_teams():
    Path("t.csv").write_text("clique,vertex,edges\n1,a,2\n1,b,2\n1,c,3\n")
    assert cb.verify("pack", EDGES, Path("t.csv"), 3)
