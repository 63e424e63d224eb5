"""What is said of a graph that was read, and what becomes of odd labels and of lone vertices."""

import json
import logging
from itertools import combinations
from pathlib import Path
from unicodedata import normalize

import networkx as nx
import pytest
from support import cli

from cliquebench import InputError, compare, load, verify
from cliquebench.cli.writing import Destination
from cliquebench.datasets.store import Store
from cliquebench.formats import registry
from cliquebench.formats.answers.reading import read_answer
from cliquebench.formats.answers.writers import FORMATS, Kind
from cliquebench.formats.hints import Hints
from cliquebench.graph.groups import Groups

FILE = Path("g")
TABLE = "when;to;from;note\n2020-01-01;bo;al;x\n2020-01-02;cy;bo;y\n2020-01-03;;di;z\n"
SUMMARY = (
    "g: read as a table with semicolons. The ends are from and to. Not used: when and note. "
    "It has 3 vertices (and 1 without an edge) and 2 edges. The first edge joins 'al' and 'bo'."
)


def test_one_line_says_what_was_read(caplog):
    FILE.write_text(TABLE)
    with caplog.at_level(logging.INFO, "cliquebench"):
        assert load(FILE).summary == SUMMARY == caplog.messages[0]
    assert SUMMARY in cli("count", FILE, "-k2", "--json").stderr.splitlines()


def test_a_cache_keeps_the_summary_and_the_lone_vertices():
    FILE.write_text(TABLE)
    Store().load("g", always_cache=True)
    cached = Store().cached("g")
    assert (cached.summary, list(cached.lone.labels(cached.labels))) == (SUMMARY, ["di"])
    assert Store(hints=Hints(min_weight=1)).cache_path("g") != Store().cache_path("g")


@pytest.mark.parametrize(
    ("content", "lone"),
    [
        ("1 2\n7 7\n", [7]),
        ("p edge 4 1\ne 1 3\n", [2, 4]),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n3 2\n", [1]),
        ("3 1\n2\n1\n\n", [3]),
        ("a: b\nb: a\nc:\n", ["c"]),
        ('*Vertices 3\n1 "x"\n2 "y"\n3 "z"\n*Edges\n1 3\n', ["y"]),
        ('{"nodes": ["a", "b", "c"], "links": [["b", "c"]]}', ["a"]),
    ],
)
def test_lone_vertices_keep_their_labels(content, lone):
    FILE.write_text(content)
    graph = load(FILE)
    assert (graph.n, list(graph.lone.labels(graph.labels))) == (2, lone)
    assert graph.digest == load([(0, 1)]).digest
    assert verify("cover", graph, [*lone, graph.labels[0]], 2)
    assert "not" in verify("pack", graph, [(lone[0], graph.labels[0])], 2).witness
    with pytest.raises(InputError, match="no vertex 99"):
        verify("cover", graph, [99], 2)


def test_the_command_knows_lone_vertices_and_refuses_an_indicator():
    FILE.write_text("p edge 5 3\ne 1 2\ne 2 3\ne 1 3\n")
    Path("s").write_text("5\n1\n")
    assert cli("verify", "cover", FILE, "s", "-k3").stdout == "valid\n"
    with pytest.raises(InputError, match="a 0 or a 1 for each vertex"):
        verify("cover", list(combinations(range(4), 2)), [0, 0, 0, 1], 4)


@pytest.mark.parametrize("form", ["csv", "json", "pairs"])
def test_two_spellings_of_one_accent_are_one_vertex(form):
    composed, decomposed = (normalize(each, "Renée") for each in ("NFC", "NFD"))
    pairs = [(composed, "al"), ("al", "bo"), ("bo", decomposed)]
    records = json.dumps([{"from": u, "to": v} for u, v in pairs])
    FILE.write_text(records if form == "json" else "\n".join(map(",".join, pairs)), "utf-8")
    graph = load(pairs if form == "pairs" else FILE)
    assert (graph.n, graph.m, graph.cleaning.isolated_vertices) == (3, 3, 0)
    assert verify("cover", graph, [decomposed], 3)


@pytest.mark.parametrize("other", ["ALDER", "alder.", "ａｌｄｅｒ"])
def test_other_look_alikes_stay_apart_with_one_warning(other):
    graph = load([("alder", "b"), ("b", other), ("B", "c")])
    (note,) = graph.cleaning.notes
    assert (graph.n, f"'alder' is not '{other}'" in note) == (5, True)


@pytest.mark.parametrize("output_format", FORMATS)
@pytest.mark.parametrize("as_records", [False, True])
def test_our_own_answers_come_back_whole(output_format, as_records):
    names = ["a", "a ", " a", "b\nc", "b c", "d\te", "f\r", 'g"\n"h', " "]
    pairs = list(combinations(names, 2))
    FILE.write_text(json.dumps([{"from": u, "to": v} for u, v in pairs] if as_records else pairs))
    graph = load(FILE)
    assert graph.n == len(names)
    for kind, groups in (Kind("ecc"), graph.edges()), (Kind("cover", True), graph.edges()[:8, 1]):
        Destination(Path("s"), output_format).write(graph, kind, Groups.of_rows(groups))
        found = read_answer(Path("s"), graph.labels).groups
        assert sorted(found.members) == sorted(groups.ravel())


def test_columns_leave_a_file_of_another_format_alone():
    FILE.write_text("%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 0.5\n3 1 7\n")
    graph = load(FILE, columns="2,3")
    assert (graph.n, "--columns was not used" in graph.cleaning.notes[0]) == (3, True)


def test_a_dict_of_graphs_is_compared_by_name():
    graphs = {"five": nx.complete_graph(5), "ring": nx.cycle_graph(5)}
    frame = compare("count", graphs, "kclist", 3, repeats=1)
    assert (list(frame.graph), list(frame.value)) == (["five.mtx", "ring.mtx"], [10, 0])


def test_a_new_format_is_one_file(monkeypatch):
    Path("more").mkdir()
    Path("more/chain.py").write_text(
        "from itertools import pairwise\n"
        "from cliquebench.formats.format import Format, starting_with\n"
        "from cliquebench.formats.named import NamedEdges\n"
        "def read(file):\n"
        "    edges = NamedEdges(file)\n"
        "    for pair in pairwise(next(file.blocks).text.decode().split()[1:]):\n"
        "        edges.add_edge(*pair)\n"
        "    return edges.finish()\n"
        "FORMATS = [Format('chain', 'a chain', read, marked=starting_with('CHAIN'))]\n"
    )
    from cliquebench.formats import lines

    monkeypatch.setattr(lines, "__path__", [*lines.__path__, str(Path("more").absolute())])
    registry.all_formats.cache_clear()
    FILE.write_text("CHAIN a b c d\n")
    try:
        assert "read as a chain" in load(FILE).summary
        assert load(FILE, format="chain").m == 3
    finally:
        registry.all_formats.cache_clear()
