"""Solutions that follow a changing graph, through their public interface."""

import copy
import pickle
import unicodedata
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule
from support import edge_lists, needs_data, real, write_edges

import cliquebench as cb

vertices = st.integers(0, 12)
batches = st.lists(st.tuples(vertices, vertices), max_size=12)
PATH = [(1, 2), (2, 3)]


class Week(RuleBasedStateMachine):
    """`replayed` only ever follows the changes that the updates have returned."""

    @initialize(
        edges=edge_lists(11),
        kind=st.sampled_from(["pack", "cover"]),
        is_started=st.booleans(),
        size=st.tuples(st.integers(2, 5), st.integers(1, 5)),
    )
    def begin(self, edges, kind, is_started, size):
        self.k, self.tau, self.kind, self.model = size[0], min(size), kind, nx.Graph(edges)
        if kind == "pack":
            start = cb.pack(edges, self.k, algo="hg") if is_started else None
            self.kept = cb.DynamicPacking(edges, self.k, start=start)
        else:
            start = cb.cover(edges, self.k, self.tau, algo="ktcc") if is_started else None
            self.kept = cb.DynamicCover(edges, self.k, self.tau, start=start)
        self.replayed = self.items(start if is_started else self.kept)

    def items(self, given):
        return set(map(frozenset, given) if self.kind == "pack" else given)

    def replay(self, change):
        added, removed = self.items(change.added), self.items(change.removed)
        assert removed <= self.replayed
        assert not added & self.replayed
        self.replayed = self.replayed - removed | added
        return change.skipped

    @rule(batch=batches)
    def insert(self, batch):
        idle = [(u, v) for u, v in batch if u == v or self.model.has_edge(u, v)]
        one = len(batch) == 1
        assert (
            self.replay(self.kept.insert(*batch[0]) if one else self.kept.insert_many(batch))
            == idle
        )
        self.model.add_edges_from((u, v) for u, v in batch if u != v)

    @rule(batch=batches)
    def delete(self, batch):
        idle = [edge for edge in batch if not self.model.has_edge(*edge)]
        one = len(batch) == 1
        assert (
            self.replay(self.kept.delete(*batch[0]) if one else self.kept.delete_many(batch))
            == idle
        )
        self.model.remove_edges_from(batch)

    @rule(group=st.sets(vertices, max_size=7))
    def insert_a_clique(self, group):
        self.insert(list(combinations(group, 2)))

    @rule(v=vertices)
    def remove(self, v):
        has_edge = v in self.model and self.model.degree(v)
        assert self.replay(self.kept.remove_vertex(v)) == ([] if has_edge else [v])
        self.model.remove_nodes_from([v])

    @rule(how=st.sampled_from([copy.deepcopy, lambda kept: pickle.loads(pickle.dumps(kept))]))
    def save_and_load(self, how):
        before, self.kept = self.kept, how(self.kept)
        before.insert_many(combinations(range(8), 2))  # must not reach the copy

    @invariant()
    def is_valid(self):
        assert self.items(self.kept) == self.replayed
        assert self.kept.value == len(self.replayed)
        maximal = nx.find_cliques(self.model)
        cliques = {frozenset(some) for each in maximal for some in combinations(each, self.k)}
        if self.kind == "cover":
            assert all(len(clique & self.replayed) >= self.tau for clique in cliques)
        else:
            placed = set().union(*self.replayed)
            assert self.replayed <= cliques
            assert len(placed) == self.k * len(self.replayed)
            assert all(clique & placed for clique in cliques)


TestWeek = Week.TestCase
TestWeek.settings = settings(max_examples=200, stateful_step_count=25)


@needs_data
@pytest.mark.parametrize("tau", [1, 2])
def test_a_given_cover_stays_near_its_size(tau):
    graph = real("hprd_pp")
    first = cb.cover(graph, 4, tau)
    kept, edges = cb.DynamicCover(graph, 4, tau, start=first), graph.edges()
    for seed in range(3):
        drawn = edges[np.random.default_rng(seed).random(len(edges)) < 0.1]
        pairs = [graph.labels.of(edge) for edge in drawn]
        kept.delete_many(pairs)
        assert kept.value < first.value
        kept.insert_many(pairs)
    assert cb.verify("cover", graph, kept, 4, tau)
    assert kept.value < 1.15 * first.value


