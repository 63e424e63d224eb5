"""Reads a solution in any of the output formats. The start of the file shows which one it is."""

import json
from collections.abc import Iterable
from pathlib import Path

from cliquebench.base.errors import file_error
from cliquebench.base.interrupts import interruptible
from cliquebench.formats.answers.cells import vertex_of
from cliquebench.formats.answers.rows import rows_of_blocks
from cliquebench.formats.answers.table import find_header, read_table
from cliquebench.formats.answers.writers import EDGES, Written
from cliquebench.formats.archive import open_content
from cliquebench.formats.text import Block, line_blocks, whole_text
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels

_Rows = Iterable[tuple[int | None, list[object]]]  # each with its line


@interruptible
def read_answer(path: Path, labels: Labels) -> Written:
    with open_content(path) as content:
        blocks = list(line_blocks(content, []))
    first = blocks[0].text.partition(b"\n")[0].decode().strip() if blocks else ""
    if labels.find(first.partition("\t")[0]) is not None:
        return Written(rows_of_blocks(path, blocks, labels))
    if first.startswith(("<?xml", "<graphml")):
        from cliquebench.formats.answers.graphml import read_graphml_answer

        named, edges = read_graphml_answer(path, b"".join(block.text for block in blocks))
        return Written(_vertices(path, ((None, [*row]) for row in named), labels), edges)
    if first == "{" or first.startswith('{"'):
        return _read_json(path, blocks, labels)
    if header := find_header(blocks, labels):
        return read_table(path, blocks, header, labels)
    return Written(rows_of_blocks(path, blocks, labels))


def _vertices(path: Path, rows: _Rows, labels: Labels) -> Groups:
    found = []
    for line, names in rows:
        row = [_vertex(name, labels) for name in names]
        if None in row:
            raise file_error(path, line, f"the graph has no vertex '{names[row.index(None)]}'")
        found.append([v for v in row if v is not None])
    return Groups.of_lists(found)


def _vertex(name: object, labels: Labels) -> int | None:
    """Returns the vertex with this name, or None.

    The name 7.0 also finds the vertex 7, because a data frame writes it so in a column with gaps.
    """
    return vertex_of(str(name), labels) if isinstance(name, float | str) else labels.find(name)


def _read_json(path: Path, blocks: list[Block], labels: Labels) -> Written:
    try:
        document = json.loads(whole_text(str(path), blocks, 2**40))
    except (ValueError, RecursionError) as fault:
        line, cause = getattr(fault, "lineno", None), getattr(fault, "msg", "too large or too deep")
        raise file_error(path, line, f"broken JSON ({cause})") from None
    rows = document.get("cliques", document.get("vertices"))
    if not isinstance(rows, list):
        raise file_error(path, None, 'this JSON has no list of "cliques" or "vertices"')
    edges = document.get(EDGES)
    if isinstance(edges, list) and len(edges) != len(rows):
        raise file_error(path, None, f'"{EDGES}" must have one number for each team')
    groups = _vertices(path, ((None, r if isinstance(r, list) else [r]) for r in rows), labels)
    return Written(groups, edges if isinstance(edges, list) else None)
