"""Checks a table's labels for signs that it was read wrongly."""

import re

import numpy as np

from cliquebench.formats.input import Input
from cliquebench.formats.table.cells import ERRORS, NO_VALUE, NUMBER, is_whole, kind_of
from cliquebench.formats.table.layout import TWO_TABLES, Layout
from cliquebench.formats.text import Block
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels
from cliquebench.kernels.types import Int64s

_ERRORS = b"|".join(map(re.escape, map(str.encode, ERRORS)))
_ERROR_ROW = re.compile(rb"^[ \t]*(%s)[ \t,;|]" % _ERRORS, re.MULTILINE)
_HEADERS = ("source target", "Source Target", "from to", "From To", "src dst")
_TOTAL = re.compile(rb'"?((grand )?totals?|sum):?"?[\t,;|]', re.IGNORECASE)
_MOST_EXAMINED = 10_000


def _place_of(texts: Labels, word: str) -> int | None:
    places = np.flatnonzero(np.diff(texts.ends) == len(word.encode()))
    for at, byte in enumerate(word.encode()):
        places = places[texts.text[texts.ends[places] + at] == byte]
    return int(places[0]) if len(places) else None


def check_labels(file: Input, graph: Graph, texts: Labels, lines: Int64s, layout: Layout) -> None:
    """Raises an error or adds a note if the labels suggest that the table was read wrongly.

    `texts` are the labels that are not plain numbers, and `lines` says where each first appeared.
    """
    ends = layout.table[layout.picked[:2]]
    for pair in (*map(str.split, _HEADERS), [column.name for column in ends]):
        places = [_place_of(texts, word) for word in pair]
        if None not in places and graph.m > 1 and _is_an_edge_apart(graph, pair):
            raise file.error(int(lines[places[0]]), TWO_TABLES)
    examined = [str(texts[i]) for i in range(min(len(texts), _MOST_EXAMINED))]
    if layout.table.rows and all(is_whole(cell) for column in ends for cell in column.values):
        for label, line in zip(examined, lines.tolist(), strict=False):
            if kind_of(label) in ("fractions", "times") or re.match(r"\d+[ ;|,]\d", label):
                cause = f"the ends of the rows above are whole numbers, but '{label:.40}' is none"
                raise file.error(line, cause)
    if found := [i for word in (*NO_VALUE, *ERRORS) if (i := _place_of(texts, word)) is not None]:
        said = f"'{texts[found[0]]}' was read as a vertex, from line {lines[found[0]]} on"
        file.notes.append(f"{said}. If it means no value, delete its rows")
    elif 0 < 2 * len(words := graph.labels.codes[graph.labels.codes < 0]) < graph.n:
        example = f"such as '{texts[~words[0]]}' in line {lines[~words[0]]}"
        file.notes.append(f"most labels are numbers, but {len(words):,} not, {example}")
    known = {*examined, *ends[0].values, *ends[1].values}
    for label, line in zip(examined, lines.tolist(), strict=False):
        parts = {part.strip(" []'\"") for part in re.split("[,;|]", label)}
        if len(parts & known) > 1 and not NUMBER.fullmatch(label):
            said = f"'{label:.60}' in line {line} was read as one vertex, but seems to list several"
            file.notes.append(f"{said}. If it does, give each edge a row of its own")
            break


def _is_an_edge_apart(graph: Graph, ends: list[str]) -> bool:
    u, v = (graph.labels.find(word) for word in ends)
    is_edge = u is not None and v is not None and graph.neighbours(u).tolist() == [v]
    return is_edge and len(graph.neighbours(v or 0)) == 1


def note_lone_first_row(graph: Graph, ends: list[str], notes: list[str]) -> None:
    """Adds a note if the first row is an edge that touches no other.

    In a table of text, such a row may be a header that was not recognised.
    """
    if graph.m > 3 and graph.n < 1.5 * graph.m and not graph.labels.are_numbers:
        is_first = sorted(map(str, graph.labels.of(np.arange(2, dtype=np.int32)))) == sorted(ends)
        if is_first and graph.degrees()[:2].max() == 1:
            notes.append(
                f"the first row, '{' '.join(ends)}', was read as an edge, but touches no other. "
                f"If it is a header, give --columns '{','.join(ends)}'"
            )


def note_error_rows(block: Block, notes: list[str]) -> None:
    """Adds a note if a row starts with a spreadsheet's error, such as `#N/A`.

    Such a row looks like a comment, and could be skipped unnoticed.
    """
    is_new = b"#" in block.text and not any("spreadsheet's error" in note for note in notes)
    if is_new and (found := _ERROR_ROW.search(block.text)):
        line = block.first_line + block.text.count(b"\n", 0, found.start())
        notes.append(f"line {line} starts with the spreadsheet's error {found[1].decode()}")


def without_total(block: Block, layout: Layout, notes: list[str]) -> Block:
    """Returns the block without its last row, if that is a spreadsheet's row of sums.

    If the first column holds names, the row stays, because `Total` may be a name too.
    """
    tail = block.text[-4096:]
    end = len(block.text) - len(tail) + len(tail.rstrip(b"\n ,;\t"))
    start = block.text.rfind(b"\n", 0, end) + 1
    if not (found := _TOTAL.match(block.text, start)):
        return block
    line = block.first_line + block.text.count(b"\n", 0, start)
    where = f"line {line}, which starts with '{found[1].decode()}',"
    if layout.picked.source == 0 and layout.table[0, 1][0].kind == "text":
        notes.append(f"{where} was read as an edge. If it is a row of sums, delete it")
        return block
    notes.append(f"passed over {where} as a row of sums")
    return Block(block.text[:start], block.first_line)
