"""Output formats, names of nodes, and the first start."""

import json
import os
from itertools import combinations
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from support import cli, random_edges

import cliquebench
from cliquebench.cli.writing import Destination
from cliquebench.formats.answers.cells import guarded, unguarded
from cliquebench.formats.answers.reading import read_answer
from cliquebench.formats.answers.writers import FORMATS, Kind
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import NOTICE

NAMES = [
    "Doe, Jane",
    'the "boss"',
    "Ann Lee",
    "Žofia",
    "名前",
    "=1+1",
    "'@x",
    "<a&b>",
    "7",
    "vertex",
]
TEAMS = [NAMES[:3], NAMES[3:7], NAMES[6:]]
EDGES = [pair for team in TEAMS for pair in combinations(team, 2)]


def cells(path, **options):
    return pd.read_csv(path, dtype=str, keep_default_na=False, **options)


def read_elsewhere(path, output_format):
    if output_format == "json":
        return json.loads(path.read_bytes())["cliques"]
    if output_format == "table":
        return [[*map(unguarded, rows.vertex)] for _, rows in cells(path).groupby("clique")]
    if output_format == "csv":
        rows = cells(path, header=None, names=range(4)).to_numpy().tolist()
        return [[unguarded(cell) for cell in row if cell] for row in rows]
    if output_format == "tsv":
        return [line.split("\t") for line in path.read_text("utf-8").splitlines()]
    graph = nx.read_graphml(path)
    assert set(map(frozenset, graph.edges)) == set(map(frozenset, EDGES))
    numbers = {node: text.split() for node, text in graph.nodes(data="cliques", default="")}
    return [[node for node in graph if n in numbers[node]] for n in set().union(*numbers.values())]


def as_sets(rows):
    return sorted(map(sorted, rows))


@pytest.mark.parametrize("output_format", FORMATS)
def test_each_format_comes_back_whole(output_format):
    graph, path = cliquebench.load(EDGES), Path("answer")
    teams = Groups.of_lists([[graph.labels.find(name) for name in team] for team in TEAMS])
    Destination(path, output_format).write(graph, Kind("ecc"), teams)
    assert as_sets(read_elsewhere(path, output_format)) == as_sets(TEAMS)
    assert as_sets(read_answer(path, graph.labels).groups.labelled(graph.labels)) == as_sets(TEAMS)

    cover = Groups.of_lists([[v] for v in range(graph.n - 1)])
    smaller = cliquebench.load([edge for edge in EDGES if "vertex" not in edge])
    Destination(path, output_format).write(smaller, Kind("cover", True), cover)
    assert sorted(read_answer(path, smaller.labels).groups.members) == cover.members.tolist()
    Destination(path, output_format).write(smaller, Kind("pack"), Groups.of_lists([]))
    assert read_answer(path, smaller.labels).groups.size == 0


@pytest.mark.parametrize("output_format", FORMATS[1:])
def test_listing_and_verifying_in_each_format(output_format):
    pd.DataFrame(EDGES, columns=["from", "to"]).to_csv("people.csv", index=False)
    cli("list", "people.csv", "--maximal", "-o", "teams", "--output-format", output_format)
    assert as_sets(read_elsewhere(Path("teams"), output_format)) == as_sets(TEAMS)
    assert cli("verify", "ecc", "people.csv", "teams").stdout == "valid\n"


def test_a_table_saved_by_a_spreadsheet():
    graph = cliquebench.load(EDGES)
    Path("t.csv").write_bytes(
        "clique;vertex\r\n2;Žofia\r\n1;Doe, Jane\r\n2;7\r\n;\r\n".encode("cp1252")
    )
    found = read_answer(Path("t.csv"), graph.labels).groups.labelled(graph.labels)
    assert found == [("Žofia", "7"), ("Doe, Jane",)]
    Path("t.csv").write_text("clique,vertex\n1,Ann Lee\n1,nobody\n")
    with pytest.raises(cliquebench.InputError, match=r"t\.csv, line 3: .*'nobody'"):
        read_answer(Path("t.csv"), graph.labels)


