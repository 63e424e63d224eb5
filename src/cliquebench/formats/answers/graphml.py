"""Writes a graph with its answer as GraphML, for Gephi and Cytoscape, and reads the answer back.

Nodes and edges have the flag `in_answer`. Unless the answer is a cover, a node also has the
attribute `cliques`: the numbers of its cliques, counted from 1 and separated by spaces. If the
answer puts every vertex in a team, `team_edges` is the number of edges in the node's team.
"""

import re
from collections import defaultdict
from itertools import combinations, pairwise
from pathlib import Path
from typing import IO
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.answers.writers import Kind
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import PLAIN_NUMBER

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="node" for="node" attr.name="in_answer" attr.type="boolean"/>
<key id="cliques" for="node" attr.name="cliques" attr.type="string"/>
<key id="edge" for="edge" attr.name="in_answer" attr.type="boolean"/>
"""
_TEAM_KEY = '<key id="team_edges" for="node" attr.name="team_edges" attr.type="int"/>\n'


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{str(value).lower() if isinstance(value, bool) else value}</data>'


def write_graphml(file: IO[bytes], graph: Graph, kind: Kind, groups: Groups) -> None:
    labels = graph.labels.of(np.arange(graph.n, dtype=np.int32))
    names = [_NOT_XML.sub("\ufffd", str(label)) for label in labels]
    ids, through = [*map(quoteattr, names)], groups.transposed(graph.n)
    inside: set[tuple[int, int]] = set()
    for start, stop in pairwise(groups.offsets.tolist()):
        inside.update(combinations(sorted(groups.members[start:stop].tolist()), 2))
    keys = _HEAD if kind.edges is None else _HEAD + _TEAM_KEY
    file.write(f'{keys}<graph edgedefault="undirected">\n'.encode())
    for v, (start, stop) in enumerate(pairwise(through.offsets.tolist())):
        data = _data("label", escape(names[v])) + _data("node", start < stop)
        if start < stop and not kind.is_vertices:
            data += _data("cliques", " ".join(map(str, (through.members[start:stop] + 1).tolist())))
        if kind.edges is not None:
            data += _data("team_edges", kind.edges[through.members[start]])
        file.write(f"<node id={ids[v]}>{data}</node>\n".encode())
    for u in range(graph.n):
        later = (v for v in graph.neighbours(u).tolist() if u < v)
        lines = (
            f"<edge source={ids[u]} target={ids[v]}>{_data('edge', (u, v) in inside)}</edge>\n"
            for v in later
        )
        file.write("".join(lines).encode())
    file.write(b"</graph>\n</graphml>\n")


def read_graphml_answer(path: Path, content: bytes) -> tuple[list[list[str]], list[int] | None]:
    """Returns the groups and, if the answer puts every vertex in a team, each team's edge count.

    Attributes are found by their names, because other programs give them new ids.
    """
    parser = expat.ParserCreate("utf-8")
    keys: dict[str | None, str | None] = {}
    nodes: dict[str, dict[str, str]] = {}
    node: dict[str, str] | None = None
    key: str | None = None

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal node, key
        key = keys.get(attributes.get("key")) if tag == "data" else None
        if tag == "key":
            keys[attributes.get("id")] = attributes.get("attr.name")
        elif tag in ("node", "edge"):
            node = nodes.setdefault(attributes.get("id", ""), {}) if tag == "node" else None

    def text(piece: str) -> None:
        if node is not None and key:
            node[key] = node.get(key, "") + piece

    def refuse_entity(*declaration: object) -> None:
        raise file_error(path, parser.CurrentLineNumber, "XML entities are not read")

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(content, True)
    except expat.ExpatError as fault:
        cause = f"broken XML ({expat.ErrorString(fault.code)})"
        raise file_error(path, fault.lineno, cause) from None
    if "in_answer" not in keys.values():
        raise file_error(path, None, "this GraphML holds no answer: it has no attribute in_answer")
    cliques = defaultdict(list)
    for name, data in nodes.items():
        chosen = data.get("in_answer", "").strip().lower()
        if chosen not in ("true", "1", "false", "0", ""):
            raise file_error(path, None, f"in_answer of the node '{name}' is not true or false")
        if chosen in ("true", "1"):
            for number in data.get("cliques", "").split() or [f"only {name}"]:
                cliques[number].append(name)
    cells = [nodes[team[0]].get("team_edges", "").strip() for team in cliques.values()]
    are_teams = "team_edges" in keys.values() and all(map(PLAIN_NUMBER.fullmatch, cells))
    return list(cliques.values()), [*map(int, cells)] if are_teams else None
