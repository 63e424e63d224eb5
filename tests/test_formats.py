import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from pathlib import Path

import pytest
from support import labelled_edges, real, reference

from cliquebench import InputError
from cliquebench.formats import text
from cliquebench.formats.read import read_graph
from cliquebench.graph.facts import basic_facts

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


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def tarred(members, compression=""):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode=f"w:{compression}") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content.encode()))
    return file.getvalue()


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
        assert basic_facts(read(head + "1 1\n1 2\n2 1\n"))["n"] == 4


def test_cleaning_is_reported():
    facts = basic_facts(read("1 2\n2 1\n1 2\n5 5\n"))
    names = ("n", "m", "n_in_file", "self_loops", "duplicates")
    assert [facts[name] for name in names] == [2, 1, 3, 1, 2]


@pytest.mark.parametrize("content", ["", "\n\n", "# nothing\n", "source,target\n"])
def test_empty_files_are_empty_graphs(content):
    assert read(content).n == 0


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
    "two graphs": (zipped({"a.edges": PLAIN, "b.edges": PLAIN}), "several graphs"),
}


@pytest.mark.parametrize("form", BROKEN)
def test_broken_files_name_the_line_and_cause(form):
    content, message = BROKEN[form]
    with pytest.raises(InputError, match=f"g.txt.*{message}"):
        read(content)


@pytest.mark.parametrize("row", reference("facts.tsv"))
def test_real_graphs_have_their_sizes(row):
    facts = basic_facts(real(row["file"]))
    assert [facts[name] for name in ("n", "m", "max_degree", "degeneracy")] == [
        int(row[name]) for name in ("vertices_with_edges", "m", "max_degree", "degeneracy")
    ]