@pytest.mark.parametrize(
    "text",
    [
        '"clique","vertex"\n1,"Ann Lee"\n2,"Doe, Jane"\n1,"7"\n',
        'Clique , VERTEX \n1 , Ann Lee \n2, "Doe, Jane"\n 1, 7\n',
        "sep=;\nOur teams;\n\nvertex;clique;\nAnn Lee;1;\nDoe, Jane;2;\n7;1;\n",
        ',clique,vertex,note\n0,1,Ann Lee,"on\nleave"\n1,2,"Doe, Jane",\n2,1,7\n',
        'clique,vertex\n1,Ann Lee\nreserve,"Doe, Jane"\n1.0,7\n',
        "# teams\nclique\tvertex\n1\tAnn Lee\n2\tDoe, Jane\n# more\n1\t7\n",
    ],
)
def test_a_table_is_read_by_the_names_of_its_columns(text):
    labels = cliquebench.load(EDGES).labels
    Path("t.csv").write_text(text)
    found = read_answer(Path("t.csv"), labels).groups.labelled(labels)
    assert found == [("Ann Lee", "7"), ("Doe, Jane",)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("clique,vertex\n1,7\n1,Doe, Jane\n", "line 3: the row has more cells"),
        ("clique,vertex\n1,7\n,Ann Lee\n", "line 3: a row needs a clique's number"),
        ("clique,vertex\n1,7\nn/a,Ann Lee\n", "line 3: a row needs a clique's number"),
        ("clique,vertex\n1,7\n#REF!,Ann Lee\n", "line 3: a row needs a clique's number"),
        ("# ours\n7,Ann Lee\nclique,vertex\n1,7\n", "line 3: the graph has no vertex 'clique'"),
    ],
)
def test_no_cell_or_row_of_a_table_is_dropped(text, cause):
    Path("t.csv").write_text(text)
    with pytest.raises(cliquebench.InputError, match=cause):
        read_answer(Path("t.csv"), cliquebench.load(EDGES).labels)


@pytest.mark.parametrize(
    "text",
    [
        '"1"\t"2"\t"3"\n"3"\t"4"\n',
        "1, 2 , 3\n3, 4\n",
        "sep=;\n1;2;3\n3;4;\n",
        "#ours\n1,2,3.0\n3,4,\n",
        '{"cliques": [[1, "2", 3.0], [3.0, 4]]}',
    ],
)
def test_rows_as_other_programs_save_them(text):
    labels = cliquebench.load([(1, 2), (3, 4)]).labels
    Path("rows").write_text(text)
    assert read_answer(Path("rows"), labels).groups.labelled(labels) == [(1, 2, 3), (3, 4)]


@pytest.mark.parametrize(
    "text", ["vertex\n4\n\n1\n", "Our cover\nVertex\n4.0\n# more\n1", "vertex\n4,\n1;\n"]
)
def test_a_cover_as_one_column(text):
    labels = cliquebench.load([(1, 2), (3, 4)]).labels
    Path("cover").write_text(text)
    assert read_answer(Path("cover"), labels).groups.labelled(labels) == [(4,), (1,)]
    Path("cover").write_text("vertex\n4\n1 2\n")
    with pytest.raises(cliquebench.InputError, match="line 3: the graph has no vertex '1 2'"):
        read_answer(Path("cover"), labels)


@pytest.mark.parametrize("text", ["1\t2\n#DIV/0!\t4\n", "vertex\n#N/A\n", "1\n1.000\n"])
def test_a_damaged_row_is_neither_skipped_nor_guessed(text):
    Path("rows").write_text(text)
    with pytest.raises(cliquebench.InputError, match="line 2: the graph has no vertex"):
        read_answer(Path("rows"), cliquebench.load([(1, 2), (3, 4)]).labels)


