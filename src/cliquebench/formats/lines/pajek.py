"""Pajek's `.net`: `*Vertices n` with optional names, then edges, arcs, their lists or a matrix."""

import re

from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.format import COMMENTS, Format, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.lines.matrix import as_number
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.text import data_lines, whole_numbers
from cliquebench.graph.csr import Graph

_VERTEX = re.compile(r'\s*(\d{1,18})(?:\s+(?:"([^"]*)"|(\S+)))?')
_RELATION = re.compile(r"^\s*\d+\s*:")
_PAIRS, _LISTS, _MATRIX = ("*edges", "*arcs"), ("*edgeslist", "*arcslist"), "*matrix"


class _Reader:
    def __init__(self, file: Input) -> None:
        self.name, self.line = file.name, 0
        self.edges = NamedEdges(file)
        self.titles: dict[str, str] = {}
        self.section = ""
        self.vertex_sections = 0
        self.declared = 0
        self.first_side = 0  # of a two-mode network
        self.cells = 0  # how many cells of the matrix have been read

    @property
    def n(self) -> int:
        return self.declared or len(self.titles)

    @property
    def matrix_shape(self) -> tuple[int, int]:
        return self.first_side or self.n, self.n - self.first_side

    def error(self, cause: str) -> InputError:
        return file_error(self.name, self.line, cause)

    def end_section(self) -> None:
        height, width = self.matrix_shape
        if self.section == _MATRIX and self.cells != height * width:
            raise self.error(f"the matrix ends before its {height:,} rows do. Is it cut off?")

    def start_section(self, words: list[str]) -> None:
        self.end_section()
        self.section, self.cells = words[0].lower(), 0
        self.vertex_sections += self.section == "*vertices"
        if self.section == "*vertices" and self.vertex_sections == 1:
            sizes = whole_numbers(self.name, self.line, " ".join(words[1:2]))
            self.declared = sum(sizes)
            two_mode = len(words) > 2 and words[2].isascii() and words[2].isdecimal()
            self.first_side = min(int(words[2][:18]), self.declared) if two_mode else 0
        elif self.section == "*vertices":  # of a partition or vector, which follow the network
            self.section = "*other"
        elif self.section in (*_PAIRS, *_LISTS, _MATRIX) and self.vertex_sections > 1:
            raise self.error("these are a second network's edges. Save each as a .net of its own.")

    def read(self, text: str) -> None:
        if self.section == "*vertices":
            if not (vertex := _VERTEX.match(text)):
                raise self.error(f"not a line of Pajek: {text[:60]!r}")
            self.edges.add_vertex(key := str(int(vertex[1])))
            self.titles[key] = vertex[2] or vertex[3] or ""
        elif self.section == _MATRIX:
            self._read_cells(text.split())
        elif self.section in _PAIRS + _LISTS:
            words = _RELATION.sub("", text).split()
            is_pair = self.section in _PAIRS
            ends = whole_numbers(self.name, self.line, " ".join(words[:2] if is_pair else words))
            if len(ends) < 1 + is_pair or not 1 <= min(ends) <= max(ends) <= self.n:
                raise self.error(f"an edge needs two of the vertices 1 to {self.n:,}")
            has_weight = is_pair and len(words) > 2 and as_number(words[2]) is not None
            for end in ends[1:]:  # Pajek gives an edge without a weight that of 1
                self.edges.add_edge(
                    str(ends[0]), str(end), words[2] if has_weight else 1, self.line
                )

    def _read_cells(self, words: list[str]) -> None:
        height, width = self.matrix_shape
        for value in map(as_number, words):
            if value is None or self.cells == height * width:
                raise self.error(f"the matrix needs {height:,} rows of {width:,} numbers")
            if value:
                row, column = divmod(self.cells, width)
                self.edges.add_edge(str(row + 1), str(self.first_side + column + 1), value)
            self.cells += 1


def read_pajek(file: Input) -> Graph:
    """Reads a Pajek file. Text above the first section is ignored."""
    reader = _Reader(file)
    for line, text in data_lines(file.blocks):
        reader.line = line
        if text.lstrip().startswith("*"):
            reader.start_section(text.split())
        else:
            reader.read(text)
    reader.end_section()
    if not reader.vertex_sections:
        raise file.error(None, "Pajek needs a line `*Vertices`")
    return reader.edges.finish(reader.titles, reader.n)


FORMATS = [
    Format(
        "pajek",
        "Pajek",
        read_pajek,
        turn=22,
        marked=starting_with(COMMENTS + r"(\*network\b|(?:[^\n]*+\n){0,20}?[ \t]*\*vertices\b)"),
    ),
]
