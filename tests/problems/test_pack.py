from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from support import (
    edge_lists,
    graphs,
    groups_of,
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
from cliquebench.problems.pack.shared.scores import node_scores

TRIANGLES = [(1, 3, 6), (3, 5, 6), (5, 6, 8), (5, 7, 8), (7, 8, 9), (4, 7, 9), (2, 4, 9)]
FIGURE_2 = from_edges([pair for triangle in TRIANGLES for pair in combinations(triangle, 2)])
BY_SCORE = ["gc", "l", "lp", "l:scores=pivot", "lp:scores=pivot"]
sizes = st.integers(2, 6)


def rows(answer):
    return sorted(groups_of(answer))


def is_maximal_packing(packing, cliques):
    used = [v for clique in packing for v in clique]
    fits = set(packing) <= set(cliques) and len(used) == len(set(used))
    return fits and all(set(clique) & set(used) for clique in cliques)


def greedy_by_score(graph, k):
    cliques = oracle_cliques(graph, k)
    score = np.bincount(np.array(cliques, int).ravel(), minlength=graph.n)
    used, packing = set(), []
    for clique in sorted(
        cliques,
        key=lambda c: (score[list(c)].sum(), sorted(((score[v], v) for v in c), reverse=True)),
    ):
        if used.isdisjoint(clique):
            used.update(clique)
            packing.append(clique)
    return sorted(packing), score.tolist()


def optimum(cliques):
    @cache
    def largest(left):
        if not left:
            return 0
        v = min(left)
        options = (1 + largest(left - set(c)) for c in cliques if c[0] == v and left.issuperset(c))
        return max(largest(left - {v}), *options, 0)

    return largest(frozenset(v for clique in cliques for v in clique))


@given(graphs(18), sizes, st.integers(1, 3))
def test_theorem_4(graph, k, threads):
    packing, score = greedy_by_score(graph, k)
    assert node_scores(graph, k, threads).tolist() == score
    for spec in BY_SCORE:
        assert rows(solve("pack", spec, graph, k, threads=threads)) == packing


@pytest.mark.parametrize("k", [3, 4, 5])
def test_theorem_4_on_wide_neighbourhoods(k):
    hubs = [(hub, v) for hub in (400, 401, 402) for v in range(hub)]
    for graph in (
        wide_graph(65, 1),
        wide_graph(130, 1),
        from_edges(random_edges(400, 0.03, k) + hubs),
    ):
        packing, score = greedy_by_score(graph, k)
        assert node_scores(graph, k, 2).tolist() == score
        for spec in BY_SCORE:
            assert rows(solve("pack", spec, graph, k, threads=2)) == packing


@given(graphs(18), sizes, st.sampled_from(["rising", "falling"]))
def test_hg_takes_the_first_clique_of_each_vertex(graph, k, neighbours):
    rank = {v: (degree, v) for v, degree in enumerate(graph.degrees())}
    sign = 1 if neighbours == "rising" else -1
    paths = [sorted(clique, key=rank.get, reverse=True) for clique in oracle_cliques(graph, k)]
    used, packing = set(), []
    for path in sorted(paths, key=lambda path: (rank[path[0]], [sign * v for v in path[1:]])):
        if used.isdisjoint(path):
            used.update(path)
            packing.append(tuple(sorted(path)))
    assert rows(solve("pack", f"hg:neighbours={neighbours}", graph, k)) == sorted(packing)


def test_examples_1_to_3():
    assert (FIGURE_2.n, FIGURE_2.m, cliquebench.count(FIGURE_2, 3)) == (9, 15, 7)
    assert node_scores(FIGURE_2, 3, 1)[[4, 5, 7]].tolist() == [3, 3, 3]
    for algo in ("gc", "lp", "exact"):
        found = cliquebench.pack(FIGURE_2, 3, algo=algo).solution
        assert sorted(map(sorted, found)) == [[1, 3, 6], [2, 4, 9], [5, 7, 8]]
    found = cliquebench.pack(FIGURE_2, 3, algo="hg:order=id:neighbours=falling").solution
    assert list(map(sorted, found)) == [[3, 5, 6], [7, 8, 9]]


@given(graphs(13), sizes)
def test_exact_is_optimal(graph, k):
    cliques = oracle_cliques(graph, k)
    answer = solve("pack", "exact", graph, k)
    assert is_maximal_packing(rows(answer), cliques)
    assert answer.value == answer.bound == optimum(cliques)
    hurried = solve("pack", "exact:seconds=0", graph, k)
    assert hurried.value <= answer.value <= hurried.bound


@pytest.mark.parametrize(
    ("packing", "fault"),
    [
        ([(1, 3, 6), (5, 7, 8), (2, 4, 9)], None),
        ([(1, 3, 6), (5, 7, 8)], "not maximal: the clique"),
        ([(1, 3, 6), (5, 7, 8), (4, 7, 9)], "vertex 7 is used 2 times"),
        ([(1, 3, 5), (6, 7, 8), (2, 4, 9)], "1 and 5 are not adjacent"),
        ([(1, 3, 6), (5, 7, 8), (2, 4)], "has 2 vertices, not 3"),
    ],
)
def test_the_verifier(packing, fault):
    witness = cliquebench.verify("pack", FIGURE_2, packing, k=3).witness
    assert fault in witness if fault else witness is None


def test_the_swap_of_figure_5():
    triangles = [(3, 4, 5), (9, 10, 11)]
    edges = [pair for each in triangles for pair in combinations(each, 2)]
    packing = cliquebench.DynamicPacking(from_edges(edges), 3)
    packing.insert_many([(1, 2), (1, 3), (2, 3), (5, 6), (6, 7)])
    assert packing.solution == triangles
    packing.insert(5, 7)
    assert sorted(map(sorted, packing.solution)) == [[1, 2, 3], [5, 6, 7], [9, 10, 11]]
    packing.delete(5, 7)
    assert sorted(map(sorted, packing.solution)) == [[1, 2, 3], [9, 10, 11]]


vertices = st.one_of(st.integers(0, 13), st.sampled_from(["new", "newer"]))
pairs = st.tuples(vertices, vertices)


class Updates(RuleBasedStateMachine):
    @initialize(edges=edge_lists(14), k=st.integers(2, 5), threads=st.integers(1, 2))
    def start(self, edges, k, threads):
        self.k, self.model = k, nx.Graph(edges)
        self.packing = cliquebench.DynamicPacking(from_edges(edges), k, threads=threads)

    @rule(batch=st.lists(pairs, max_size=6))
    def insert(self, batch):
        before = self.packing.value
        self.packing.insert_many(batch)
        self.model.add_edges_from((u, v) for u, v in batch if u != v)
        assert self.packing.value >= before

    @rule(batch=st.lists(pairs, max_size=4))
    def delete(self, batch):
        self.packing.delete_many(batch)
        self.model.remove_edges_from(batch)

    @precondition(lambda self: self.packing.value)
    @rule(data=st.data())
    def break_a_clique(self, data):
        u, v, *_ = data.draw(st.permutations(data.draw(st.sampled_from(self.packing.solution))))
        self.packing.delete(u, v)
        self.model.remove_edge(u, v)

    @rule(pair=pairs)
    def change_nothing(self, pair):
        before = self.packing.solution
        (self.packing.insert if self.model.has_edge(*pair) else self.packing.delete)(*pair)
        assert self.packing.solution == before

    @invariant()
    def is_maximal_with_an_exact_index(self):
        maximal = nx.find_cliques(self.model)
        cliques = {frozenset(some) for each in maximal for some in combinations(each, self.k)}
        packed = list(map(frozenset, self.packing.solution))
        assert is_maximal_packing(packed, cliques)
        expected = [c for c in cliques - set(packed) if sum(bool(c & p) for p in packed) == 1]
        rows = self.packing._packing.candidates().tolist()
        index = [frozenset(map(self.packing._graph.label, row)) for row in rows]
        assert set(index) == set(expected)
        assert len(index) == len(expected) == self.packing._packing.index_size


TestUpdates = Updates.TestCase
TestUpdates.settings = settings(stateful_step_count=30)


@needs_data
@pytest.mark.parametrize("workload", ["deletions", "insertions", "mixed"])
def test_workloads_are_the_same_on_any_threads(workload):
    graph, algo = real("email-Eu-core"), f"updates:workload={workload}"
    one, three = (cliquebench.pack(graph, 4, algo=algo, threads=n) for n in (1, 3))
    assert one.solution == three.solution
    assert abs(one.metrics["gain"]) < 0.1 * one.value


@needs_data
@pytest.mark.parametrize(
    ("name", "hg", "lp"),
    [
        ("petster-friendships-hamster", [201, 52, 13, 4], [211, 58, 14, 5]),
        ("ego-Facebook", [1195, 784, 561, 413], [1235, 832, 598, 444]),
        ("facebook-wosn-links", [13114, 7041, 4146, 2606], [14235, 7701, 4593, 2915]),
        ("fb-pages-media", [5613, 2763, 1472, 838], [5944, 2977, 1599, 913]),
    ],
)
def test_table_2(name, hg, lp):
    for algo, printed in (("hg", hg), ("lp", lp)):
        found = [cliquebench.pack(real(name), k, algo=algo).value for k in (3, 4, 5, 6)]
        assert found == pytest.approx(printed, rel=0.01, abs=2)


@pytest.mark.parametrize("row", reference("optima.tsv", lambda row: row["problem"] == "pack"))
def test_exact_proves_the_known_optima(row):
    found = cliquebench.pack(real(row["graph"]), int(row["k"]), algo="exact:seconds=600")
    assert found.value == found.bound == int(row["optimum"])


@given(graphs(18), sizes, st.integers(0, 9), st.sampled_from(["gc", "l", "lp"]))
def test_ties_by_chance_keep_the_order_of_the_scores(graph, k, seed, name):
    cliques, (_, score) = oracle_cliques(graph, k), greedy_by_score(graph, k)
    packing = rows(solve("pack", f"{name}:ties=random", graph, k, seed=seed))
    assert packing == rows(solve("pack", f"{name}:ties=random", graph, k, seed=seed, threads=2))
    assert is_maximal_packing(packing, cliques)
    total = {clique: sum(score[v] for v in clique) for clique in cliques}
    for clique in cliques:
        assert any(set(taken) & set(clique) and total[taken] <= total[clique] for taken in packing)


@given(graphs(18), sizes, st.integers(0, 9))
def test_hg_with_ties_by_chance_gives_a_maximal_packing(graph, k, seed):
    packing = rows(solve("pack", "hg:ties=random", graph, k, seed=seed))
    assert is_maximal_packing(packing, oracle_cliques(graph, k))


@pytest.mark.parametrize("name", ["hg", "gc", "lp"])
def test_chance_changes_the_ties(name):
    graph = from_edges(list(combinations(range(9), 2)))
    packings = (rows(solve("pack", f"{name}:ties=random", graph, 3, seed=s)) for s in range(5))
    assert len(set(map(str, packings))) > 1


def test_chance_changes_the_size_of_the_index():
    graph = from_edges(random_edges(60, 0.2, 1))

    def index_sizes(spec):
        return {solve("pack", spec, graph, 3, seed=s).metrics["index_size"] for s in range(8)}

    assert len(index_sizes("updates")) == 1 < len(index_sizes("updates:ties=random"))


@given(graphs(), sizes, st.sampled_from(["hg", "gc", "l", "lp"]))
def test_either_clock_gives_the_same_packing(graph, k, name):
    on_edges, on_graph = (solve("pack", spec, graph, k) for spec in (f"{name}:clock=edges", name))
    assert rows(on_edges) == rows(on_graph)
