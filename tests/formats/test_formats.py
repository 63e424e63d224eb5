import bz2
import gzip
import lzma
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from archives import tarred, zipped
from support import labelled_edges, real, reference

from cliquebench import InputError, cliques, load
from cliquebench.formats import text
from cliquebench.formats.read import read_graph
from cliquebench.graph.facts import cleaning_facts, structure_facts

EDGES = {frozenset(pair) for pair in ("12", "23", "13", "34")}
PLAIN = "1 2\n2 3\n1 3\n3 4\n"
BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"
GML = "graph [ node [ id 1 ] node [ id 2 graphics [ id 9 ] ] node [ id 3 ] node [ id 4 ]\n{}]"
GRAPHML = '<?xml version="1.0"?>\n<graphml><graph>\n<node id="9"/>{}</graph></graphml>'


def read(content, name="g.txt"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_graph(Path(name))


def each_edge(template):
    return "".join(template.format(*line.split()) for line in PLAIN.splitlines())


SAME_GRAPH = {
    "snap": "# Nodes: 4\r\n# From\tTo\r\n" + each_edge("{0}\t{1}\r\n{1}\t{0}\r\n") + "4\t4\r\n",
    "no last line end": PLAIN.strip(),
    "csv": "id_1,id_2\n" + each_edge("{},{}\n"),
    "csv with times": each_edge("{},{},1463507482\n"),
    "size line": "5 4\n" + PLAIN,
    "konect": "% sym positive\n% 4 4 4\n" + each_edge("{} {} 1 1247658439\n"),
    "mtx": BANNER + "% note\n4 4 4\n" + PLAIN,
    "mtx, one percent": BANNER[1:] + "4 4 4\n" + PLAIN,
    "mtx, hashes": BANNER.replace("%", "#") + "4 4 4\n" + PLAIN,
    "mtx, size commented": BANNER + "% 4 4 4\n" + each_edge("{} {} 7\n"),
    "mtx, size missing": BANNER + PLAIN,
    "mtx, weighted, size missing": BANNER + each_edge("{} {} 7\n"),
    "mtx, weighted": BANNER + "4 4 4\n" + each_edge("{} {} 7\n"),
    "gml": 'Creator "x [ y"\n' + GML.format(each_edge("edge [ source {} target {} ]\n")),
    "graphml": GRAPHML.format(each_edge('<edge source="{}" target="{}"/>')),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": ("from\tto\r\n" + each_edge("{}\t{}\r\n")).encode("utf-16"),
    "utf-16 unmarked": PLAIN.encode("utf-16-be"),
    "old mac": PLAIN.replace("\n", "\r"),
    "semicolons": "sep=;\nSource;Target;Weight\n" + each_edge("{};{};0,5\n"),
    "quotes": '"a","b"\n' + each_edge('"{}", "{}"\n'),
    "title and blank rows": "My network,,\n,,\nbuyer,seller,n\n" + each_edge("{},{},1\n,,\n\n"),
    "ends anywhere": "weight,To,note,From\n" + each_edge('9,{1},"x, y",{0}\n'),
    "data frame": ",source,target\n" + each_edge("7,{}.0,{}.0\n"),
    "dimacs": "c note\np edge 4 4\nn 1 9\n" + each_edge("e {} {}\n"),
    "metis": "% note\n5 4\n2 3\n1 3\n1 2 4\n3\n\n",
    "metis, weighted": "4 4 11\n9 2 7 3 7\n9 1 7 3 7\n9 1 7 2 7 4 7\n9 3 7\n",
    "pajek": '*Vertices 4\n1 "4"\n2 "2"\n3 "3"\n4 "1"\n*Arcs\n4 2 1.5\n*Edgeslist\n3 1 2 4\n',
    "nde": "4\n1 2\n2 2\n3 3\n4 1\n" + PLAIN,
    "gz": gzip.compress(PLAIN.encode()),
    "bz2": bz2.compress(PLAIN.encode()),
    "xz": lzma.compress(PLAIN.encode()),
    "zip": zipped({"readme.html": "<html>", "g.edges": PLAIN, "__MACOSX/._g.edges": "\0"}),
    "tar.bz2": tarred({"g/README.g": "x", "g/meta.g": "x", "g/out.g": PLAIN}, "bz2"),
    "tar.gz": tarred({"g/g_b.mtx": "x", "g/g.mtx": BANNER + "4 4 4\n" + PLAIN}, "gz"),
}


@pytest.mark.parametrize("form", SAME_GRAPH)
def test_every_form_gives_the_same_graph(form):
    assert labelled_edges(read(SAME_GRAPH[form])) == EDGES


def test_block_borders_change_nothing(monkeypatch):
    content = "source,target\r\n" + "".join(f'v{i},"w\r\n{i % 7}"\r\n' for i in range(400))
    whole = labelled_edges(read(content))
    monkeypatch.setattr(text, "BLOCK", 101)
    assert labelled_edges(read(content)) == whole
    assert len(whole) == 400


def test_a_first_edge_is_not_taken_for_a_size_line():
    assert read("1 2\n2 3\n1 3\n").m == 3
    assert read("3 2\n1 2\n1 3\n").m == 3


def test_labels_come_back_as_written():
    graph = read("007 7\n7 123456789012345678901\n0 999999999999999999\n")
    assert labelled_edges(graph) == {
        frozenset(pair)
        for pair in (("007", "7"), ("7", "123456789012345678901"), ("0", "999999999999999999"))
    }


def test_sides_of_a_bipartite_graph_stay_apart():
    for head in ("% bip unweighted\n", BANNER + "2 3 3\n"):
        assert read(head + "1 1\n1 2\n2 1\n").n == 4


def test_cleaning_is_reported():
    graph = read("1 2\n2 1\n1 2\n5 5\n")
    facts = structure_facts(graph) | cleaning_facts(graph)
    names = ("n", "m", "n_in_file", "self_loops", "duplicates")
    assert [facts[name] for name in names] == [2, 1, 3, 1, 2]


@pytest.mark.parametrize("content", ["", "\n\n", "# nothing\n", "source,target\n"])
def test_empty_files_are_empty_graphs_with_a_warning(content):
    graph = read(content)
    assert (graph.n, graph.cleaning.notes[-1]) == (0, "it holds no edge")


BROKEN = {
    "one end": ("1 2\n2 3\n4\n5 6\n", "line 3: an edge needs two ends"),
    "binary": (b"1 2\n\x00\x01\x02", "line 2: this is binary"),
    "page": ("<!DOCTYPE html><html>Not found</html>", "web page"),
    "quote": ('a,b\nc,"d\ne,f\n', "line 2: a quote is never closed"),
    "short mtx": (BANNER + "9 9 7\n" + PLAIN, "line 2: the size line promises 7"),
    "gml": ("graph [\nedge [ source 1 ]\n]", "line 2: this edge has no target"),
    "cut gml": ("graph [\nedge [ source 1 target 2 ]\n", "cut off"),
    "cut graphml": (GRAPHML.format("")[:-5], "line 3: broken XML"),
    "cut gz": (gzip.compress(PLAIN.encode() * 999)[:-12], "cut off"),
    "cut zip": (SAME_GRAPH["zip"][:-30], "cut off"),
    "cut tar.gz": (SAME_GRAPH["tar.gz"][:-6], "cut off"),
    "matrix": ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "adjacency matrix. Give --format"),
    "named matrix": (",a,b,c\na,0,2,1\nb,2,0,0\nc,1,0,0\n", "adjacency matrix"),
    "short dimacs": ("p edge 9 999999999999\ne 1 2\n", "line 1: the size line promises"),
    "dimacs beyond n": ("p edge 2 1\ne 1 3\n", "line 1: this promises 2 vertices"),
    "short nde": ("999999999999\n0 1\n1 1\n", "ends before"),
    "pajek beyond n": ("*Vertices 2\n*Edges\n1 3\n", "line 3: an edge needs two of"),
    "deep gml": ("graph [ " + "a [ " * 5000, "nested over 100"),
    "deep graphml": ("<graphml>" + "<a>" * 5000, "nested over 100"),
    "entities": ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
    "long line": (gzip.compress(b"1 " * (40 << 20), 1), "line 1: the line is longer"),
    "two graphs": (zipped({"a.edges": PLAIN, "b.edges": PLAIN}), "several graphs"),
}


