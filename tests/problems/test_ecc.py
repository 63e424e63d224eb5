from functools import cache
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import LinearConstraint, milp
from support import as_igraph, graphs, groups_of, needs_data, oracle_cliques, real, reference, solve

import cliquebench
from cliquebench.datasets.generated import generate
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.groups import Groups
from cliquebench.problems.ecc.exact.kernelize import kernelize
from cliquebench.problems.ecc.verify import verify
from cliquebench.registry import Answer, Request

CHOICES = ["largest", "smallest", "earliest", "random"]
GREEDY = ["ecc-rc", "g-alg", "g-alg:order=id", "basic-greedy:post=on"]
GREEDY += [f"{name}:clique={choice}" for name in ("ccsg", "ccsd") for choice in CHOICES]
EXACT = [
    "cfpt",
    "gfpt",
    "gfpt:covered=keep",
    "gfpt-ni",
    "mfpt",
    "mfpt:cliques=koch",
    "mfpt:cliques=ttt",
]
FIGURE_1 = [(1, 3, 5), (2, 3, 4), (3, 4, 5, 6)]


def edges_of(cliques):
    return {pair for clique in cliques for pair in combinations(sorted(clique), 2)}


def all_edges(graph):
    return set(map(tuple, graph.edges().tolist()))


def cheapest(graph, cliques, cost):
    @cache
    def search(left):
        edge = min(left, default=None)
        options = [c for c in cliques if edge in edges_of([c])]
        return min(cost(c) + search(left - edges_of([c])) for c in options) if left else 0

    return search(frozenset(all_edges(graph)))


def optimum(graph):
    return cheapest(graph, as_igraph(graph).maximal_cliques(), lambda clique: 1)


@given(graphs(20), st.integers(0, 9))
def test_greedy_covers_are_minimal_covers(graph, seed):
    for spec in GREEDY:
        cliques = groups_of(solve("ecc", spec, graph, seed=seed))
        assert edges_of(cliques) == all_edges(graph), spec
        for i, clique in enumerate(cliques):
            assert edges_of([clique]) - edges_of(cliques[:i] + cliques[i + 1 :]), spec


@given(graphs(24), st.sampled_from(CHOICES), st.integers(0, 9))
def test_ccsg_is_the_basic_greedy(graph, choice, seed):
    basic = solve("ecc", f"basic-greedy:clique={choice}", graph, seed=seed)
    improved = solve("ecc", f"ccsg:clique={choice}:post=off", graph, seed=seed)
    assert groups_of(basic) == groups_of(improved)


@given(graphs(16))
def test_the_sizes_of_the_candidate_clique_sets(graph):
    near = [{v, *around} for v, around in enumerate(as_igraph(graph).get_adjlist())]
    order = sorted(range(graph.n), key=lambda v: (len(near[v]), v))
    cliques, most, intersected = [], 0, 0
    for x, y in combinations(order, 2):
        if y in near[x] and not any({x, y} <= clique for clique in cliques):
            shared = [clique for clique in cliques if clique <= near[x] & near[y]]
            intersected += len(shared)
            max(shared, key=len).update((x, y)) if shared else cliques.append({x, y})
            most = max(most, sum(clique <= around for clique in cliques for around in near))
    metrics = solve("ecc", "ccsg", graph).metrics
    assert (metrics["ccs_max"], metrics["ccs_tsi"]) == (most, intersected)


@given(graphs(18))
def test_g_alg_is_kellermans_heuristic(graph):
    cliques = []
    for v, around in enumerate(as_igraph(graph).get_adjlist()):
        earlier = {w for w in around if w < v}
        left = set(earlier)
        for clique in cliques:
            if left and clique <= earlier:
                left -= clique
                clique.add(v)
        cliques += [{v}] * (not earlier)
        while left:
            part = max((clique & left for clique in cliques), key=len)
            left -= part
            cliques.append(part | {v})
    expected = [tuple(sorted(clique)) for clique in cliques if len(clique) > 1]
    assert groups_of(solve("ecc", "g-alg:order=id:post=off", graph)) == expected


@given(graphs(9), st.sampled_from(["1234", "12", "1", "2", "3", "4", "none"]))
def test_exact_algorithms_under_each_rule(graph, rules):
    least = optimum(graph)
    for spec in EXACT:
        answer = solve("ecc", f"{spec}:rules={rules}", graph)
        assert edges_of(groups_of(answer)) == all_edges(graph), spec
        assert (answer.value, verify(graph, Request(), answer)) == (least, None), spec


@pytest.mark.parametrize("rule", "234")
def test_each_rule_fits_somewhere(rule):
    graph = from_edges(sorted(edges_of([(1, 2, 3, 4), (3, 4, 5)])))
    assert kernelize(graph, rule).uncovered < kernelize(graph, "none").uncovered == graph.m


