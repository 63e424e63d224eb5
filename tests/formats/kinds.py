"""One graph as every kind of file and object that people bring, mostly written by the real library.

Each maker takes a networkx graph on the vertices 0..n-1, and a path.
"""

import csv
import io
import json
import zipfile
from itertools import count

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

from cliquebench.formats.archive import zstd

WORDS = ["Okapi", "tapir", "Yak", "ibex", "Lémur", "gnu", "dingo", "Heron", "newt", "vole"]


def named(graph, joint="_"):
    words = {v: f"{WORDS[v % 10]}{joint}{WORDS[v // 10 % 10]}{v // 100 or ''}" for v in graph}
    return nx.relabel_nodes(graph, words)


def weighted(graph):
    graph = graph.copy()
    for i, (u, v) in enumerate(graph.edges):
        graph[u][v].update(weight=0.5 + i % 7, kind="a, b")
    return graph


def frame(graph, *columns):
    return pd.DataFrame(list(graph.edges), columns=columns or None)


def text(make):
    return lambda graph, path: path.write_text(make(graph), encoding="utf-8")


def lines(row, head="", names=False, tail=""):
    """`row` gets the ends u and v, the same from 1 as U and V, and the row's number i."""

    def make(graph):
        shown = dict(zip(graph, named(graph), strict=True)) if names else {v: v for v in graph}
        sizes = {"n": len(graph), "m": graph.size()}
        rows = (
            row.format(
                u=shown[u],
                v=shown[v],
                U=u + 1,
                V=v + 1,
                i=i,
                key=7000 + i,
                t=20 * (i // 2) + 10**6,
                day=i % 28 + 1,
            )
            for i, (u, v) in enumerate(graph.edges)
        )
        return head.format(**sizes) + "".join(f"{each}\n" for each in rows) + tail

    return text(make)


def vertices_then_edges(head, vertex, border, edge, tail=""):
    def make(graph):
        names = dict(zip(graph, named(graph), strict=True))
        above = (vertex.format(v=v, V=v + 1, name=names[v], degree=graph.degree(v)) for v in graph)
        below = (edge.format(u=u, v=v, U=u + 1, V=v + 1) for u, v in graph.edges)
        start = head.format(n=len(graph), m=graph.size())
        return "\n".join(filter(None, [start, *above, border, *below, tail])) + "\n"

    return text(make)


def neighbours(row, head="", joint=" ", names=False):
    def make(graph):
        graph = named(graph) if names else graph
        rows = (
            row.format(v=v, d=graph.degree(v), all=joint.join(map(str, graph[v]))) for v in graph
        )
        return head.format(n=len(graph)) + "\n".join(rows) + "\n"

    return text(make)


def as_json(make, **how):
    return text(lambda graph: json.dumps(make(graph), **how))


def matrix(graph):
    return nx.to_numpy_array(graph, dtype=int, weight=None)


def matrix_text(graph):
    return "".join(" ".join(map(str, row)) + "\n" for row in matrix(graph))


def with_igraph(method):
    def write(graph, path):
        copy = igraph.Graph(n=len(graph), edges=list(graph.edges))
        copy.vs["name"] = [f"v{v}" for v in graph]
        copy.es["weight"] = 1.5
        getattr(copy, method)(str(path))

    return write


def into_file(save):
    def write(graph, path):
        with path.open("wb") as file:
            save(file, graph)

    return write


def binary_dimacs(graph, path):
    head = f"c mine\np edge {len(graph)} {graph.size()}\n".encode()
    rows = (np.packbits(row[: v + 1]).tobytes() for v, row in enumerate(matrix(graph)))
    path.write_bytes(b"%d\n" % len(head) + head + b"".join(rows))


def ligra(graph):
    lists = nx.to_scipy_sparse_array(graph)
    numbers = [len(graph), lists.nnz, *lists.indptr[:-1], *lists.indices]
    return "\n".join(["AdjacencyGraph", *map(str, numbers)]) + "\n"


def with_zeros(file, graph):
    entries = scipy.sparse.tril(
        nx.to_scipy_sparse_array(nx.compose(graph, nx.path_graph(graph)))
    ).tocoo()
    entries.data = np.array(
        [2.5e-10 * graph.has_edge(*pair) for pair in zip(entries.row, entries.col, strict=True)]
    )
    scipy.io.mmwrite(file, entries)


def ogb(graph, path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("set/raw/edge.csv", frame(graph).to_csv(header=False, index=False))
        archive.writestr("set/raw/edge-feat.csv", "0.5\n")
        archive.writestr("set/raw/num-edge-list.csv", f"{graph.size()}\n")


def metis_floats(graph):
    rows = (" ".join(f"{w + 1} {0.25 * (v + w)}" for w in graph[v]) for v in graph)
    return "\n".join([f"{len(graph)} {graph.size()} 1", *rows]) + "\n"


def odd_spaces(graph):
    numbers = count()
    rows = (f"{u},{v}" for u, v in named(graph, " ").edges)
    return "from,to\n" + "".join(r.replace(" ", "\u00a0 "[next(numbers) % 2]) + "\n" for r in rows)


def records(graph):
    return [{"weight": 2, "from": u, "to": v} for u, v in named(graph).edges]


def grid_names(graph):
    return nx.relabel_nodes(graph, {v: divmod(v, 5) for v in graph})


READ = {
    "sif": lines("{u}\tbinds to\t{v}", names=True),
    "sif with lists": text(
        lambda g: "".join(f"{v} pp {' '.join(h[v])}\n" for h in [named(g)] for v in h)
    ),
    "adjlist": nx.write_adjlist,
    "adjlist with names": lambda g, path: nx.write_adjlist(named(g), path),
    "adjlist, both directions": neighbours("{v} {all}"),
    "adjlist as csv": neighbours("{v};{all}", joint=";", names=True),
    "adjlist with colons": neighbours("{v}: {all}", joint=", "),
    "multiline adjlist": nx.write_multiline_adjlist,
    "lad": neighbours("{d} {all}", "{n}\n"),
    "lgl": with_igraph("write_lgl"),
    "ncol": with_igraph("write_ncol"),
    "ligra": text(ligra),
    "biogrid": lines(
        "{key}\t{U}\t{V}\tY2H", "#Interaction ID\tGene Interactor A\tGene Interactor B\tSystem\n"
    ),
    "neo4j": vertices_then_edges(
        '"_id","_labels","_start","_end","_type"', '"{v}",":P",,,', "", ',,"{u}","{v}","KNOWS"'
    ),
    "triples": lines("{u}\tlikes\t{v}", "subject\tpredicate\tobject\n", names=True),
    "pandas with index": lambda g, path: frame(g, "buyer", "seller").to_csv(path),
    "pandas without names": lambda g, path: frame(g).to_csv(path),
    "pandas without names or index": lambda g, path: frame(named(g)).to_csv(path, index=False),
    "R's write.table": lines('"{key}" "{u}" "{v}"', '"V1" "V2"\n', names=True),
    "R's write.table, named": lines('"{key}" {u} {v}', '"from" "to"\n'),
    "R's write.csv": lines('"{key}",{u},{v}', '"","who","whom"\n'),
    "key first": lines("{key},{u},{v}", "row,author1,author2\n"),
    "date first": lines("2021-03-{day:02}T08:00|{u}|{v}", "when|payer|payee\n"),
    "a list in a cell": lines("{u},{v},x{i};y;z", names=True),
    "a tab, then blanks": lines("{U}\t{V} 1 {t}"),
    "blanks, and commas in quotes": lines(
        '{u} {v} "[{i}, {t}]"', "Source Target span\n", names=True
    ),
    "years named like ends": lines("{u},{v},19{day:02},2020", "person_a,person_b,start,end\n"),
    "months named like ends": lines("{u},{v},May {day},June 1", "node1,node2,start,end\n"),
    "ends at the far right": lines("{key},True,x,{u},{v}", "osmid,oneway,road,u,v\n"),
    "stray quotes": lines('{u}\t{v}\t"Track {i}', "from\tto\ttitle\n", names=True),
    "notes on several lines": lines('{u},{v},"Yes, {i}\n\nand, so, on"', "from,to,note\n"),
    "a first edge like a header": text(
        lambda g: "".join(f"node{u + 1} node{v + 1}\n" for u, v in sorted(g.edges))
    ),
    "adjlist of tuples": lambda g, path: nx.write_adjlist(grid_names(g), path),
    "adjlist with semicolons at the end": neighbours(" {v} : {all};", names=True),
    "links by position": as_json(
        lambda g: {
            "nodes": [{"id": v + 1} for v in range(len(g))],
            "links": [{"source": u, "target": v} for u, v in g.edges],
        }
    ),
    "known header above text": lines("{u},{v}", "Person A,Person B\n", names=True),
    "pace": lines("{U} {V}", "c mine\np td {n} {m}\n"),
    "dimacs without a word": lines("e {U} {V}", "p {n} {m}\n"),
    "binary dimacs": binary_dimacs,
    "n and m on two lines": lines("{u},{v}", "{n}\n{m}\n"),
    "n alone": lines("{u} {v}", "{n}\n"),
    "wrong sizes above weights": lines("{u} {v} 0.5", "{n} 9{m}\n"),
    "networkx edgelist": lambda g, path: nx.write_edgelist(weighted(named(g)), path),
    "networkx tuples": lambda g, path: nx.write_edgelist(grid_names(g), path),
    "printed list": text(lambda g: str(list(named(g).edges))),
    "printed pairs": lines("({u}, {v})"),
    "printed dict": text(lambda g: str(nx.to_dict_of_lists(g))),
    "arrows": lines("{u} -> {v}", names=True),
    "gdf": vertices_then_edges(
        "nodedef>name VARCHAR,label VARCHAR",
        "s{v},'{name}, Jr'",
        "edgedef>node1,node2,w DOUBLE",
        "s{u},s{v},1.5",
    ),
    "tgf": vertices_then_edges("", "{V} {name} the first", "#", "{U} {V} knows"),
    "t, v, e": vertices_then_edges("t {n} {m}", "v {v} 0 {degree}", "", "e {u} {v}"),
    "gexf": lambda g, path: nx.write_gexf(weighted(named(g)), path),
    "gexf on one line": text(lambda g: "".join(nx.generate_gexf(g, prettyprint=False))),
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "xgmml": vertices_then_edges(
        '<graph label="x">',
        '<node id="{v}" label="{name}"/>',
        "",
        '<edge source="{u}" target="{v}"/>',
        "</graph>",
    ),
    "node-link": as_json(lambda g: nx.node_link_data(named(g)), indent=1),
    "node-link with tuples": as_json(lambda g: nx.node_link_data(grid_names(g), edges="links")),
    "adjacency data": as_json(nx.adjacency_data),
    "cytoscape json": as_json(nx.cytoscape_data),
    "json of neighbours": as_json(nx.to_dict_of_lists),
    "json pairs": as_json(lambda g: list(g.edges), indent=1),
    "json records": as_json(records),
    "json columns": lambda g, path: frame(g, "source", "target").to_json(path),
    "json lines": lambda g, path: pd.DataFrame(records(g)).to_json(
        path, orient="records", lines=True
    ),
    "graph6": nx.write_graph6,
    "sparse6": lambda g, path: nx.write_sparse6(g, path, header=False),
    "pajek": lambda g, path: nx.write_pajek(named(g), path),
    "pajek matrix": text(lambda g: f"*Vertices {len(g)}\n*Matrix\n{matrix_text(g)}"),
    "pajek relations": lines("2: {U} {V} 1", "A title\n*Vertices {n}\n*Arcs\n"),
    "pajek without a count": vertices_then_edges("*Vertices", '{V} "{name}"', "*Edges", "{U} {V}"),
    "metis with fractions": text(metis_floats),
    "ogb": ogb,
    "zstd": lambda g, path: path.write_bytes(
        zstd.compress(frame(g, "src", "dst").to_csv().encode())
    ),
    "parquet": lambda g, path: frame(g, "a", "b").to_parquet(path),
    "parquet with names": lambda g, path: pd.DataFrame(records(g)).to_parquet(path),
    "npy": into_file(lambda file, g: np.save(file, np.array(g.edges, ">u2"))),
    "npy, two rows": into_file(lambda file, g: np.save(file, np.array(g.edges).T)),
    "npy of text": into_file(lambda file, g: np.save(file, np.array(named(g).edges))),
    "npz": into_file(lambda file, g: np.savez(file, x=np.ones(3), edge_index=np.array(g.edges).T)),
    "npz of csr": into_file(
        lambda file, g: scipy.sparse.save_npz(file, nx.to_scipy_sparse_array(g))
    ),
    "npz of coo": into_file(
        lambda file, g: scipy.sparse.save_npz(file, scipy.sparse.coo_array(matrix(g)))
    ),
    "savetxt": lambda g, path: np.savetxt(path, np.array(g.edges)),
    "mtx with zeros": into_file(with_zeros),
    "dense mtx": into_file(lambda file, g: scipy.io.mmwrite(file, matrix(g))),
    "dense mtx, general": into_file(lambda file, g: scipy.io.mmwrite(file, np.triu(matrix(g)) / 2)),
    "exponents": lines("{U}.0E+03\t{V}000"),
    "no-break spaces": text(odd_spaces),
    "a row of sums": lines("{u},{v},2", "from,to,n\n", tail="Total,999,888\n\n"),
    "wide digits": lines("{u},{v}", "from,to\n", tail="０,１\n"),
    "lone vertices": lines("{u},{v}", "source,target\n", names=True, tail="hermit,\n"),
}

# What must be refused: its maker, words of the message, and the options that then read it.
TOLD = {
    "index without a header": (
        lines("{i} {u} {v}"),
        "running index.*--columns 2,3",
        {"columns": "2,3"},
    ),
    "unknown key first": (
        lines("{key},{u},{v}", "nr,who,whom\n"),
        "who and whom",
        {"columns": "who,whom"},
    ),
    "time first": (lines("{t}\t{u}\t{v}"), "--columns 2,3", {"columns": "2,3"}),
    "constant first": (lines("1 {U}0 {V}0"), "constant.*--columns 2,3", {"columns": "2,3"}),
    "numbered relation": (lines("{u} 0 {v}"), "--columns 1,3", {"columns": "1,3"}),
    "a period beside nameless ends": (
        lines("{u},{v},19{day:02},2020", "who,whom,from,to\n", names=True),
        "period of time.*--columns who,whom.*--columns from,to",
        {"columns": "who,whom"},
    ),
    "a quote that swallows rows": (
        lines("{u}\t{v}\tx", 'from\tto\tfilm\n0\t1\t"Up\n', tail='0\t1\t7"\n'),
        "line 2: a quote starts here",
        None,
    ),
    "a later row with one more cell": (
        lines("note {i},{u},{v}", "note,from,to\n", tail="well, well,1,2\n"),
        "line \\d+: the row has more cells",
        None,
    ),
    "a header further down": (
        lines("{u},{v}", "from,to\n", names=True, tail="from,to\n"),
        "line \\d\\d+: a header stands below",
        None,
    ),
    "two rows": (
        lambda g, path: np.savetxt(path, np.array(g.edges).T, "%d"),
        "--format edge-index",
        {"format": "edge-index"},
    ),
    "matrix below n": (
        text(lambda g: f"{len(g)}\n{matrix_text(g)}"),
        "--format matrix",
        {"format": "matrix"},
    ),
    "matrix of truths": (
        lambda g, path: (nx.to_pandas_adjacency(named(g)) > 0).to_csv(path),
        "--format matrix",
        {"format": "matrix"},
    ),
    "matrix with NA": (
        lambda g, path: nx.to_pandas_adjacency(g, nonedge=np.nan).to_csv(path, na_rep="NA"),
        "--format matrix",
        {"format": "matrix"},
    ),
    "matrix in another order": (
        lambda g, path: nx.to_pandas_adjacency(named(g))[::-1].to_csv(path),
        "--format matrix",
        {"format": "matrix"},
    ),
    "matrix without an index": (
        lambda g, path: nx.to_pandas_adjacency(g).to_csv(path, index=False),
        "--format matrix",
        {"format": "matrix"},
    ),
    "matrix of weights": (
        lambda g, path: np.savetxt(path, nx.to_numpy_array(weighted(g)), "%g"),
        "--format matrix",
        {"format": "matrix"},
    ),
    "npy matrix": (
        into_file(lambda file, g: np.save(file, matrix(g))),
        "--format matrix",
        {"format": "matrix"},
    ),
    "json matrix": (as_json(lambda g: matrix(g).tolist()), "--format matrix", {"format": "matrix"}),
    "json with other keys": (
        as_json(lambda g: [{"w": 1, "p": u, "q": v} for u, v in g.edges]),
        "--columns",
        {"columns": "p,q"},
    ),
    "biadjacency": (
        lambda g, path: np.savetxt(path, matrix(g)[:, :-2], "%d"),
        "--format biadjacency",
        None,
    ),
    "names with spaces": (
        lambda g, path: nx.write_edgelist(named(g, " "), path),
        "hold spaces",
        None,
    ),
    "names with spaces, bare": (
        lambda g, path: nx.write_edgelist(named(g, " of "), path, data=False),
        "hold spaces",
        None,
    ),
    "cytoscape's table": (
        lines('"{key}","pp","{u} (pp) {v}"', '"SUID","interaction","name"\n', names=True),
        "Cytoscape",
        None,
    ),
    "table of vertices": (
        vertices_then_edges("Id,Label,Degree", "{v},{name},{degree}", "", ""),
        "table of vertices",
        None,
    ),
    "two tables": (
        vertices_then_edges("name,size", "{name},{degree}", "source,target", "{u},{v}"),
        "two tables",
        None,
    ),
    "cliques": (
        text(lambda g: "".join(" ".join(map(str, [0, *g[v]])) + "\n" for v in g)),
        "differ in length",
        None,
    ),
    "dot": (with_igraph("write_dot"), "DOT.*gv2gml", None),
    "ucinet": (
        text(lambda g: f"DL N={len(g)}\nFORMAT = FULLMATRIX\nDATA:\n{matrix_text(g)}"),
        "UCINET",
        None,
    ),
    "pickle": (with_igraph("write_pickle"), "pickle", None),
    "pickled array": (
        into_file(lambda file, g: np.save(file, np.array(g.edges, object))),
        "pickled",
        None,
    ),
    "two graph6": (
        lambda g, path: path.write_bytes(2 * nx.to_graph6_bytes(g, header=False)),
        "line 2: a second graph",
        None,
    ),
    "two networks": (
        text(lambda g: 2 * ("\n".join(nx.generate_pajek(g)) + "\n")),
        "second network",
        None,
    ),
    "empty target": (
        text(lambda g: "".join(nx.generate_graphml(g)).replace('target="1"', 'target=""')),
        "has no target",
        None,
    ),
}

WARNED = {
    "unknown header above text": (
        lines("{u},{v}", "buyer,seller\n", names=True),
        "--columns 'buyer,seller'",
    ),
    "NA": (lines("{u},{v}", "from,to\n", names=True, tail="x,NA\n"), "'NA' was read as a vertex"),
    "error cell": (lines("{u}\t{v}", tail="#REF!\t3\n"), "#REF!"),
    "removals": (lines("{U} {V} +1 {t}", "% sym dynamic\n"), "remove an edge"),
    "rounded ids": (lines("{U}\t{V}", tail="1.23457E+14\t3\n"), "rounded"),
    "zero weights": (lines("{u},{v},{i}", "from,to,weight\n"), "1 row(s) have the weight 0"),
    "several targets": (lines("{u},{v}", "from,to\n", tail='1,"2; 3"\n'), "seems to list several"),
    "two kinds of ids": (lines("{u},{v}", "cook_id,dish_id\n"), "--format bipartite"),
    "a name cut in two": (
        lines("{u},{v}", "from,to\n", names=True, tail="Doe, Jane,Yak\n"),
        "more cells than the others",
    ),
    "a final dot": (lines("{u},{v}", "from,to\n", tail="Acme Inc,ACME Inc.\n"), "'ACME Inc.'"),
    "half a matrix": (
        text(lambda g: "%%MatrixMarket matrix coordinate pattern general\n9 9 4\n1 2\n2 3\n"),
        "half",
    ),
}


def with_repeated_names(graph):
    copy = igraph.Graph(n=len(graph), edges=list(graph.edges))
    copy.vs["name"] = [WORDS[v % 10] for v in graph]
    return copy


def through_csv(table, **how):
    return pd.read_csv(io.StringIO(table.to_csv(quoting=csv.QUOTE_MINIMAL)), **how)


MATRIX = {"format": "matrix"}
OBJECTS = {
    "matrix as lists": (lambda g: matrix(g).tolist(), MATRIX),
    "matrix with NaN": (lambda g: nx.to_numpy_array(g, nonedge=np.nan), MATRIX),
    "matrix with inf": (lambda g: nx.to_numpy_array(g, nonedge=np.inf), MATRIX),
    "adjacency frame from csv": (lambda g: through_csv(nx.to_pandas_adjacency(g), index_col=0), {}),
    "rows in another order": (lambda g: nx.to_pandas_adjacency(named(g))[::-1], MATRIX),
    "two lists": (lambda g: np.array(g.edges).T.tolist(), {}),
    "two tuples": (lambda g: zip(*named(g).edges, strict=True), {}),
    "array of two rows": (lambda g: np.array(g.edges).T, {}),
    "array with weights": (lambda g: np.array([(u, v, 0.5) for u, v in g.edges]), {}),
    "frame with an index column": (lambda g: through_csv(frame(g, "a", "b")), {}),
    "mixed integers": (lambda g: (frame(g, "a", "b") + 2**60).astype({"a": "uint64"}), {}),
    "records": (records, {}),
    "itertuples": (lambda g: frame(g, "a", "b").itertuples(), {}),
    "structured array": (lambda g: frame(g, "a", "b").to_records(), {}),
    "series of pairs": (lambda g: pd.Series(list(g.edges)), {}),
    "edges with data": (lambda g: weighted(g).edges(data=True), {}),
    "dict of lists": (nx.to_dict_of_lists, {}),
    "dict of columns": (lambda g: frame(g, "source", "target").to_dict("list"), {}),
    "view of neighbours": (lambda g: grid_names(g).adj, {}),
    "view of edges": (lambda g: g.edges, {}),
    "neighbours with weights": (lambda g: {v: [(w, 1) for w in g[v]] for v in g}, {}),
    "vertices called like columns": (
        lambda g: nx.to_dict_of_lists(nx.relabel_nodes(g, "node{}".format)),
        {},
    ),
    "dict of columns u and v": (lambda g: frame(g, "u", "v").to_dict("list"), {}),
    "ends in the index": (lambda g: frame(g, "u", "v").assign(a=1, b=2).set_index(["u", "v"]), {}),
    "grouped": (lambda g: frame(named(g), "who", "whom").value_counts().to_frame(), {}),
    "sets": (lambda g: set(map(frozenset, g.edges)), {}),
    "names that repeat": (with_repeated_names, {}),
}
