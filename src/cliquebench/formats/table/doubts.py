"""What a table's labels say about it, once all are known."""

import re
import unicodedata
from decimal import Decimal

import numpy as np

from cliquebench.formats.table.cells import ERRORS, NO_VALUE
from cliquebench.formats.table.columns import Column
from cliquebench.formats.table.layout import Layout
from cliquebench.formats.text import Block
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels
from cliquebench.kernels.types import Int64s

ERROR_ROW = re.compile(
    rb"^[ \t]*(%s)[ \t,;|]" % b"|".join(map(re.escape, map(str.encode, ERRORS))), re.M
)
_HEADERS = (
    ("source", "target"),
    ("Source", "Target"),
    ("from", "to"),
    ("From", "To"),
    ("src", "dst"),
)
_EXPONENT = re.compile(r"\d{1,18}([.,]\d{1,20})?[eE]\+\d\d?")
_ODD_SPACE = re.compile("[\u00a0\u2007\u202f]")
_MAY_HAVE_ALIASES = re.compile(rb"[eE]\+\d|\xc2\xa0|\xe2\x80[\x87\xaf]|\xef\xbc[\x90-\x99]")
_TOTAL = re.compile(rb'"?((grand )?totals?|sum):?"?[\t,;|]', re.IGNORECASE)
_SPREADSHEET_DIGITS = 11  # beyond these a spreadsheet rounds a number, as in 1.23457E+11


def _has(texts: Labels, word: str) -> bool:
    starts = texts.ends[:-1][np.diff(texts.ends) == len(word.encode())]
    for at, byte in enumerate(word.encode()):
        starts = starts[texts.text[starts + at] == byte]
    return len(starts) > 0


def has_a_header_inside(graph: Graph, texts: Labels, header: list[str]) -> bool:
    """It is an edge between two names of ends that touches no other. `header` is the file's own."""
    for pair in [*_HEADERS, *([tuple(header)] if len(header) == 2 else [])]:
        if graph.m > 1 and all(_has(texts, word) for word in pair):
            u, v = (graph.labels.find(word) for word in pair)
            if u is not None and v is not None and graph.neighbours(u).tolist() == [v]:
                return len(graph.neighbours(v)) == 1
    return False


def note_odd_labels(texts: Labels, codes: Int64s, notes: list[str]) -> None:
    if found := [word for word in (*NO_VALUE, *ERRORS) if _has(texts, word)]:
        notes.append(f"'{found[0]}' was read as a vertex. If it means no value, delete its rows")
    elif 0 < 2 * (words := int((codes < 0).sum())) < len(codes):
        notes.append(
            f"most labels are numbers, but {words} not, such as '{texts[~codes[codes < 0][0]]}'"
        )


def aliases(texts: Labels, codes: Int64s, notes: list[str]) -> dict[int, int]:
    """New codes for labels that spell one vertex in two ways: `1E+03` and `1000`, or a name with a
    no-break space and with a plain one. Empty unless two such spellings meet."""
    if not _MAY_HAVE_ALIASES.search(texts.text.data):
        return {}
    first: dict[str, int] = {}
    found, rounded = {}, ""
    for i in range(len(texts)):
        plain = " ".join(_ODD_SPACE.split(str(texts[i]))).strip()
        plain = unicodedata.normalize("NFKC", plain) if plain.isdecimal() else plain
        if _EXPONENT.fullmatch(plain):
            value = Decimal(plain.replace(",", "."))
            if len(value.as_tuple().digits) <= value.adjusted() >= _SPREADSHEET_DIGITS:
                rounded = plain
            plain = str(int(value)) if value == int(value) else plain
        is_number = re.fullmatch(r"0|[1-9][0-9]{0,17}", plain)
        found[~i] = int(plain) if is_number else first.setdefault(plain, ~i)
    if rounded:
        notes.append(f"ids such as '{rounded}' were rounded, so that vertices may have merged")
    renamed = [found.get(code, code) for code in codes.tolist()]
    if merged := len(renamed) - len(set(renamed)):
        notes.append(f"joined {merged} label(s) to others that differ only in how they are written")
    return found if merged else {}


def note_lone_first_row(graph: Graph, ends: list[str], notes: list[str]) -> None:
    """An unknown header above text is an edge that touches no other."""
    vertices = (
        [0, 1] if graph.m > 3 and graph.labels.of(np.arange(2, dtype=np.int32)) == ends else []
    )
    if vertices and graph.degrees()[vertices].max() == 1 and graph.n < 1.5 * graph.m:
        notes.append(
            f"the first row, '{' '.join(ends)}', was read as an edge, but touches no other. "
            f"If it is a header, give --columns '{','.join(ends)}'"
        )


def without_total(block: Block, layout: Layout, notes: list[str]) -> Block:
    """A spreadsheet's last row of sums. Below names, `Total` may be one of them, and stays."""
    tail = block.text[-4096:]
    end = len(block.text) - len(tail) + len(tail.rstrip(b"\n ,;\t"))
    start = block.text.rfind(b"\n", 0, end) + 1
    if not (found := _TOTAL.match(block.text, start)):
        return block
    line = block.first_line + block.text.count(b"\n", 0, start)
    where = f"line {line}, which starts with '{found[1].decode()}',"
    if layout.source == 0 and Column([row[0] for row in layout.rows]).kind == "text":
        notes.append(f"{where} was read as an edge. If it is a row of sums, delete it")
        return block
    notes.append(f"passed over {where} as a row of sums")
    return Block(block.text[:start], block.first_line)
