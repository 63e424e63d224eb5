from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    as_igraph,
    edge_lists,
    graphs,
    needs_data,
    oracle_cliques,
    random_edges,
    real,
    reference,
    solve,
    wide_graph,
)

import cliquebench
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.groups import Groups
from cliquebench.problems.cover.shared.hierarchy import hierarchy_levels
from cliquebench.problems.lookup import check_solution

sizes = st.integers(2, 7).flatmap(lambda k: st.tuples(st.just(k), st.integers(1, k)))
VARIANTS = [
    "naive",
    "kccb",
    "kccb:bound=neighbours",
    "updates",
    "updates:by=recompute",
    "updates:share=1",
] + [f"{name}:vc={vc}" for name in ("kcc", "ktcc") for vc in ("rd", "lr", "ll", "sll")]


def covers(cliques, chosen, tau):
    return all(len(set(chosen).intersection(clique)) >= tau for clique in cliques)


def members(answer):
    return answer.solution.members.tolist()


@pytest.mark.parametrize("spec", VARIANTS)
@given(graphs(), sizes)
def test_every_algorithm_covers(spec, graph, size):
    k, tau = (size[0], 1) if spec.startswith("kcc:") else size
    answer = solve("cover", spec, graph, k, tau)
    assert answer.value == len(set(members(answer)))
    assert covers(oracle_cliques(graph, k), members(answer), tau)


def kccb_without_pruning(graph, k, tau):
    """Equation (1) only skips covered cliques, so the cover must be this one."""
    degree = graph.degrees()
    ranked = sorted(sorted((degree[v], v) for v in clique) for clique in oracle_cliques(graph, k))
    chosen = set()
    for clique in ranked:
        for _, v in reversed(clique):
            if sum(u in chosen for _, u in clique) < tau:
                chosen.add(v)
    return sorted(chosen)


@given(graphs(16), sizes)
def test_kccb_is_the_greedy_cover_in_degree_order(graph, size):
    assert members(solve("cover", "kccb", graph, *size)) == kccb_without_pruning(graph, *size)


@pytest.mark.parametrize("width", [63, 64, 65, 130])
def test_kccb_on_wide_neighbourhoods(width):
    graph = wide_graph(width, 1)
    assert members(solve("cover", "kccb", graph, 4, 2)) == kccb_without_pruning(graph, 4, 2)


def listed_cover(heuristic, around):
    """LR, LL and SLL, as section 5.2 words them."""
    chosen = set()
    for u in sorted(around):
        open_ends = around[u] - chosen
        if heuristic == "lr":
            chosen |= around[u] if u not in chosen else set()
        elif heuristic == "ll":
            chosen |= {u for v in open_ends if v > u}
        else:
            chosen |= {u for v in open_ends if (len(around[v]), u) < (len(around[u]), v)}
    return chosen


def could_be_rd(around, chosen):
    """Whether some order of ties makes RD choose exactly these."""
    most = max(map(len, around.values()), default=0)
    if most == 0:
        return not chosen
    return any(
        could_be_rd({u: ends - {v} for u, ends in around.items() if u != v}, chosen - {v})
        for v in chosen
        if len(around[v]) == most
    )


@given(graphs(9), st.sampled_from(["rd", "lr", "ll", "sll"]))
def test_each_layer_is_its_heuristics_cover_of_the_one_below(graph, heuristic):
    level = hierarchy_levels(graph.csr.as_lists(), np.ones(graph.n, bool), 4, heuristic)
    adjacent = as_igraph(graph).get_adjlist()
    for layer in range(4):
        inside, above = (set(np.flatnonzero(level >= i).tolist()) for i in (layer, layer + 1))
        around = {v: inside.intersection(adjacent[v]) for v in inside}
        if heuristic == "rd":
            assert could_be_rd(around, above)
        else:
            assert above == listed_cover(heuristic, around)


@given(graphs(), sizes, st.data())
def test_the_verifier_agrees_with_brute_force(graph, size, data):
    k, tau = size
    chosen = members(solve("cover", "kccb", graph, k, tau))
    if chosen:
        chosen = sorted(set(chosen) - data.draw(st.sets(st.sampled_from(chosen), max_size=2)))
    witness = check_solution("cover", graph, Groups.of_rows(np.array(chosen, int)), k, tau)
    assert (witness is None) == covers(oracle_cliques(graph, k), chosen, tau)


def test_the_papers_example():
    groups = [(1, 4, 5, 7), (2, 3, 5, 8, 9)]
    graph = from_edges([pair for group in groups for pair in combinations(group, 2)])
    assert cliquebench.verify("cover", graph, [2, 5], k=4)
    assert cliquebench.verify("cover", graph, [2, 3, 5, 7], k=4, tau=2)
    witness = cliquebench.verify("cover", graph, [5], k=4).witness
    assert "{2, 3, 8, 9}" in witness


changes = st.lists(
    st.tuples(st.booleans(), st.lists(st.tuples(*[st.integers(0, 11)] * 2), max_size=25)),
    max_size=8,
)


@given(edge_lists(9), sizes, changes)
def test_a_dynamic_cover_stays_a_cover(edges, size, batches):
    k, tau = size
    dynamic, model = cliquebench.DynamicCover(from_edges(edges), k, tau), nx.Graph(edges)
    for inserting, batch in batches:
        if inserting:
            dynamic.insert_many(batch)
            model.add_edges_from(pair for pair in batch if pair[0] != pair[1])
        else:
            dynamic.delete_many(batch)
            model.remove_edges_from(batch)
        cliques = [clique for clique in nx.enumerate_all_cliques(model) if len(clique) == k]
        assert covers(cliques, dynamic.solution, tau)
        assert len(dynamic._graph.snapshot().neighbours) == 2 * model.number_of_edges()


def test_a_dynamic_cover_shrinks_again():
    dynamic = cliquebench.DynamicCover(from_edges([]), 3)
    dynamic.insert_many(combinations("abcde", 2))
    assert dynamic.value == 3
    for u in "abcd":
        dynamic.delete(u, "e")
    assert dynamic.value == 2
    dynamic.delete_many(combinations("abcd", 2))
    assert dynamic.solution == []


@pytest.mark.parametrize("row", reference("optima.tsv", lambda row: row["problem"] == "cover"))
def test_no_cover_is_below_the_optimum(row):
    for algo in ("naive", "kccb", "ktcc"):
        found = cliquebench.cover(real(row["graph"]), int(row["k"]), int(row["tau"]), algo=algo)
        assert found.value >= int(row["optimum"])


@needs_data
def test_a_real_cover_needs_its_vertices():
    graph = real("email-Eu-core")
    found = cliquebench.cover(graph, 6, algo="kcc")
    assert found.value < found.metrics["before_pruning"]
    assert covers(oracle_cliques(graph, 4), members(solve("cover", "kcc", graph, 4)), 1)
    assert not cliquebench.verify("cover", graph, found.solution[::2], k=6)


@given(graphs(), sizes)
def test_both_readings_of_equation_1_give_one_cover(graph, size):
    near, whole = (solve("cover", spec, graph, *size) for spec in ("kccb", "kccb:bound=neighbours"))
    assert members(whole) == kccb_without_pruning(graph, *size)
    assert whole.metrics["branches"] >= near.metrics["branches"]


def test_equation_1_on_all_out_neighbours_still_prunes():
    """Without it, the search would meet each of the 184,756 cliques."""
    clique = from_edges(random_edges(20, 1, 0))
    assert solve("cover", "kccb:bound=neighbours", clique, 10).metrics["branches"] < 20_000