@pytest.mark.parametrize("form", BROKEN)
def test_broken_files_name_the_line_and_cause(form):
    content, message = BROKEN[form]
    with pytest.raises(InputError, match=f"g.txt.*{message}"):
        read(content)


def test_names_with_spaces_and_accents_in_a_windows_code_page():
    graph = read("Source;Target\nZoë Ann;René\n#tag;René\n".encode("cp1252"))
    assert labelled_edges(graph) == {frozenset(("Zoë Ann", "René")), frozenset(("#tag", "René"))}
    assert "Windows-1252" in graph.cleaning.notes[0]


def test_hints_settle_what_is_open():
    Path("m.csv").write_text(",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n")
    assert labelled_edges(load("m.csv", format="matrix")) == EDGES
    Path("t.csv").write_text("day,buyer,seller\n" + each_edge("Monday,{},{}\n"))
    for columns in ("buyer,seller", (2, 3)):
        assert labelled_edges(load("t.csv", columns=columns)) == EDGES
    assert load("t.csv", format="bipartite", columns="buyer,seller").n == 6
    with pytest.raises(InputError, match="no header has buyer and price"):
        load("t.csv", columns="buyer,price")


def test_a_huge_header_allocates_nothing():
    assert read("*Vertices 999999999999\n*Edges\n1 2\n").n == 2


