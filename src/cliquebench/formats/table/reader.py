"""Feeds blocks of lines through the scanner into a graph."""

import numpy as np

from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.named import SECOND_SIDE
from cliquebench.formats.table import doubts, interning, scanner
from cliquebench.formats.table.layout import Layout, second_table
from cliquebench.formats.text import Block, drop_lines
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph
from cliquebench.kernels.types import Int64s

_FAULTS = {
    scanner.MISSING_END: "an edge needs two ends",
    scanner.OPEN_QUOTE: "a quote is never closed",
    scanner.HASH_LABEL: "a label starts with # or %, which also start comments. Add a header "
    "line such as 'source,target' to read them all as labels",
}


class EdgeReader:
    def __init__(self, name: str, layout: Layout, bipartite: bool = False) -> None:
        self.name = name
        self.builder = GraphBuilder()
        self._texts = interning.no_texts()
        self._unread = Block(b"", 0)  # from a quote that the next block may close
        prefix = np.frombuffer(bytearray(SECOND_SIDE.encode() * bipartite), np.uint8)
        ends = [
            row[i] for row in layout.rows for i in (layout.source, layout.target) if i < len(row)
        ]
        named = bool(layout.header) and not all(end.isdecimal() for end in ends)
        comments = not (named and layout.delimiter != " ")  # as in a table of hashtags
        self._header = [
            layout.header[i] for i in (layout.source, layout.target) if i < len(layout.header)
        ]
        self._error_row = ""
        self.passed_over = np.zeros(2, np.int64)
        self._dialect = scanner.Dialect(
            ord(layout.delimiter),
            layout.source,
            layout.target,
            prefix,
            comments,
            lone_ends=bool(layout.header) and layout.delimiter != " ",
            zeros=bool(layout.banner)
            and "pattern" not in layout.banner
            and layout.delimiter in " \t",
            passed_over=self.passed_over,
        )

    def read(self, block: Block) -> None:
        carried = self._unread.text
        if carried:
            block = Block(carried + block.text, self._unread.first_line)
        self.look_for_errors(block)
        pairs, fault, offset = self._scan(block.text)
        self.builder.add(pairs)
        self._unread = Block(b"", 0)
        if fault:
            self._unread = drop_lines(block, block.text.count(b"\n", 0, offset))
            if fault != scanner.OPEN_QUOTE or (carried and offset == 0):
                raise self._error(fault)

    def finish(self, notes: list[str], declared_vertices: int = 0) -> Graph:
        if self._unread.text:
            raise self._error(scanner.OPEN_QUOTE)
        if lone := self.passed_over[scanner.LONE_ROWS]:
            notes.append(
                f"passed over {lone:,} row(s) with an empty end, as vertices without an edge"
            )
        if self._error_row:
            notes.append(self._error_row)
        if texts := interning.as_labels(self._texts):
            self.builder.rename(doubts.aliases(texts, self.builder.codes(), notes))
        if texts and not len(self._dialect.second_side):
            doubts.note_odd_labels(texts, self.builder.codes(), notes)
        graph = self.builder.finish(self.name, texts, declared_vertices)
        if texts and doubts.has_a_header_inside(graph, texts, self._header):
            raise second_table(self.name, None)
        return graph

    def look_for_errors(self, block: Block) -> None:
        """A row that starts with a spreadsheet's error would pass for a comment."""
        if not self._dialect.comments or self._error_row or b"#" not in block.text:
            return
        if found := doubts.ERROR_ROW.search(block.text):
            line = block.first_line + block.text.count(b"\n", 0, found.start())
            self._error_row = (
                f"line {line} starts with the spreadsheet's error {found[1].decode()}, "
                "and was passed over like a comment"
            )

    def _scan(self, text: bytes) -> tuple[Int64s, int, int]:
        lines = text.count(b"\n") + 1
        room = len(text) + lines * len(self._dialect.second_side)
        self._texts = interning.with_room(self._texts, 2 * lines, room)
        pairs = np.empty((lines, 2), np.int64)
        size, fault, offset = scanner.scan(
            np.frombuffer(text, np.uint8), self._dialect, self._texts, pairs
        )
        return pairs[:size], fault, offset

    def _error(self, fault: int) -> InputError:
        found = self._unread.text.partition(b"\n")[0][:80].decode(errors="ignore")
        return file_error(self.name, self._unread.first_line, f"{_FAULTS[fault]}: {found!r}")
