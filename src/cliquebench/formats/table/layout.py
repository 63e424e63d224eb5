"""Works out from a table's first lines how it is laid out: delimiter, header and columns."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebench.base.errors import InputError
from cliquebench.formats.input import Input
from cliquebench.formats.table.cells import (
    NUMBER,
    is_comment,
    is_delimiter_hint,
    is_whole,
    is_word,
    split,
)
from cliquebench.formats.table.columns import Table, overlap
from cliquebench.formats.table.delimiters import NAMES, delimiter_of
from cliquebench.formats.table.headers import likely_pairs, named_ends, names_a_property, sure_pairs
from cliquebench.formats.table.picking import Picked, pick_columns
from cliquebench.formats.text import Block

TWO_TABLES = (
    "a header stands below other rows, so the file seems to hold two tables. "
    "Save the table of edges alone, with one header."
)
_LAYOUT_ROWS, _JUDGED_ROWS, _TITLE_ROWS, _LONGEST_ROW = 200, 2000, 10, 100_000
_QUOTED = rb'(?<![^\n\t ,;|])"(?>(?:[^"]++|"")*)"(?=[\n\t ,;|])'
_RECORD = re.compile(rb'[ \t]*[#%%].*\n|(?>(?:[^"\n]++|%s|")*)\n' % _QUOTED)


class Row(NamedTuple):
    line: int  # from 0, within the block
    text: str


@dataclass
class Layout:
    delimiter: str = " "  # a space stands for any run of spaces and tabs
    picked: Picked = field(default_factory=Picked)
    skipped_lines: int = 0  # titles and the header
    comments: list[str] = field(default_factory=list)  # those above the data
    table: Table = field(default_factory=lambda: Table([]))  # the first rows of data
    first_row: int = 0  # its line, from 0
    has_header: bool = False  # on a line of its own, and not in a comment
    counts: list[int] = field(default_factory=list)  # numbers on lines of their own, at the top

    @property
    def banner(self) -> str:
        """Returns Matrix Market's first line in lower case, or "" if there is none."""
        return next((line.lower() for line in self.comments if "matrixmarket" in line.lower()), "")

    @property
    def konect(self) -> list[str]:
        """Returns the words of KONECT's first line, or an empty list for other files."""
        found = re.match(r"%\s*((a?sym|bip)\b.*)", "".join(self.comments[:1]))
        return found[1].split() if found else []


def detect_layout(file: Input, head: Block, is_matrix_market: bool) -> Layout:
    layout, columns = Layout(), file.hints.columns
    if not (rows := _sample(head, layout)):
        return layout
    texts = [row.text for row in rows]
    layout.delimiter = delimiter_of(texts[:_LAYOUT_ROWS], lambda row: named_ends(row, columns))
    cells = [split(text, layout.delimiter) or [""] for text in texts]
    first = _named_header(file, cells) or _unnamed_header(cells[:_LAYOUT_ROWS], file.notes)
    layout.has_header, layout.first_row = first > 0, rows[min(first, len(rows) - 1)].line
    if first:
        layout.skipped_lines = rows[first - 1].line + 1 + rows[first - 1].text.count("\n")
        header = [""] * _has_row_names(cells[first - 1 :], texts[first:]) + cells[first - 1]
    else:
        header = _commented_header(layout, cells, columns)
    layout.table, widths = Table(cells[first:], header), {len(row) for row in cells[1:]}
    may_give_sizes = len(cells) > 2 and len(widths) == 1 and len(cells[0]) not in widths
    judged = Table(cells[1:], header) if may_give_sizes and not first else layout.table
    trusted = bool(is_matrix_market or layout.banner or layout.konect)
    try:
        layout.picked = pick_columns(file, judged, layout.delimiter == " ", trusted)
    except InputError as fault:
        raise type(fault)(file.error(head.first_line + layout.first_row, str(fault))) from None
    if not (is_matrix_market or layout.banner):
        file.kind = f"a table with {NAMES[layout.delimiter]}"
    return layout


def _sample(head: Block, layout: Layout) -> list[Row]:
    rows: list[Row] = []
    number = 0
    for record in _RECORD.finditer(head.text):
        line = record[0][:-1][:_LONGEST_ROW].decode(errors="ignore")
        if is_comment(line):
            layout.comments += [] if rows else [line.strip()]
        elif line.strip(' \t,;|"'):
            rows.append(Row(number, line))
            if len(rows) == _JUDGED_ROWS:
                break
        number += record[0].count(b"\n")
    if rows and is_delimiter_hint(rows[0].text):
        layout.skipped_lines = rows.pop(0).line + 1
    alone = [row.text.strip(" \t,;") for row in rows[:3]]
    if count := next((i for i, text in enumerate(alone) if not is_whole(text)), 0):
        layout.counts, layout.skipped_lines = [*map(int, alone[:count])], rows[count - 1].line + 1
    if not rows:
        layout.skipped_lines = number
    return rows[count:]


def _named_header(file: Input, cells: list[list[str]]) -> int:
    """Returns the number of rows up to a header that names the ends, or 0 if there is none."""
    columns = file.hints.columns
    by_number = not columns or all(map(str.isdecimal, columns))
    for i, row in enumerate(cells[:_TITLE_ROWS]):
        if not (ends := named_ends(row, None if by_number else columns)):
            continue
        if by_number and _is_an_edge(row, ends, cells[i + 1 :]):
            names = ",".join(row[end] for end in ends)
            advice = f"If it is a header, give --columns {names}"
            file.notes.append(f"took '{names}' for an edge, as other rows name its ends. {advice}")
            return 0
        if sum(len(each) == len(row) and all(map(is_whole, each[:2])) for each in cells[:i]) > 1:
            raise file.error(None, TWO_TABLES)  # rows of numbers as wide as a header are no title
        if i:
            file.notes.append(f"skipped {i} line(s) of text above the header")
        return i + 1
    return 0