def test_too_many_vertices(monkeypatch):
    monkeypatch.setattr("cliquebench.graph.building.numbering.MAX_VERTICES", 3)
    with pytest.raises(InputError, match="more than 3 vertices"):
        read(PLAIN)


def test_objects_of_other_libraries():
    pairs = [(1, 2), (2, 3), (1, 3), (3, 4)]
    frame = pd.DataFrame([(0.5, v, u) for u, v in pairs], columns=["w", "target", "source"])
    matrix = scipy.sparse.coo_array(([1] * 4, tuple(zip(*pairs, strict=True))), shape=(5, 5))
    for source in (
        nx.DiGraph(pairs),
        igraph.Graph(pairs),
        matrix,
        frame,
        np.array(pairs, float),
        pairs,
    ):
        assert labelled_edges(load(source)) == EDGES
    mixed = nx.Graph([((0, 1), 7), (7, "7"), ("7", (0, 1))])
    assert [set(clique) for clique in cliques(mixed, 3)] == [set(mixed)]
    with pytest.raises(InputError, match="format='matrix'"):
        load(matrix.toarray())


@pytest.mark.parametrize("row", reference("formats.tsv"))
def test_real_files_of_every_format(row):
    graph = real(row["file"])
    assert (graph.n, graph.m) == (int(row["vertices_with_edges"]), int(row["m"]))


@pytest.mark.parametrize("row", reference("facts.tsv"))
def test_real_graphs_have_their_sizes(row):
    facts = structure_facts(real(row["file"]))
    assert [facts[name] for name in ("n", "m", "max_degree", "degeneracy")] == [
        int(row[name]) for name in ("vertices_with_edges", "m", "max_degree", "degeneracy")
    ]


@pytest.mark.parametrize("name", ["g.nde", "g.txt"])
@pytest.mark.parametrize("loop", [0, 1, 2])
def test_the_degrees_of_nde_may_count_a_loop_in_any_way(name, loop):
    Path(name).write_text(f"3\n0 {2 + loop}\n2 2\n1 2\n0 0\n0 1\n0 2\n1 2\n")
    graph = read_graph(Path(name))
    assert (graph.n, graph.m, graph.cleaning.self_loops) == (3, 3, 1)