@pytest.mark.parametrize("output_format", ["csv", "table"])
def test_a_label_that_is_spelled_exactly_comes_first(output_format):
    graph, path = cliquebench.load([("a", " a"), ("7", "7.0")]), Path("answer")
    Destination(path, output_format).write(graph, Kind("ecc"), Groups.of_rows(graph.edges()))
    assert read_answer(path, graph.labels).groups.members.tolist() == graph.edges().ravel().tolist()


def test_a_node_is_in_an_answer_or_is_not():
    graph, path = cliquebench.load([(1, 2)]), Path("answer")
    Destination(path, "graphml").write(graph, Kind("cover", True), Groups.of_lists([[0]]))
    path.write_text(path.read_text().replace(">true<", ">yes<"))
    with pytest.raises(cliquebench.InputError, match="node '1' is not true or false"):
        read_answer(path, graph.labels)


@pytest.mark.parametrize("label", ["=1+1", "+a", "-b", "@c", " =d", "'=e", "''-f", "'g", "-5", "h"])
def test_no_cell_is_a_formula(label):
    assert guarded(label).lstrip()[0] not in "=+-@" or label == "-5"
    assert unguarded(guarded(label)) == label


def test_a_csv_name_keeps_its_tabs_and_gets_a_hint():
    Path("g.txt").write_text("1 2\n2 3\n1 3\n")
    assert "--output-format csv" in cli("pack", "g.txt", "-k", 3, "-o", "teams.csv").stderr
    assert Path("teams.csv").read_text() == "1\t2\t3\n"
    assert cli("pack", "g.txt", "-k", 3, "--output-format", "csv").stdout == "1,2,3\n"
    assert "Choose from" in cli("pack", "g.txt", "-k", 3, "--output-format", "x", code=2).stderr


def write_json(graph, path):
    Path(path).write_text(json.dumps(nx.node_link_data(graph, edges="links")))


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, write_json])
def test_nodes_are_named_by_the_chosen_attribute(write):
    graph = nx.relabel_nodes(nx.path_graph(5), lambda v: f"n{v}")
    nx.set_node_attributes(graph, {"n0": "Ann", "n1": "Bo Li", "n2": "Cy", "n3": "Cy"}, "fullname")
    write(graph, "people")
    named = cliquebench.load("people", label="fullname")
    assert [named.labels[v] for v in range(5)] == ["Ann", "Bo Li", "Cy (n2)", "Cy (n3)", "n4"]
    assert named.digest == cliquebench.load("people").digest
    with pytest.raises(cliquebench.InputError, match=r"people: .*Did you mean 'fullname'"):
        cliquebench.load("people", label="fulname")


def test_names_are_offered():
    graph = nx.relabel_nodes(nx.complete_graph(3), lambda v: f"n{v}")
    nx.set_node_attributes(graph, {"n0": "Ann", "n1": "Bo", "n2": "Cy"}, "name")
    nx.write_graphml(graph, "g.graphml")
    assert "--label name" in cli("list", "g.graphml", "-k", 3).stderr
    assert cli("list", "g.graphml", "-k", 3, "--label", "name").stdout == "Ann\tBo\tCy\n"


def test_a_first_start_says_so_and_compiles_no_search(tmp_path):
    Path("g.txt").write_text("".join(f"{u} {v}\n" for u, v in random_edges(8, 0.6, 1)))
    cold = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    first, second = (cli("cover", "g.txt", "-k", 3, env=cold) for _ in range(2))
    assert (first.stderr.count(NOTICE), second.stderr.count(NOTICE)) == (1, 0)
    compiled = {path.name.partition(".")[0] for path in tmp_path.glob("kernels/**/*.nbi")}
    assert "witness" in compiled
    assert not compiled & {"walk", "bound", "kccb", "relaxation"}
