"""Reads a graph file of any supported format."""

import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from cliquebench.base.errors import file_error
from cliquebench.base.interrupts import interruptible
from cliquebench.formats.archive import Content, open_content
from cliquebench.formats.detect import detect_format, marked_format
from cliquebench.formats.hints import LAYOUTS, STANDARD_INPUT, Hints
from cliquebench.formats.lines import adjacency, dimacs, matrix
from cliquebench.formats.lines.graph6 import read_graph6
from cliquebench.formats.lines.metis import read_metis
from cliquebench.formats.lines.nde import read_nde
from cliquebench.formats.lines.pajek import read_pajek
from cliquebench.formats.lines.sif import read_sif
from cliquebench.formats.lines.two_tables import read_gdf, read_tgf
from cliquebench.formats.structured.gml import read_gml
from cliquebench.formats.structured.json import read_json_graph, read_json_lines, read_printed
from cliquebench.formats.structured.numpy import read_npy, read_npz
from cliquebench.formats.structured.parquet import read_parquet
from cliquebench.formats.structured.xml import read_xml
from cliquebench.formats.table.edges import read_table
from cliquebench.formats.text import BLOCK, line_blocks
from cliquebench.graph.building.spool import expect_pairs
from cliquebench.graph.csr import Graph

_OF_LINES = {
    "adjlist": adjacency.read_adjacency_list,
    "biadjacency": matrix.read_biadjacency,
    "dimacs": dimacs.read_dimacs,
    "edge-index": adjacency.read_edge_index,
    "gdf": read_gdf,
    "graph6": read_graph6,
    "lad": adjacency.read_lad,
    "lgl": adjacency.read_lgl,
    "ligra": adjacency.read_ligra,
    "matrix": matrix.read_matrix,
    "metis": read_metis,
    "mtx-array": matrix.read_dense_mtx,
    "multiline-adjlist": adjacency.read_multiline,
    "nde": read_nde,
    "pajek": read_pajek,
    "sif": read_sif,
    "tgf": read_tgf,
    "tve": dimacs.read_tve,
}
# These hold a table or a matrix, of which --format and --columns then speak.
_OF_TEXT = {"json": read_json_graph, "jsonl": read_json_lines, "printed": read_printed}
_OF_BYTES = {"npy": read_npy, "npz": read_npz, "parquet": read_parquet}
_VARIANTS = {"mtx": "mtx-array", "dimacs": "dimacs-binary", "json": "jsonl"}


def read_graph(path: Path, member: str | None = None, hints: Hints | None = None) -> Graph:
    """`member` names the file to take from an archive that holds several."""
    if str(path) != STANDARD_INPUT and (path.is_file() or not path.exists()):
        return _read_file(path, str(path), member, hints or Hints())
    if str(path) == STANDARD_INPUT and sys.stdin is None:
        raise file_error("standard input", None, "is closed")
    with tempfile.NamedTemporaryFile(prefix="cliquebench-") as copy:  # a pipe cannot be read twice
        with sys.stdin.buffer if str(path) == STANDARD_INPUT else path.open("rb") as pipe:
            shutil.copyfileobj(pipe, copy)
        copy.flush()
        name = "standard input" if str(path) == STANDARD_INPUT else str(path)
        return _read_file(Path(copy.name), name, member, hints or Hints())


@interruptible
def _read_file(path: Path, name: str, member: str | None, hints: Hints) -> Graph:
    notes: list[str] = []
    with open_content(path, member, name) as content:
        kind = _kind_of(content, hints)
        expect_pairs(_estimated_lines(content))
        graph = _read(content, kind, hints, notes)
    if not graph.m:
        notes.append("it holds no edge")
    cleaning = replace(graph.cleaning, notes=(*graph.cleaning.notes, *notes))
    return replace(graph, name=Path(name).name, cleaning=cleaning)


def _kind_of(content: Content, hints: Hints) -> str:
    if not (hints.format or hints.columns):
        return detect_format(content)
    wanted, found = hints.format or "edges", marked_format(content)
    holds_it = found in (*_OF_TEXT, *_OF_BYTES) and wanted in LAYOUTS
    if found == "printed" and hints.format == "edges":  # its labels may just start with a bracket
        return wanted
    return found if found and (holds_it or found == _VARIANTS.get(wanted)) else wanted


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
    inner = hints if hints.format in LAYOUTS else hints._replace(format=None)
    if hints.label is not None and kind not in ("graphml", "gml", "json"):
        raise file_error(name, None, "--label is for GraphML, GEXF, XGMML, GML and node-link JSON")
    if kind == "gml":
        return read_gml(name, blocks, hints.label)
    if kind in _OF_LINES:
        return _OF_LINES[kind](name, blocks, notes)
    if kind in _OF_TEXT:
        return _OF_TEXT[kind](name, blocks, inner)
    if kind in _OF_BYTES:
        return _OF_BYTES[kind](content, inner)
    if kind == "graphml":
        return read_xml(content, hints.label)
    if kind == "dimacs-binary":
        return dimacs.read_binary_dimacs(content, notes)
    return read_table(name, blocks, notes, hints._replace(format="mtx") if kind == "mtx" else hints)
