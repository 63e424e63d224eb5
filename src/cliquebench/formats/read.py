"""Reads a graph file of any supported format."""

import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from cliquebench.base.errors import file_error
from cliquebench.formats.metis import read_matrix, read_metis
from cliquebench.formats.archive import Content, open_content
from cliquebench.formats.detect import detect_format
from cliquebench.formats.dimacs import read_dimacs, read_nde
from cliquebench.formats.gml import read_gml
from cliquebench.formats.xml import read_graphml
from cliquebench.formats.hints import STANDARD_INPUT, Hints
from cliquebench.formats.pajek import read_pajek
from cliquebench.formats.table.edges import read_table
from cliquebench.formats.text import BLOCK, line_blocks
from cliquebench.graph.csr import Graph
from cliquebench.graph.spool import expect_pairs


def read_graph(path: Path, member: str | None = None, hints: Hints | None = None) -> Graph:
    """`member` names the file to take from an archive that holds several."""
    if str(path) != STANDARD_INPUT and (path.is_file() or not path.exists()):
        return _read_file(path, str(path), member, hints or Hints())
    with tempfile.NamedTemporaryFile(prefix="cliquebench-") as copy:  # a pipe cannot be read twice
        with sys.stdin.buffer if str(path) == STANDARD_INPUT else path.open("rb") as pipe:
            shutil.copyfileobj(pipe, copy)
        copy.flush()
        name = "standard input" if str(path) == STANDARD_INPUT else str(path)
        return _read_file(Path(copy.name), name, member, hints or Hints())


def _read_file(path: Path, name: str, member: str | None, hints: Hints) -> Graph:
    notes: list[str] = []
    with open_content(path, member, name) as content:
        kind = hints.format or ("edges" if hints.columns else detect_format(content))
        expect_pairs(_estimated_lines(content))
        graph = _read(content, kind, hints, notes)
    if not graph.m:
        notes.append("it holds no edge")
    cleaning = replace(graph.cleaning, notes=tuple(notes))
    return replace(graph, name=Path(name).name, cleaning=cleaning)


def _estimated_lines(content: Content) -> int:
    """From a sample, and rather too few than too many: ids tend to grow along a file."""
    if content.position()[1] < 2 * BLOCK:
        return 0
    lines = content.stream.read(BLOCK).count(b"\n")
    read, size = content.position()
    content.stream.seek(0)
    return lines * size // (2 * read)


def _read(content: Content, kind: str, hints: Hints, notes: list[str]) -> Graph:
    name, blocks = content.name, line_blocks(content, notes)
    match kind:
        case "html":
            raise file_error(name, 1, "this is a web page, not a graph")
        case "graphml":
            return read_graphml(content)
        case "gml" | "pajek" | "metis" | "matrix":
            readers = {"gml": read_gml, "pajek": read_pajek, "metis": read_metis}
            return readers.get(kind, read_matrix)(name, blocks)
        case "dimacs" | "nde":
            return (read_dimacs if kind == "dimacs" else read_nde)(name, blocks, notes)
    return read_table(name, blocks, notes, kind, hints)