@pytest.mark.parametrize(
    ("make", "start", "cause"),
    [
        (cb.DynamicCover, [4], "has 0 vertices in the cover"),
        (cb.DynamicCover, [9], "no vertex 9"),
        (cb.DynamicPacking, [], "not maximal"),
        (cb.DynamicPacking, [(1, 2, 4)], "not a clique"),
        (cb.DynamicPacking, [1, 2, 3], "a clique is a group of labels"),
    ],
)
def test_a_wrong_start_is_refused(make, start, cause):
    with pytest.raises(cb.InputError, match=cause):
        make([*PATH, (1, 3), (3, 4)], 3, start=start)


def test_every_form_of_an_answer_is_a_start():
    graph = nx.karate_club_graph()
    teams = cb.pack(graph, 3, everyone=True)
    teams.to_frame().to_csv("teams.csv", index=False)
    wanted = set(map(frozenset, teams.solution[: teams.value]))
    for start in teams, teams.to_frame(), "teams.csv", Path("teams.csv"), wanted:
        assert set(map(frozenset, cb.DynamicPacking(graph, 3, start=start))) == wanted


SOURCES = {
    "floats": lambda: [(1.0, np.float64(3))],
    "array of floats": lambda: np.array([[1.0, 3.0]]),
    "weighted array": lambda: np.array([[1, 3, 0.5]]),
    "frame": lambda: pd.DataFrame({"source": [1], "target": [3], "weight": [0.5]}),
    "triples": lambda: iter([(1, 3, 0.5)]),
    "networkx": lambda: nx.Graph([(1, 3)]),
    "its edges": lambda: nx.Graph([(1, 3)]).edges,
    "neighbours": lambda: {1: [3]},
    "pairs as keys": lambda: {(1, 3): 0.5},
    "matrix": lambda: scipy.sparse.coo_array(([1], ([1], [3])), shape=(4, 4)),
    "file": lambda: str(write_edges("more.txt", [(1, 3)])),
    "loaded": lambda: cb.load([(1, 3)]),
}


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_updates_take_what_load_takes(source):
    kept = cb.DynamicPacking(PATH, 3)
    assert kept.insert_many(source()).added == [(1, 2, 3)]
    assert kept.delete_many(source()).removed == [(1, 2, 3)]


def test_two_spellings_of_an_accent_are_one_vertex():
    kept = cb.DynamicPacking([("Zoë", "Al"), ("Al", "Bo")], 3)
    assert kept.insert(unicodedata.normalize("NFD", "Zoë"), "Bo").added == [("Zoë", "Al", "Bo")]


@pytest.mark.parametrize("bad", [(1, None), (1, float("nan")), (1, [2]), (1,), "ab"])
def test_a_bad_edge_changes_nothing(bad):
    kept = cb.DynamicPacking(PATH, 3)
    with pytest.raises(cb.InputError):
        kept.insert_many([(1, 3), bad])
    assert repr(kept) == "DynamicPacking(k=3, value=0, m=2)"


def test_saving_costs_what_the_graph_costs():
    graph = cb.load(write_edges("g.txt", nx.les_miserables_graph().edges))
    first = cb.cover(graph, 3)
    for saved in (
        graph,
        first,
        cb.pack(graph, 3, everyone=True),
        cb.verify("cover", graph, first, 3),
        cb.DynamicCover(graph, 3),
        cb.DynamicCover(graph, 3, start=first),
        cb.DynamicPacking(graph, 3),
    ):
        buffers = []  # measured before anything is copied
        stream = pickle.dumps(saved, 5, buffer_callback=buffers.append)
        assert len(stream) + sum(each.raw().nbytes for each in buffers) < 20_000
        assert repr(pickle.loads(pickle.dumps(saved))) == repr(saved)
    assert cb.count(pickle.loads(pickle.dumps(graph)), 3) == cb.count(graph, 3)


def test_static_and_dynamic_solutions_become_the_same_frames():
    graph = nx.les_miserables_graph()
    for solve, keep in (cb.pack, cb.DynamicPacking), (cb.cover, cb.DynamicCover):
        static = solve(graph, 4)
        kept = keep(graph, 4, start=static)
        assert sorted(kept.to_frame().vertex) == sorted(static.to_frame().vertex)
        assert list(kept.to_frame()) == list(static.to_frame())
        assert pd.DataFrame(kept).shape == pd.DataFrame(static).shape
        assert f"value={static.value}" in repr(kept)


@pytest.mark.parametrize(("edges", "label"), [([("a", "b")], "a"), ([(70, 80)], 70)])
def test_a_label_in_place_of_a_number_is_explained(edges, label):
    graph = cb.load(edges)
    for call in graph.neighbours, graph.labels.__getitem__, lambda v: graph.labels.of([v]):
        with pytest.raises(cb.InputError, match=rf"graph.labels.find\({label!r}\)"):
            call(label)
    assert tuple(graph.labels) == edges[0]
