"""Writes an answer's groups in each output format, in blocks, so that a listing can be streamed."""

import codecs
import csv
import io
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from cliquebench.base.errors import unknown_name
from cliquebench.formats.answers.cells import guarded
from cliquebench.formats.answers.rows import RowFormatter
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels, on_one_line, spelled

FORMATS = ("tsv", "csv", "table", "json", "graphml")
TABLE_HEADER = ("clique", "vertex")
EDGES = "edges"  # this column or key marks an answer that puts every vertex in a team
_OTHER_CONTROL = re.compile("[\x00-\x09\x0b-\x1f]")


class Kind(NamedTuple):
    """Says which problem an answer is for, and whether it consists of vertices or of cliques."""

    problem: str
    is_vertices: bool = False
    edges: list[int] | None = None  # the edges inside each team, if every vertex is in a team


class Written(NamedTuple):
    """The content of an answer's file: its groups and, for teams, the number of edges in each."""

    groups: Groups
    edges: list[int] | None = None


class Tsv:
    """Writes each group as a line of labels, separated by tabs.

    In `rows`, `before` is the number of earlier groups. Several threads may call it at once.
    """

    tail = b""

    def __init__(self, labels: Labels, kind: Kind) -> None:
        self.head, self._formatter = b"", RowFormatter(labels)
        self._formatter.format(Groups.of_lists([]))  # loads the kernel before any clock starts

    def rows(self, groups: Groups, before: int) -> bytes | memoryview:
        return self._formatter.format(groups)


class Csv:
    tail = b""

    def __init__(self, labels: Labels, kind: Kind) -> None:
        self._labels = labels
        self.head = codecs.BOM_UTF8 if labels.text.max(initial=0) > 127 else b""  # for Excel

    def _cells(self, groups: Groups) -> Iterable[list[str]]:
        return (
            [guarded(_in_a_cell(str(label))) for label in row]
            for row in groups.labelled(self._labels)
        )

    def rows(self, groups: Groups, before: int) -> bytes:
        return _csv_lines(self._cells(groups))


class Table(Csv):
    def __init__(self, labels: Labels, kind: Kind) -> None:
        super().__init__(labels, kind)
        self._first = 1 if kind.is_vertices else 0  # then there are no cliques to number
        self._edges = kind.edges
        names = TABLE_HEADER[self._first :] if kind.edges is None else (*TABLE_HEADER, EDGES)
        self.head += _csv_lines([names])

    def rows(self, groups: Groups, before: int) -> bytes:
        numbered = enumerate(self._cells(groups), before + 1)
        if (edges := self._edges) is not None:
            return _csv_lines((i, cell, edges[i - 1]) for i, row in numbered for cell in row)
        return _csv_lines((number, cell)[self._first :] for number, row in numbered for cell in row)


class Json:
    tail = b"\n]}\n"

    def __init__(self, labels: Labels, kind: Kind) -> None:
        self._labels, self._is_vertices = labels, kind.is_vertices
        key = "vertices" if kind.is_vertices else "cliques"
        self.head = f'{{"format": 1, "problem": "{kind.problem}", "{key}": ['.encode()
        if kind.edges is not None:
            self.tail = f'\n], "{EDGES}": {json.dumps(kind.edges)}}}\n'.encode()

    def rows(self, groups: Groups, before: int) -> bytes:
        rows = ([*map(spelled, row)] for row in groups.labelled(self._labels))
        lines = (
            json.dumps(row[0] if self._is_vertices else row, ensure_ascii=False) for row in rows
        )
        return "".join(
            f"{',' if i else ''}\n{line}" for i, line in enumerate(lines, before)
        ).encode()


WRITERS: dict[str, type[Tsv | Csv | Json]] = {"tsv": Tsv, "csv": Csv, "table": Table, "json": Json}


def _in_a_cell(label: str) -> str:
    """Returns the label in a form that a cell of CSV can hold.

    Line feeds are allowed, but other programs change or refuse tabs and other control characters.
    """
    return on_one_line(label) if _OTHER_CONTROL.search(label) else label


def _csv_lines(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def checked_format(name: str | None) -> str:
    if name is not None and name.lower() not in FORMATS:
        raise unknown_name("output format", name, FORMATS)
    return (name or "tsv").lower()


def hint_for(output: Path) -> str | None:
    """Returns a hint if the file's extension suggests another format than tabs, or else None."""
    promised = output.suffix.lower().removeprefix(".")
    if promised in ("csv", "json", "graphml"):
        return f"Hint: {output.name} has tabs. For {promised}, add --output-format {promised}"
    return None
