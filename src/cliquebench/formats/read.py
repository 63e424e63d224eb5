"""Reads a graph file of any supported format."""

import re
from dataclasses import replace
from pathlib import Path

from cliquebench.base.errors import file_error
from cliquebench.formats.archive import Content, open_content
from cliquebench.formats.encoding import wide_encoding
from cliquebench.formats.gml import read_gml
from cliquebench.formats.graphml import read_graphml
from cliquebench.formats.table import read_table
from cliquebench.formats.text import line_blocks
from cliquebench.graph.csr import Graph

_COMMENTS = r"(?:\s*+[#%][^\r\n]*+)*+\s*+"
_MARKERS = {
    "html": r"\s*(<\?xml[^>]*>\s*)?<(!doctype\s+html|html|head|body)\b",
    "graphml": r"\s*<(\?xml|!--|!doctype|(\w+:)?graphml)",
    "gml": _COMMENTS + r'(\w++\s++("[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
}


def read_graph(path: Path, member: str | None = None) -> Graph:
    """`member` names the file to take from an archive that holds several."""
    notes: list[str] = []
    with open_content(path, member) as content:
        graph = _read(content, _detect(content), notes)
    return replace(graph, name=path.name, cleaning=replace(graph.cleaning, notes=tuple(notes)))


def _detect(content: Content) -> str:
    head = content.stream.read(1 << 16)
    content.stream.seek(0)
    text = head.decode(wide_encoding(head) or "utf-8-sig", "ignore")
    for kind, marker in _MARKERS.items():
        if re.match(marker, text, re.IGNORECASE):
            return kind
    return {".gml": "gml", ".graphml": "graphml", ".mtx": "mtx"}.get(content.suffix, "edges")


def _read(content: Content, kind: str, notes: list[str]) -> Graph:
    if kind == "html":
        raise file_error(content.name, 1, "this is a web page, not a graph")
    if kind == "graphml":
        return read_graphml(content)
    blocks = line_blocks(content, notes)
    if kind == "gml":
        return read_gml(content.name, blocks)
    return read_table(content.name, blocks, notes, matrix_market=kind == "mtx")
