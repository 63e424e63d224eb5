"""`--min-weight` keeps the same edges in every format that has weights."""

import json
import math
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st
from kinds import into_file, text
from support import cli, cli_json, parsed_records, read_csv

from cliquebench import InputError, load

FILE, LEAST = Path("data"), 4


def drawn():
    graph = nx.gnp_random_graph(14, 0.5, seed=2)
    nx.set_edge_attributes(graph, {e: 1 + i % 7 for i, e in enumerate(graph.edges)}, "weight")
    return graph


def rows(row, head=""):
    def make(graph):
        edges = graph.edges(data="weight")
        lines = (row.format(u=u, v=v, w=w, U=u + 1, V=v + 1) + "\n" for u, v, w in edges)
        return head.format(n=len(graph), m=graph.size()) + "".join(lines)

    return text(make)


def metis(graph):
    lists = (" ".join(f"{w + 1} {graph[v][w]['weight']}" for w in graph[v]) for v in graph)
    return "\n".join([f"{len(graph)} {graph.size()} 1", *lists]) + "\n"


def ligra(graph):
    lists = nx.to_scipy_sparse_array(graph)
    numbers = [len(graph), lists.nnz, *lists.indptr[:-1], *lists.indices, *lists.data]
    return "\n".join(["WeightedAdjacencyGraph", *map(str, numbers)]) + "\n"


def as_igraph(graph):
    copy = igraph.Graph.from_networkx(graph)
    copy.vs["name"] = [f"v{v}" for v in graph]
    return copy


def triples(graph):
    return list(graph.edges(data="weight"))


frame = nx.to_pandas_edgelist
FILES = {
    "three columns": rows("{u} {v} {w}"),
    "konect": rows("{U} {V} {w} 1247658439", "% sym positive\n"),
    "string": rows("p{u} p{v} 17 {w}", "protein1 protein2 textmining combined_score\n"),
    "decimal commas": rows('"{w},25";{u};{v};2001', "Weight;from;to;year\n"),
    "exponents": rows("{u},{v},x,{w}00e-2"),
    "networkx": nx.write_edgelist,
    "networkx tuples": lambda g, path: nx.write_edgelist(
        nx.relabel_nodes(g, lambda v: (v, 0)), path
    ),
    "mtx": into_file(lambda file, g: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(g))),
    "dense mtx": into_file(lambda file, g: scipy.io.mmwrite(file, nx.to_numpy_array(g))),
    "dimacs": rows("a {U} {V} {w}", "p sp {n} {m}\n"),
    "metis": text(metis),
    "ligra": text(ligra),
    "pajek": lambda g, path: nx.write_pajek(nx.relabel_nodes(g, str), path),
    "lgl": lambda g, path: as_igraph(g).write_lgl(str(path)),
    "multiline": nx.write_multiline_adjlist,
    "gdf": rows("{u},{v},{w}", "nodedef>name\nedgedef>node1,node2,weight DOUBLE\n"),
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "xgmml": text(
        lambda g: (
            "<graph>"
            + "".join(
                f'<edge source="{u}" target="{v}"><att name="weight" value="{w}"/></edge>'
                for u, v, w in triples(g)
            )
            + "</graph>"
        )
    ),
    "node-link": text(lambda g: json.dumps(nx.node_link_data(g))),
    "adjacency data": text(lambda g: json.dumps(nx.adjacency_data(g))),
    "cytoscape": text(lambda g: json.dumps(nx.cytoscape_data(g))),
    "json of dicts": text(lambda g: json.dumps(nx.to_dict_of_dicts(g))),
    "json columns": lambda g, path: frame(g).to_json(path),
    "json lines": lambda g, path: frame(g).to_json(path, orient="records", lines=True),
    "printed": text(lambda g: str(triples(g))),
    "parquet": lambda g, path: frame(g).to_parquet(path),
    "parquet of text": lambda g, path: frame(nx.relabel_nodes(g, str)).to_parquet(path),
    "npy": into_file(lambda file, g: np.save(file, np.array(triples(g)))),
    "npz": into_file(
        lambda file, g: np.savez(file, edge_index=np.array(g.edges).T, edge_weight=frame(g).weight)
    ),
    "sparse": into_file(lambda file, g: scipy.sparse.save_npz(file, nx.to_scipy_sparse_array(g))),
}
OBJECTS = {
    "networkx": lambda g: g,
    "igraph": as_igraph,
    "scipy": nx.to_scipy_sparse_array,
    "frame": frame,
    "adjacency frame": nx.to_pandas_adjacency,
    "triples": triples,
    "edges with data": lambda g: g.edges(data=True),
    "records": lambda g: frame(g).to_dict("records"),
    "columns": lambda g: frame(g).to_dict("list"),
    "neighbours": nx.to_dict_of_dicts,
    "series": lambda g: frame(g).set_index(["source", "target"]).weight,
}


