"""GML: nested `key value` lists, of which only nodes' ids and labels and edges' ends and
weights are kept."""

import html
import re
from collections.abc import Iterator

from cliquebench.base.errors import file_error
from cliquebench.formats.format import COMMENTS, Format, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.text import BLOCK, MAX_DEPTH, Block
from cliquebench.graph.csr import Graph

_TOKEN = re.compile(r'"[^"]*"?|#.*|[][]|[^\s"[\]]+|\n')


def read_gml(file: Input) -> Graph:
    name, label = file.name, file.hints.label
    edges, titles = NamedEdges(file, label and label.lower()), {}
    for kind, fields, line in _nodes_and_edges(name, file.blocks):
        for key in ("id",) if kind == "node" else ("source", "target"):
            if not fields.get(key):
                raise file_error(name, line, f"this {kind} has no {key}")
        if kind == "node":
            edges.add_vertex(fields["id"])
            titles[fields["id"]] = fields.get("label", "")
            for key, value in fields.items():
                edges.names.add(fields["id"], key, value)
        else:
            edges.add_edge(fields["source"], fields["target"], file.weights.among(fields), line)
    return edges.finish(titles)


def _nodes_and_edges(
    name: str, blocks: Iterator[Block]
) -> Iterator[tuple[str, dict[str, str], int]]:
    path: list[str] = []
    fields: dict[str, str] = {}
    key, graphs, line = None, 0, 1
    for token, line in _tokens(name, blocks):
        if key is None and token == "]" and path:
            if path in (["graph", "node"], ["graph", "edge"]):
                yield path[1], fields, line
            path.pop()
        elif token == "]" or (key is None and token[0] in '["'):
            raise file_error(name, line, f"'{token[:40]}' is not expected here in GML")
        elif key is None:
            key = token.lower()
        elif token == "[":
            path.append(key)
            graphs += path == ["graph"]
            if len(path) > MAX_DEPTH or graphs > 1:
                cause = "a second graph starts" if graphs > 1 else f"nested over {MAX_DEPTH} deep"
                raise file_error(name, line, cause)
            key, fields = None, {} if len(path) == 2 else fields
        else:
            if len(path) == 2:
                fields[key] = _unescape(token.strip('"'))
            key = None
    if path or key or not graphs:
        raise file_error(name, line, "the GML ends before its graph does. Is it cut off?")


def _unescape(text: str) -> str:
    """Replaces complete HTML references such as `&amp;`. `R&D` and `a&notb` stay as they are."""
    return re.sub(r"&#?\w{1,12};", lambda match: html.unescape(match[0]), text)


def _tokens(name: str, blocks: Iterator[Block]) -> Iterator[tuple[str, int]]:
    line, open_string = 1, ""
    for block in blocks:
        text, open_string = open_string + block.text.decode(), ""
        for match in _TOKEN.finditer(text):
            token = match[0]
            if token[0] == '"' and not token[1:].endswith('"'):
                open_string = token
                break
            if token[0] not in "#\n":
                yield token, line
            line += token.count("\n")
        if len(open_string) > BLOCK:
            break
    if open_string:
        raise file_error(name, line, "a quote is never closed")


FORMATS = [
    Format(
        "gml",
        "GML",
        read_gml,
        turn=21,
        marked=starting_with(COMMENTS + r'(\w++\s++("[^"]*+"|[\d.]++)\s++){0,9}graph\s*\['),
        own_suffixes=(".gml",),
        has_labels=True,
    ),
]
