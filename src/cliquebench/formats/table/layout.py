"""Works out from a table's first lines how it is laid out: delimiter, header and columns."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebench.base.errors import Doubt, InputError, file_error
from cliquebench.formats.hints import Hints
from cliquebench.formats.table.cells import (
    NUMBER,
    delimiter_of,
    is_comment,
    is_delimiter_hint,
    is_whole,
    split,
    without_attributes,
)
from cliquebench.formats.table.columns import Column, choose_ends, columns_of, shared
from cliquebench.formats.table.headers import Ends, likely_ends, named_ends
from cliquebench.formats.table.shape import check_shape

_LAYOUT_ROWS, _JUDGED_ROWS = 200, 2000
_TITLE_ROWS = 10


class Row(NamedTuple):
    line: int  # from 0, within the sample
    text: str


@dataclass
class Layout:
    delimiter: str = " "  # a space stands for any run of spaces and tabs
    source: int = 0
    target: int = 1
    skipped_lines: int = 0  # titles and the header
    comments: list[str] = field(default_factory=list)  # those above the data
    rows: list[list[str]] = field(default_factory=list)  # the first rows of data, split
    row_lines: list[int] = field(default_factory=list)
    header: list[str] = field(default_factory=list)
    counts: list[int] = field(default_factory=list)  # numbers on lines of their own, at the top

    @property
    def banner(self) -> str:
        """Matrix Market's."""
        return next((line.lower() for line in self.comments if "matrixmarket" in line.lower()), "")

    @property
    def konect(self) -> list[str]:
        """The words of KONECT's first line."""
        found = re.match(r"%\s*((a?sym|bip)\b.*)", "".join(self.comments[:1]))
        return found[1].split() if found else []


def detect_layout(name: str, lines: Iterable[str], notes: list[str], hints: Hints) -> Layout:
    layout = Layout()
    rows = _sample(lines, layout)
    if not rows:
        return layout
    layout.delimiter = delimiter_of([row.text for row in rows[:_LAYOUT_ROWS]])
    cells = [split(row.text, layout.delimiter) or [""] for row in rows]
    first, is_named = _find_data(name, layout, cells[:_LAYOUT_ROWS], notes, hints.columns)
    if first:
        layout.skipped_lines, layout.header = rows[first - 1].line + 1, cells[first - 1]
    layout.rows, layout.row_lines = cells[first:], [row.line for row in rows[first:]]
    if _has_row_names(layout, rows[first:]):
        layout.header = ["", *layout.header]
        if is_named:
            layout.source, layout.target = layout.source + 1, layout.target + 1
    if not (is_named or hints.columns or layout.banner or layout.konect or hints.format == "mtx"):
        try:
            _judge(layout, notes)
        except Doubt as doubt:
            if not hints.format:
                raise Doubt(f"{name}, line {rows[first].line + 1}: {doubt}") from None
            notes.append(f"it was read as edges, but {doubt}")
    return layout


def _sample(lines: Iterable[str], layout: Layout) -> list[Row]:
    rows: list[Row] = []
    number = -1
    for number, line in enumerate(lines):
        if is_comment(line):
            if not rows:
                layout.comments.append(line.strip())
        elif line.strip(' \t,;|"'):
            rows.append(Row(number, without_attributes(line)))
            if len(rows) == _JUDGED_ROWS:
                break
    if rows and is_delimiter_hint(rows[0].text):
        layout.skipped_lines = rows.pop(0).line + 1
    alone = [row.text.strip(" \t,;") for row in rows[:3]]
    count = next((i for i, text in enumerate(alone) if not is_whole(text)), 0)
    if count:
        layout.counts, layout.skipped_lines = (
            list(map(int, alone[:count])),
            rows[count - 1].line + 1,
        )
    if not rows:
        layout.skipped_lines = number + 1
    return rows[count:]


def _judge(layout: Layout, notes: list[str]) -> None:
    """Without the first row if it may be a line of sizes."""
    rows = layout.rows
    if len(rows) > 2 and not layout.header and len(rows[0]) != len(rows[1]):
        rows = rows[1:] if len({len(row) for row in rows[1:]}) == 1 else rows
    header = layout.header or _commented_header(layout)
    check_shape(rows, layout.delimiter == " ", bool(header))
    (layout.source, layout.target), why = choose_ends(rows, header, layout.source)
    if why:
        notes.append(
            f"took columns {layout.source + 1} and {layout.target + 1} for the ends: {why}"
        )


def _commented_header(layout: Layout) -> list[str]:
    cells = split("".join(layout.comments[-1:]).lstrip("#% "), layout.delimiter)
    return cells if len(cells) == max(map(len, layout.rows), default=0) > 2 else []