@given(graphs(6))
def test_min_assignment(graph):
    cliques = [clique for k in range(2, 7) for clique in oracle_cliques(graph, k)]
    found = groups_of(solve("ecc", "min-assignment", graph))
    assert edges_of(found) == all_edges(graph)
    assert sum(map(len, found)) == cheapest(graph, cliques, len)


@pytest.mark.parametrize(
    "spec", ["n=150:p=0.1:seed=1", "n=150:p=0.11:seed=2", "n=250:p=0.07:seed=3"]
)
def test_exact_algorithms_agree_with_set_cover(spec):
    graph = generate(f"ensemble:{spec}:least=20:most=32")
    assert 20 <= kernelize(graph).uncovered <= 32
    columns = [edges_of([clique]) for clique in as_igraph(graph).maximal_cliques()]
    matrix = np.array([[edge in column for column in columns] for edge in all_edges(graph)], float)
    ones = np.ones(len(columns))
    least = round(milp(ones, constraints=LinearConstraint(matrix, lb=1), integrality=ones).fun)
    assert {cliquebench.ecc(graph, algo=algo).value for algo in EXACT} == {least}


def test_the_measures_of_figure_1():
    found = cliquebench.ecc(from_edges([*edges_of(FIGURE_1), (6, 7)]), algo="mfpt")
    assert sorted(map(sorted, found.solution)) == [*map(list, FIGURE_1), [6, 7]]
    expected = {
        "weight": 12, "trivial_cliques": 1, "size_mean": 3, "size_max": 4, "node_index_max": 3,
        "size_distribution": {"2": 1, "3": 2, "4": 1}, "edge_index_distribution": {"1": 9, "2": 2},
        "node_index_distribution": {"1": 3, "2": 3, "3": 1},
    }  # fmt: skip
    assert {name: found.metrics[name] for name in expected} == expected
    assert found.metrics["size_cv"] == pytest.approx(0.5**0.5 / 3)


def test_the_verifier():
    graph = from_edges(sorted(edges_of(FIGURE_1)))
    assert cliquebench.verify("ecc", graph, FIGURE_1)
    assert "{1, 3} is in no clique" in cliquebench.verify("ecc", graph, FIGURE_1[1:]).witness
    assert "not adjacent" in cliquebench.verify("ecc", graph, [*FIGURE_1, (1, 2)]).witness
    padded = Groups.of_lists([[v - 1 for v in clique] for clique in [*FIGURE_1, (4, 6)]])
    assert verify(graph, Request(), Answer(4, padded)) is None
    assert "{4, 6} is redundant" in verify(graph, Request(), Answer(4, padded, minimal=True))


@pytest.mark.parametrize("row", reference("facts.tsv", lambda row: "mirror" in row["file"]))
def test_real_covers_are_verified(row):
    for algo in ("ecc-rc", "ccsg", "ccsd", "g-alg"):
        found = cliquebench.ecc(real(row["file"]), algo=algo)
        assert found.metrics["trivial_cliques"] == int(row["edges_in_no_triangle"])


@pytest.mark.parametrize("row", reference("optima.tsv", lambda row: row["problem"] == "ecc"))
def test_no_cover_is_below_the_optimum(row):
    for spec in GREEDY[:3] + GREEDY[4:]:
        assert solve("ecc", spec, real(row["graph"])).value >= int(row["optimum"])


@needs_data
def test_ecc_rc_gives_the_sizes_of_an_independent_implementation():
    sizes = {
        "ca-GrQc": 3750, "ca-CondMat": 16382, "email-Eu-core": 3343, "email-Enron": 45402,
        "musae-facebook": 53834, "wiki-Vote": 39293, "ego-Facebook": 9053, "soc-Epinions1": 198747,
    }  # fmt: skip
    found = {name: solve("ecc", "ecc-rc", real(name)).value for name in sizes}
    assert found == pytest.approx(sizes, rel=0.01)


@given(graphs(30), st.sampled_from(["degree", "id"]))
def test_stored_tables_give_the_same_cover(graph, order):
    spec = f"g-alg:order={order}:post=off"
    assert groups_of(solve("ecc", f"{spec}:tables=stored", graph)) == groups_of(
        solve("ecc", spec, graph)
    )


def test_gfpt_that_keeps_its_vertices_searches_the_tree_of_gfpt_ni():
    graph = cliquebench.load("ensemble:n=150:p=0.1:least=20:most=28:seed=1")
    found = [solve("ecc", spec, graph) for spec in ("gfpt", "gfpt:covered=keep", "gfpt-ni")]
    deleting, keeping, without = (answer.metrics["nodes"] for answer in found)
    assert deleting < keeping == without
    assert [answer.metrics["taken_by_rules"] > 0 for answer in found] == [True, False, False]
    assert len({answer.value for answer in found}) == 1
