"""Every kind of input is read rightly, or refused with the way to read it."""

import gzip
import io
import os
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from kinds import OBJECTS, READ, TOLD, WARNED, frame, lines, matrix, named
from support import labelled_edges
from tables import draw, outcome

from cliquebench import InputError, load
from cliquebench.formats import text

FILE = Path("data")  # no extension gives the format away
SIZES = [(12, 0.5), (40, 0.2), (90, 0.1)]


def drawn(n, p):
    graph = nx.gnp_random_graph(n, p, seed=n)
    nx.add_path(graph, range(n))
    return graph


def shape(graph):
    """Equal for isomorphic graphs, and all but surely for no others."""
    if not isinstance(graph, nx.Graph):
        graph = nx.Graph(graph.edges().tolist())
    return sorted(
        (nx.triangles(graph, v), sorted(graph.degree(w) for w in graph[v])) for v in graph
    )


@pytest.mark.parametrize("kind", READ)
def test_what_is_read(kind):
    for size in SIZES:
        READ[kind](graph := drawn(*size), FILE)
        assert shape(load(FILE)) == shape(graph), size


@pytest.mark.parametrize(
    "kind", [k for k in READ if "6" not in k and "dense" not in k and "matrix" not in k]
)
def test_a_file_is_told_from_its_start(kind):
    READ[kind](graph := drawn(3000, 0.002), FILE)
    found = load(FILE)
    assert (found.n, found.m) == (len(graph), graph.size())


@pytest.mark.parametrize("kind", READ)
def test_files_saved_again_on_windows(kind):
    READ[kind](graph := drawn(*SIZES[1]), FILE)
    content = FILE.read_bytes()
    if b"\0" in content or kind == "zstd":
        FILE.write_bytes(gzip.compress(content))
    else:
        encoding = "utf-8-sig" if content.startswith(b"<") else "utf-16"
        FILE.write_bytes((content.decode().replace("\n", "\r\n") + "\r\n").encode(encoding))
    assert shape(load(FILE)) == shape(graph)


@pytest.mark.parametrize("kind", TOLD)
def test_what_is_refused_and_the_flag_that_reads_it(kind):
    write, message, options = TOLD[kind]
    for size in SIZES:
        write(graph := drawn(*size), FILE)
        with pytest.raises(InputError, match=f"^data.*{message}"):
            load(FILE)
        assert not options or shape(load(FILE, **options)) == shape(graph)


@pytest.mark.parametrize("kind", WARNED)
def test_what_draws_a_warning(kind):
    write, message = WARNED[kind]
    write(drawn(*SIZES[1]), FILE)
    assert message in " ".join(load(FILE).cleaning.notes)


SHAPES = {
    "path": nx.path_graph(30),
    "cycle": nx.cycle_graph(30),
    "star": nx.star_graph(30),
    "clique": nx.complete_graph(70),
    "tree": nx.DiGraph((v, random.Random(v).randrange(v)) for v in range(1, 60)),
    "two sides": nx.complete_bipartite_graph(6, 9),
    "grid": nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6)),
    "sparse": nx.gnm_random_graph(3000, 2500, seed=1),
    "random": drawn(40, 0.2),
}
EXTRAS = ["", " 1", " 0.25", " {w}", " {w} 1247658439", " friend", " {w} met at work", " 0 0 1 0"]


@pytest.mark.parametrize("name", SHAPES)
def test_plain_edge_lists_raise_no_doubt(name):
    chance = random.Random(1)
    for graph in (SHAPES[name], named(SHAPES[name])):
        for extra in EXTRAS:
            rows = (f"{u} {v}{extra.format(w=chance.randint(1, 5))}\n" for u, v in graph.edges)
            FILE.write_text("".join(rows), encoding="utf-8")
            found = load(FILE)
            assert labelled_edges(found) == {frozenset(map(str, edge)) for edge in graph.edges}, (
                extra
            )
            assert not found.cleaning.notes, extra


def test_random_tables_are_read_or_refused():
    told = [
        table for table in map(draw, [*range(300), 1868, 2485, 3596, 4186, 7280]) if table.is_told
    ]
    found = Counter((table.header == "sure", outcome(table)) for table in told)
    assert found.keys() <= {(True, "read"), (False, "read"), (False, "refused")}
    assert found[False, "refused"] < len(told) / 5


@pytest.mark.parametrize("cell", ["2.5", "3;4", "2021-05-01"])
def test_a_row_beyond_the_sample_that_contradicts_it_is_an_error(cell):
    FILE.write_text("".join(f"{v},{v // 2}\n" for v in range(1, 5000)) + f"7,{cell}\n")
    with pytest.raises(InputError, match=f"line 5000: .*'{cell}' is none"):
        load(FILE)


def test_a_format_overrules_a_doubt_with_a_warning():
    lines("{i} {u} {v}")(drawn(12, 0.5), FILE)
    assert "running index" in load(FILE, format="edges").cleaning.notes[0]
    assert not load(FILE, columns="1,2").cleaning.notes


