"""Reads a graph file of any supported format."""

import shutil
import sys
import tempfile
from pathlib import Path

from cliquebench.base.errors import file_error
from cliquebench.base.interrupts import interruptible
from cliquebench.formats.archive import Content, open_content
from cliquebench.formats.detect import choose_format
from cliquebench.formats.hints import STANDARD_INPUT, Hints
from cliquebench.formats.input import Input
from cliquebench.formats.text import BLOCK
from cliquebench.graph.building.spool import expect_pairs
from cliquebench.graph.csr import Graph


def read_graph(path: Path, member: str | None = None, hints: Hints | None = None) -> Graph:
    """Reads a graph from a file, a pipe or standard input.

    `member` names the file to take from an archive that holds several.
    """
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
    with open_content(path, member, name) as content:
        file = Input(content.name, hints, content)
        chosen = choose_format(file)
        if hints.label is not None and not chosen.has_labels:
            raise file.error(None, "--label is for GraphML, GEXF, XGMML, GML and node-link JSON")
        file.kind = chosen.title
        expect_pairs(_estimated_lines(content))
        graph = chosen.read(file)
    return file.conclude(graph, Path(name).name)


def _estimated_lines(content: Content) -> int:
    """Estimates the number of lines from the first block, or returns 0 for a small file.

    The estimate is low on purpose, because ids tend to get longer further down a file.
    """
    if content.position()[1] < 2 * BLOCK:
        return 0
    lines = content.stream.read(BLOCK).count(b"\n")
    read, size = content.position()
    content.stream.seek(0)
    return lines * size // (2 * read)
