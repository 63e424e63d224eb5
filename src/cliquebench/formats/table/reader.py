"""Feeds blocks of lines through the scanner into a graph."""

import sys
from collections import Counter

import numpy as np

from cliquebench.formats import spellings
from cliquebench.formats.input import Input
from cliquebench.formats.named import SECOND_SIDE
from cliquebench.formats.scanning import interning, scanner
from cliquebench.formats.table import doubts
from cliquebench.formats.table.layout import Layout
from cliquebench.formats.table.picking import Picked
from cliquebench.formats.text import Block, count_lines
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph

_WIDE = "the row has more cells than the others, so its ends may have moved or been cut in two"
_FAULTS = {
    scanner.WIDE_EDGE: f"{_WIDE}. Put quotes around a cell that holds the delimiter",
    scanner.MISSING_END: "an edge needs two ends",
    scanner.OPEN_QUOTE: "a quote is never closed",
    scanner.SWALLOWS: "a quote starts here, and would swallow the rows below. Remove or double it",
    scanner.HASH_LABEL: "a label starts with # or %, which also start comments. Add a header "
    "line such as 'source,target' to read them all as labels",
    scanner.NO_WEIGHT: "the weight is not a number",
}


class EdgeReader:
    def __init__(self, file: Input, layout: Layout | None = None, bipartite: bool = False) -> None:
        """Sets up the scanner. Without a layout, a line has two ends and an optional weight."""
        is_sieved = file.weights.least is not None
        self._file, self._layout = (
            file,
            layout or Layout(picked=Picked(0, 1, 2 if is_sieved else None)),
        )
        self.builder = GraphBuilder()
        self.rows = self.zeros = (
            0  # the rows with two ends, and how many of them are stored zeros of a matrix
        )
        self._lone_rows, self._texts = 0, interning.no_texts()
        self._lines = [np.zeros(0, np.int64)]  # on which each text label was first met
        self._unread = Block(b"", 0)  # from a quote that the next block may close
        layout, (source, target, weight) = self._layout, self._layout.picked
        self._drops_zeros = bool(layout.banner) and "pattern" not in layout.banner
        ends = (cell for column in layout.table[source, target] for cell in column.cells)
        named = layout.has_header and not all(end.isdecimal() for end in ends if end)
        width, self._may_shift = _usual_width(layout)
        self._dialect = scanner.Dialect(
            ord(layout.delimiter),
            source,
            target,
            -1 if weight is None else weight,
            is_sieved,
            width,
            np.frombuffer(bytearray(SECOND_SIDE.encode() * bipartite), np.uint8),
            comments=not (named and layout.delimiter != " "),  # as in a table of hashtags
            lone_ends=layout.has_header and layout.delimiter != " ",
        )

    def read(self, block: Block, is_last: bool = False) -> None:
        carried = self._unread.text
        if carried:
            block = Block(carried + block.text, self._unread.first_line)
        lines = count_lines(block.text) + 1
        room = len(block.text) + lines * len(self._dialect.second_side)
        self._texts = interning.with_room(self._texts, 2 * lines, room)
        pairs, (lone, met_at) = np.empty((lines, 2), np.int64), np.empty((2, 2 * lines), np.int64)
        rows = scanner.Rows(pairs, np.empty(lines), lone, met_at, np.zeros(3, np.int64))
        text, at = np.frombuffer(block.text, np.uint8), 0
        while True:
            dialect = self._dialect._replace(is_last=is_last)
            outcome, at = scanner.scan(text, at, dialect, self._texts, rows)
            line = block.first_line + block.text.count(b"\n", 0, at) if outcome else 0
            if outcome == scanner.WIDE_EDGE and not self._may_shift:
                self._file.notes.append(f"in line {line}, {_WIDE}")
                self._dialect = self._dialect._replace(width=sys.maxsize)
            elif outcome == scanner.WAITING and carried and at == 0:
                is_last = True  # no cell is longer than a block
            elif outcome in _FAULTS:
                found = block.text[at : at + 80].partition(b"\n")[0].decode(errors="ignore")
                raise self._file.error(line, f"{_FAULTS[outcome]}: {found!r}")
            else:
                break
        self._unread = Block(block.text[at:], line)
        self._take(rows)
        if rows.counts[2]:
            before = np.searchsorted(np.flatnonzero(text == ord("\n")), met_at[: rows.counts[2]])
            self._lines.append(block.first_line + before)

    def _take(self, rows: scanner.Rows) -> None:
        size, lone, _ = rows.counts.tolist()
        pairs, self.rows, self._lone_rows = (
            rows.pairs[:size],
            self.rows + size,
            self._lone_rows + lone,
        )
        if self._dialect.weight >= 0 or self._dialect.needs_weight:
            weights = rows.weights[:size] if self._dialect.weight >= 0 else np.full(size, np.nan)
            is_kept = weights != 0 if self._drops_zeros else np.ones(size, np.bool_)
            self.zeros += size - int(is_kept.sum())
            is_kept[is_kept.copy()] = self._file.weights.kept(weights[is_kept])
            if not is_kept.all():
                self.builder.add_vertices(pairs[~is_kept].ravel())
                pairs = pairs[is_kept]
        self.builder.add_meanwhile(pairs)
        if lone:
            self.builder.add_vertices(rows.lone[:lone])

    def flush(self) -> None:
        """Reads the rows that wait below a quote which nothing has closed."""
        if self._unread.text:
            self.read(Block(b"", 0), is_last=True)

    def finish(self, declared_vertices: int = 0) -> Graph:
        self.flush()
        notes, texts = self._file.notes, interning.as_labels(self._texts)
        if self._lone_rows:
            notes.append(f"took {self._lone_rows:,} row(s) with an empty end for vertices alone")
        if texts:
            self.builder.rename(spellings.aliases(texts, self.builder.codes(), notes))
        graph = self.builder.finish(self._file.name, texts, declared_vertices)
        if texts and not len(self._dialect.second_side):
            doubts.check_labels(self._file, graph, texts, np.concatenate(self._lines), self._layout)
        return graph


def _usual_width(layout: Layout) -> tuple[int, bool]:
    """Returns the most cells that a row may have without a warning, and whether more are an error.

    Extra cells do no harm if a column of text after the ends explains them, and no column of text
    stands before the ends.
    """
    table, last = layout.table, max(layout.picked[:2])
    usual, rows = next(iter(Counter(map(len, table.rows)).most_common(1)), (0, 0))
    width = max(usual, len(table.header))
    texts = [i for i, c in enumerate(table.columns[:width]) if c.kind == "text" and c.values]
    before = any(i < last and i not in layout.picked[:2] for i in texts)
    after = any(i > last for i in texts)
    is_open = (after and not before) or not (layout.has_header or 2 * rows > len(table.rows))
    return sys.maxsize if is_open else width, before and not after