def test_labels_that_meet_no_other_spelling_keep_their_order():
    FILE.write_text("3.0e+00 1.0e+00\n1.0e+00 2.0e+00\n")
    assert load(FILE).labels.of(np.arange(3)) == ["3.0e+00", "1.0e+00", "2.0e+00"]


def test_two_sides_stay_apart():
    table = pd.DataFrame([[1, 0, 1, 1], [1, 1, 0, 0], [0, 0, 0, 1]], list("abc"), list("abxy"))
    wanted = {frozenset((u, f"right:{v}")) for u, v in ("aa", "ax", "ay", "ba", "bb", "cy")}
    table.to_csv(FILE)
    for source in (FILE, table):
        assert labelled_edges(load(source, format="biadjacency")) == wanted
    assert load([(1, 1), (1, 2), (2, 1)], format="bipartite").n == 4


@pytest.mark.parametrize("kind", OBJECTS)
def test_objects(kind):
    make, options = OBJECTS[kind]
    for size in SIZES:
        graph = drawn(*size)
        assert shape(load(make(graph), **options)) == shape(graph)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (matrix(drawn(9, 0.5)).tolist(), "format='matrix'"),
        (pd.DataFrame([(1, 2, 1), (2, 3, 1), (3, 4, 1)]), "format='edges'"),
        ([[1, 2, 3], [2, 3, 1]], "format='edge-index'"),
        (frame(drawn(12, 0.5)).reset_index().to_numpy(), "columns='2,3'"),
        ([([1], [2])], "cannot be read"),
        ([(1, pd.NA)], "cannot be read"),
        ({"a": 1}, "neighbours"),
        (np.zeros((2, 2, 2)), "shape"),
        (pd.Series([1, 2]), "pair of labels"),
        (7, "cannot be read"),
        ({"p": [1, 2, 1], "q": [2, 3, 3]}, "format='edges', or format='adjlist'"),
        ({"a": nx.path_graph(3)}, "dict of graphs"),
        (list(combinations(range(7), 3)), "cliques"),
    ],
)
def test_objects_that_are_not_understood(source, message):
    with pytest.raises(InputError, match=message):
        load(source)


def npy_header(shape):
    file = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        file, {"descr": "<i8", "fortran_order": False, "shape": shape}
    )
    return file.getvalue()


HUGE = "9" * 15


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"a":' * 5000, "nested over 100"),
        ('{"source":1,"target":2}\n{"a":' + "[" * 500, "line 2: nested over 100"),
        ("[(" * 5000, "nested over 100"),
        ("<gexf>" + "<a>" * 5000, "nested over 100"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><gexf/>', "entities"),
        (":~~~~~~~~??", "promises"),
        (npy_header((10**12, 2)), "up to 4 GB"),
        (npy_header((10**8, 2)), "cut off"),
        (f"AdjacencyGraph\n{HUGE}\n{HUGE}\n0\n", "cut off"),
        (f"%%MatrixMarket matrix array real general\n{HUGE} {HUGE}\n1\n", "cut off"),
        (f"*Vertices {HUGE}\n*Matrix\n0 1\n", "cut off"),
        (f"25\np edge {HUGE} 1\n\0\0", "cut off"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_sizes_and_nesting_are_limited(content, message):
    FILE.write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(InputError, match=message):
        load(FILE)


def test_what_is_read_whole_is_limited():
    blocks = (text.Block(b" " * 100, line) for line in range(10**9))
    with pytest.raises(InputError, match="read up to"):
        text.whole_text("g.json", blocks, 1000)


@pytest.mark.slow
def test_damaged_files_of_every_kind_give_a_graph_or_our_own_error():
    checked = {**os.environ, "NUMBA_BOUNDSCHECK": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run(
        [sys.executable, "-m", "fuzz"], env=checked, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr[-2000:]


@pytest.mark.parametrize("above", ["Report,,\n,,\n", "Values,,\n", "sep=,\n"])
@pytest.mark.parametrize("by_index", [True, False])
def test_a_title_makes_no_list_of_neighbours(tmp_path, above, by_index):
    graph, path = named(nx.gnm_random_graph(14, 40, seed=1)), tmp_path / "g.csv"
    if by_index:
        graph = nx.convert_node_labels_to_integers(graph)
        path.write_text(above + frame(graph, "buyer", "seller").to_csv())
    else:
        rows = "".join(f"{u},likes,{v}\n" for u, v in graph.edges)
        path.write_text(f"{above}subject,predicate,object\n{rows}".replace(",", "\t"))
    found = load(path)
    assert (found.n, found.m) == (14, 40)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("```csv\n1,2\n2,3\n```\n", "Markdown"), ('// saved\n[{"from": 1, "to": 2}]', "comment")],
)
def test_a_wrapped_file_is_refused(tmp_path, text, cause):
    (tmp_path / "g.txt").write_text(text)
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "g.txt")