def check(source, **options):
    whole, heavy = drawn(), nx.Graph(edge[:2] for edge in triples(drawn()) if edge[2] >= LEAST)
    found = load(source, min_weight=LEAST, **options)
    assert nx.is_isomorphic(nx.Graph(found.edges().tolist()), heavy)
    assert found.name.endswith(f"(weight ≥ {LEAST})")
    assert load(source, **options).m == whole.size()


@pytest.mark.parametrize("kind", FILES)
def test_files(kind):
    FILES[kind](drawn(), FILE)
    check(FILE)


@pytest.mark.parametrize("kind", OBJECTS)
def test_objects(kind):
    check(OBJECTS[kind](drawn()))


def test_a_matrix_as_text():
    nx.to_pandas_adjacency(drawn()).to_csv(FILE)
    check(FILE, format="matrix")


@given(st.floats(-1e30, 1e30).filter(lambda x: not 0 < abs(x) < 1e-30), st.sampled_from(["r", "e"]))
def test_a_weight_is_read_to_its_last_digits(weight, style):
    spelt = repr(weight) if style == "r" else f"{weight:.17E}"
    FILE.write_text(f"1 2 {spelt}\n")
    assert load(FILE, min_weight=weight).m == 1
    assert load(FILE, min_weight=weight + 100 * math.ulp(weight)).m == 0


def test_the_column_is_chosen_or_asked_for():
    FILE.write_text("from,to,calls,mails\na,b,1,9\nb,c,9,1\nc,d,,1\n")
    with pytest.raises(InputError, match="--weight calls or --weight mails"):
        load(FILE, min_weight=5)
    for weight in "calls", 3:
        graph = load(FILE, min_weight=5, weight=weight)
        assert graph.cleaning.first_edge == ("b", "c")
        assert graph.cleaning.notes == ("1 row(s) have no weight, and were left out",)
        assert list(graph.lone.labels(graph.labels)) == ["a", "d"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("1 2\n2 3\n", {}, "no edge has a weight"),
        ("from,to,w\n1,2,3\n2,3,4\n3,4,heavy\n", {}, "line 4: the weight is not a number"),
        ("from,to,w\n1,2,3\n", {"weight": "size"}, "no column of weights 'size'"),
        ('[{"from": 1, "to": 2, "size": 3}]', {}, "Give --weight with one of: size"),
        ("1 2 3\n", {"min_weight": math.nan}, "finite number"),
        ("1 2 3\n", {"min_weight": None, "weight": "3"}, "Give that too"),
    ],
)
def test_what_cannot_be_weighed(content, options, message):
    FILE.write_text(content)
    with pytest.raises(InputError, match=message):
        load(FILE, **{"min_weight": 1, **options})


def test_only_a_users_own_graph_has_weights():
    for source in "gnp:n=9:p=0.5", load(pd.DataFrame([(1, 2)])):
        with pytest.raises(InputError, match=r"min.weight"):
            load(source, min_weight=1)


def test_each_threshold_has_its_own_cache_and_name():
    FILE.write_text("from,to,weight\na,b,2\nb,c,2\na,c,-1\nc,d,2\nb,d,2\n")
    assert cli_json("count", FILE, "-k3", "--min-weight", -1)["graph"] == "data (weight ≥ -1)"
    compare = ("compare", "count", FILE, "-k3", "--algo", "kclist", "--repeats", 1)
    said = cli(*compare, "--min-weight", 0).stderr
    assert said.count("1 of 5 rows weigh less than 0") == 1
    assert [record["value"] for record in parsed_records()] == [1]
    assert read_csv("results/compare/summary.csv")[0]["Graph"] == "data (weight ≥ 0)"
    assert "--min-weight 0" in next(Path("results/studies").glob("*/index.html")).read_text()