def _is_an_edge(row: list[str], ends: tuple[int, int], below: list[list[str]]) -> bool:
    """Tells whether names such as `user1 user2` are vertices like those of the rows below."""
    alike = [other for other in below if list(map(_shape, other)) == list(map(_shape, row))]
    labels = {other[end] for other in alike if other != row for end in ends}
    return all(row[end][-1:].isdecimal() for end in ends) and any(row[e] in labels for e in ends)


def _shape(cell: str) -> str:
    return "0" if NUMBER.fullmatch(cell) else re.sub(r"\d+", "0", cell)


def _commented_header(layout: Layout, rows: list[list[str]], columns: object) -> list[str]:
    """Returns the column names in the last comment, if it has one for each column.

    The comment may be just a sentence. So it is ignored if it points to other columns, although the
    first two share their labels.
    """
    names = split("".join(layout.comments[-1:]).lstrip("#% "), layout.delimiter)
    is_elsewhere = any(pair != (0, 1) for pair in (*sure_pairs(names), *likely_pairs(names)))
    if len(names) != max(map(len, rows)) or (len(names) < 3 and not (columns or sure_pairs(names))):
        return []
    one, two = Table(rows)[0, 1]
    return [] if is_elsewhere and not columns and overlap(one, two) and not one.is_unique else names


def _has_row_names(cells: list[list[str]], texts: list[str]) -> bool:
    """Tells whether each row starts with a name that has no cell in the header, as R writes it."""
    header, *rows = cells
    if len(rows) < 2 or len(header) < 2 or {len(row) for row in rows} != {len(header) + 1}:
        return False
    names, second = Table(rows)[0, 1]
    quoted_numbers = all(re.match(r'"\d+"', text) for text in texts)
    return names.is_unique and (quoted_numbers or (names.counts_up and not second.counts_up))


def _unnamed_header(cells: list[list[str]], notes: list[str]) -> int:
    """Returns the number of rows of titles and of a header, which has words above other values."""
    body = cells[min(_TITLE_ROWS, len(cells) // 2) :]
    width = Counter(map(len, body)).most_common(1)[0][0]
    wordless = [
        i
        for i, column in enumerate(Table(body).columns[:width])
        if column.values and not any(map(is_word, column.values))
    ]
    first, is_edge = 0, False
    while first < min(len(cells) - 1, _TITLE_ROWS) and width >= 2:
        row, below = cells[first], cells[first + 1 :]
        above = [row[i] for i in wordless if i < len(row) and row[i]]
        has_words = above and all(map(is_word, above))
        is_edge = bool(above) and not any(map(is_word, above)) and len(row) > 1
        is_edge = is_edge or (len(row) > 1 and {*row[:2]} <= {c for r in below for c in r[:2]})
        is_title = len(row) != width and any(map(is_word, row)) and (wordless or len(row) == 1)
        heads_header = not any(row[1:]) and _heads_text(below[0], below[1:])
        if not (has_words or heads_header or (is_title and not is_edge)):
            break
        first += 1
    is_headed = first and len(cells[first - 1]) == width and is_edge
    first += (
        not is_headed and len(cells) > first + 1 and _heads_text(cells[first], cells[first + 1 :])
    )
    if first:
        notes.append(f"took '{' '.join(cells[first - 1]).strip()[:60]}' for a header, not an edge")
    return first


def _heads_text(row: list[str], below: list[list[str]]) -> bool:
    """Tells whether a row is a header above columns of text.

    The main signs are typical column names, and cells that no row below repeats.
    """
    if len(row) > 2 and not row[0] and all(other[0] for other in below):
        pairs = zip(row, Table(below).columns, strict=False)
        recurring = sum(cell in column.values for cell, column in pairs)
        return recurring < 2 or row[1:] == list(map(str, range(len(row) - 1)))  # above an index
    if len(below) < 3 or set(row) & {cell for other in below for cell in other} - {""}:
        return False
    if row == list(map(str, range(len(row)))):  # as pandas names them
        return not any(NUMBER.fullmatch(cell) for other in below for cell in other[:2])
    shapes = list(map(_shape, row[:2]))
    is_an_edge = any(list(map(_shape, other[:2])) == shapes for other in below)  # as `v1 v2`
    letters = all(len(cell) == 1 for other in below for cell in other[:2])
    names = (cell for cell in row if not re.search(r"\s\d+\s", cell))  # not "met 3 times"
    is_known = any(likely_pairs(row)) or (len(row) > 2 and any(map(names_a_property, names)))
    unlike = sum(map(_stands_out, row, (column.values for column in Table(below).columns)))
    is_unlike = unlike > 1 and len(below) > _TITLE_ROWS
    return (is_known or is_unlike) and not (is_an_edge or letters)


def _stands_out(cell: str, below: set[str]) -> bool:
    """Tells whether all the cells below have a digit, a blank or a capital that this one lacks."""
    lacking = (mark for mark in map(re.compile, (r"\d", " ", "[A-Z]")) if not mark.search(cell))
    return any(below and cell and all(map(mark.search, below)) for mark in lacking)
