"""Works out from a table's first lines how it is laid out: delimiter, header and columns."""

import csv
import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebench.base.errors import file_error

_SAMPLE_ROWS = 200
_TITLE_ROWS = 10
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_END_NAMES = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("source", "destination"), ("origin", "destination"), ("start", "end"), ("tail", "head"),
    ("sender", "receiver"), ("sender", "recipient"),
]  # fmt: skip
_NUMBERED_ENDS = re.compile(r"(node|vertex|id|user|name|person|actor|gene|protein)(1|a)")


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
    first_row_line: int = 0
    has_header: bool = False


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def split(text: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        text = text.replace("\t", " ").strip()
    try:
        fields = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:  # a field beyond the csv module's limit
        fields = text.split(delimiter)
    fields = [cell.strip() for cell in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def detect_layout(
    name: str, lines: list[str], notes: list[str], columns: tuple[str, str] | None = None
) -> Layout:
    layout = Layout()
    rows: list[Row] = []
    for number, line in enumerate(lines):
        if is_comment(line):
            layout.comments += [line.strip()] * (not rows)
        elif line.strip(' \t,;|"'):
            rows.append(Row(number, line))
            if len(rows) == _SAMPLE_ROWS:
                break
    if rows and re.fullmatch(r'"?sep=."?', rows[0].text.strip(" ")):  # Excel's hint
        layout.skipped_lines = rows.pop(0).line + 1
    if not rows:
        layout.skipped_lines = len(lines)
        return layout
    layout.delimiter = delimiter_of([row.text for row in rows])
    cells = [split(row.text, layout.delimiter) for row in rows]
    first = _find_data(name, layout, cells, notes, columns)
    if first:
        layout.skipped_lines = rows[first - 1].line + 1
    layout.rows = cells[first:]
    layout.first_row_line = rows[min(first, len(rows) - 1)].line
    return layout


def delimiter_of(rows: list[str]) -> str:
    """The first candidate that splits most rows. Commas come late, as they also mark decimals."""
    judged = rows[1:] or rows
    for delimiter in "\t;|,":
        cells = [split(row, delimiter) for row in judged if delimiter in row]
        cells = [row for row in cells if len(row) >= 2]
        # In `1 2<tab>0.5` and `1 2 0,5`, blanks part the ends and the candidate something else.
        ends_in_one_cell = all(re.match(r"\d+[ \t]+\d+\b", row[0]) for row in cells)
        if 2 * len(cells) >= len(judged) and not ends_in_one_cell:
            blanks_too = any(delimiter not in row and len(row.split()) > 1 for row in rows)
            numbers = all(_NUMBER.fullmatch(cell) for row in cells for cell in row if cell)
            return " " if delimiter == "\t" and blanks_too and numbers else delimiter
        if len(rows) > 1 and len(split(rows[0], delimiter)) >= 2 and _all_single(judged):
            return delimiter
    return " "


def _all_single(rows: list[str]) -> bool:
    return not any(re.search(r"\S[ \t;|,]+[^\s;|,]", row) for row in rows)


def _find_data(
    name: str,
    layout: Layout,
    cells: list[list[str]],
    notes: list[str],
    columns: tuple[str, str] | None,
) -> int:
    """Sets the columns, and returns the index of the first row of data."""
    for i, row in enumerate(cells[:_TITLE_ROWS]):
        if ends := named_ends(row, columns):
            layout.source, layout.target = ends
            layout.has_header = True
            if i:
                notes.append(f"skipped {i} line(s) of text above the header")
            return i + 1
    if columns:
        if not all(column.isdecimal() and 0 < int(column) < 10**6 for column in columns):
            found = ", ".join(cells[0])[:200]
            raise file_error(name, None, f"no header has {' and '.join(columns)}. Found: {found}")
        layout.source, layout.target = (int(column) - 1 for column in columns)
    else:
        layout.source = min(next((i for i, cell in enumerate(row) if cell), 0) for row in cells)
        layout.target = layout.source + 1
    return _unnamed_header(layout, cells, notes)


def _key(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell.casefold())


def named_ends(row: list[str], columns: tuple[str, str] | None) -> tuple[int, int] | None:
    if columns:
        if all(column.isdecimal() for column in columns):
            return None
        for keys, (one, two) in ((row, columns), (list(map(_key, row)), map(_key, columns))):
            if one in keys and two in keys:
                return keys.index(one), keys.index(two)
        return None
    plain = list(map(_key, row))
    bare = [re.sub(r"(node|vertex)?(id|name|label)?$", "", key) for key in plain]
    numbered = [
        (key, match[1] + {"1": "2", "a": "b"}[match[2]])
        for key in plain
        if (match := _NUMBERED_ENDS.fullmatch(key))
    ]
    for keys, pairs in ((plain, _END_NAMES), (bare, _END_NAMES), (plain, numbered)):
        for one, two in pairs:
            if one in keys and two in keys:
                return keys.index(one), keys.index(two)
    return None


def _is_numeric(row: list[str], columns: list[int]) -> bool:
    return all(i < len(row) and _NUMBER.fullmatch(row[i]) for i in columns)


def _unnamed_header(layout: Layout, cells: list[list[str]], notes: list[str]) -> int:
    """Rows of words above columns of numbers are a title or a header, whatever they say."""
    body = cells[min(_TITLE_ROWS, len(cells) // 2) :]
    width = Counter(map(len, body)).most_common(1)[0][0]
    numeric = [i for i in range(width) if all(_is_numeric(row, [i]) for row in body)]
    first = 0
    while first < min(len(cells) - 1, _TITLE_ROWS) and width >= 2:
        row = cells[first]
        above_numbers = numeric and not any(_is_numeric(row, [i]) for i in numeric)
        title = len(row) != width and not all(_NUMBER.fullmatch(cell) for cell in row if cell)
        if not (above_numbers or (title and (numeric or len(row) == 1))):
            break
        first += 1
    if first:
        layout.has_header = True
        notes.append(f"took '{' '.join(cells[first - 1])[:60]}' for a header, not an edge")
    return first