def _has_row_names(layout: Layout, rows: list[Row]) -> bool:
    """R writes them, and leaves their cell out of the header."""
    if not layout.header or len(layout.rows) < 2 or len(layout.header) < 2:
        return False
    if {len(row) for row in layout.rows} != {len(layout.header) + 1}:
        return False
    names, second, *_ = columns_of(layout.rows)
    quoted_numbers = all(re.match(r'"\d+"', row.text) for row in rows)
    return names.is_unique and (quoted_numbers or (names.runs and not second.runs))


def _find_data(
    name: str,
    layout: Layout,
    cells: list[list[str]],
    notes: list[str],
    columns: tuple[str, str] | None,
) -> tuple[int, bool]:
    """Sets the columns. Returns the index of the first row of data, and if a header named them."""
    for i, row in enumerate(cells[:_TITLE_ROWS]):
        if ends := named_ends(row, columns):
            if i and _is_second_table(cells[:i], row):
                raise second_table(name, None)
            if i:
                notes.append(f"skipped {i} line(s) of text above the header")
            if not columns and _are_times(cells[i + 1 :], ends):
                return i + 1, False
            layout.source, layout.target = ends
            return i + 1, True
    layout.rows = cells
    ends = named_ends(_commented_header(layout), columns)
    if ends and (columns or not _first_two_share_labels(cells)):
        layout.source, layout.target = ends
        return 0, True
    if columns:
        if not all(column.isdecimal() and 0 < int(column) < 10**6 for column in columns):
            found = ", ".join(cells[0])[:200]
            raise file_error(name, None, f"no header has {' and '.join(columns)}. Found: {found}")
        layout.source, layout.target = (int(column) - 1 for column in columns)
    else:
        layout.source = min(next((i for i, cell in enumerate(row) if cell), 0) for row in cells)
        layout.target = layout.source + 1
    return _unnamed_header(layout, cells, notes), False


def second_table(name: str, line: int | None) -> InputError:
    cause = "a header stands below other rows, so the file seems to hold two tables. "
    return file_error(name, line, cause + "Save the table of edges alone, with one header.")


def _is_second_table(above: list[list[str]], header: list[str]) -> bool:
    """Rows of numbers as wide as the header are edges, and no title."""
    return sum(len(row) == len(header) and all(map(is_whole, row[:2])) for row in above) > 1


def _first_two_share_labels(rows: list[list[str]]) -> bool:
    columns = columns_of(rows)
    return len(columns) > 1 and not columns[0].is_unique and shared(*columns[:2]) >= 0.2


def _are_times(rows: list[list[str]], ends: Ends) -> bool:
    """`start` and `end` may be when an edge was there."""
    named = [Column([row[i] for row in rows if i < len(row)]) for i in ends]
    return min(ends) > 1 and all(column.kind == "time" for column in named)


def _is_numeric(row: list[str], columns: list[int]) -> bool:
    return all(i < len(row) and NUMBER.fullmatch(row[i]) for i in columns)


def _unnamed_header(layout: Layout, cells: list[list[str]], notes: list[str]) -> int:
    """Rows of words above columns of numbers are a title or a header, whatever they say."""
    body = cells[min(_TITLE_ROWS, len(cells) // 2) :]
    width = Counter(map(len, body)).most_common(1)[0][0]
    numeric = [i for i in range(width) if all(_is_numeric(row, [i]) for row in body)]
    first = 0
    while first < min(len(cells) - 1, _TITLE_ROWS) and width >= 2:
        row = cells[first]
        above_numbers = numeric and not any(_is_numeric(row, [i]) for i in numeric)
        title = len(row) != width and not all(NUMBER.fullmatch(cell) for cell in row if cell)
        above_header = not any(row[1:]) and _heads_text(cells[first + 1], cells[first + 2 :])
        if not (above_numbers or above_header or (title and (numeric or len(row) == 1))):
            break
        first += 1
    if len(cells) > first + 1 and _heads_text(cells[first], cells[first + 1 :]):
        first += 1
    if first:
        notes.append(f"took '{' '.join(cells[first - 1]).strip()[:60]}' for a header, not an edge")
    return first


def _heads_text(row: list[str], below: list[list[str]]) -> bool:
    """Above columns of text, a header shows by its names, which no row below repeats."""
    if len(row) > 2 and not row[0] and all(other[0] for other in below):
        return True  # the corner above an index
    if len(below) < 3 or set(row) & {cell for other in below for cell in other[:3]}:
        return False
    by_pandas = row == list(map(str, range(len(row))))
    if by_pandas:
        return not any(NUMBER.fullmatch(cell) for other in below for cell in other[:2])
    is_an_edge = any(_stems(other) == _stems(row) for other in below)  # as `v1 v2` among `v3 v4`
    letters = all(len(cell) == 1 for other in below for cell in other[:2])
    return any(likely_ends(row)) and not (is_an_edge or letters)


def _stems(row: list[str]) -> list[str]:
    return [re.sub(r"\d+", "0", cell) for cell in row[:2]]
