"""Tables, with the published number beside the measured one, as CSV and LaTeX."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from cliquebench.base.files import write_text
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import Data
from cliquebench.report.drawing.typesetting import Entry, typeset
from cliquebench.report.text import grouped, is_absent, number, write_csv

Column = str | tuple[str, str]  # a name, or a group and a name
_WHY_NONE = {"missing": "n/a", "not at this scale": "n/s"}
_LEGEND = {
    "n/a": "n/a: the graph could not be had.",
    "n/s": "n/s: the graph is beyond this scale.",
    "OOT": "OOT: over the time limit.",
    "OOM": "OOM: over the memory limit.",
}


class Cell(NamedTuple):
    """One cell of a table.

    Parameters
    ----------
    value
        A number or a text. None is shown as a dash.
    published
        The number that the paper prints, which is shown in brackets after the value.
    is_best
        Whether the value is shown in bold.
    deviation
        The standard deviation over seeds, which is shown after ±.
    """

    value: Any
    published: str = ""
    is_best: bool = False
    deviation: float | None = None

    @property
    def shown(self) -> str:
        if (deviation := self.deviation or 0) > 0:  # both get the same decimals
            decimals = min(max(-math.floor(math.log10(deviation)), int(deviation < 10)), 9)
            return f"{self.value:,.{decimals}f} ± {deviation:,.{decimals}f}"
        return _WHY_NONE.get(self.value) or number(self.value)

    @property
    def shown_published(self) -> str:
        return grouped(self.published)


def _as_cell(given: Any) -> Cell:
    """Returns a value as a `Cell` whose published number is text.

    A user's paper may give that as a number, or as None if there is none.
    """
    if not isinstance(given, Cell):
        return Cell(given)
    return given._replace(published="" if is_absent(given.published) else str(given.published))


def cell(data: Data, graph: PlannedGraph, measure: str, variant: str = "", **wanted: Any) -> Cell:
    return Cell(
        data.measured(graph, measure, variant, **wanted),
        data.printed(graph, measure, variant, **wanted),
    )


@dataclass(frozen=True)
class Table:
    """A table, which an exhibit's function may return.

    Parameters
    ----------
    rows
        Each row maps a heading, or a pair of a group and a heading, to a value or a `Cell`. An
        example is `{"Graph": "A", ("Size", "LP"): Cell(7, is_best=True)}`.
    note
        A text that is shown with the table.
    stays_whole
        Whether LaTeX should shrink a wide table, instead of splitting it into several floats.
    """

    rows: list[dict[Column, Any]]
    note: str = ""
    stays_whole: bool = False

    @property
    def columns(self) -> list[tuple[str, str]]:
        return [("", key) if isinstance(key, str) else key for key in self._keys]

    @property
    def groups(self) -> list[tuple[str, int]]:
        """Returns the name and span of each group of columns, or [] if there are no groups."""
        spans = [(name, len(list(run))) for name, run in groupby(c[0] for c in self.columns)]
        return spans if any(name for name, _ in spans) else []

    @cached_property
    def cells(self) -> list[list[Cell]]:
        found = ([row.get(key) for key in self._keys] for row in self.rows)
        return [list(map(_as_cell, row)) for row in found]

    @property
    def legend(self) -> str:
        cells = [each for row in self.cells for each in row]
        used = {each.shown for each in cells} | {each.published for each in cells}
        parts = [self.note, *(text for mark, text in _LEGEND.items() if mark in used)]
        if any("*" in each.published for each in cells):
            parts.append("In brackets: as published, with * where it is an erratum.")
        elif any(each.published for each in cells):
            parts.append("In brackets: as published.")
        return " ".join(filter(None, parts))

    @cached_property
    def _keys(self) -> list[Column]:
        return list(dict.fromkeys(key for row in self.rows for key in row))

    def write_csv(self, path: Path) -> None:
        cells = self.cells
        parts = [
            (i, part)
            for i in range(len(self.columns))
            for part in ("value", "deviation", "published")
            if part == "value" or any(getattr(row[i], part) for row in cells)
        ]
        names = [" ".join(column).strip() for column in self.columns]
        header = [names[i] if part == "value" else f"{names[i]} ({part})" for i, part in parts]
        write_csv(path, header, ([getattr(row[i], part) for i, part in parts] for row in cells))

    def write_latex(self, path: Path, caption: str, label: str) -> None:
        cells = [
            [Entry(each.shown, each.shown_published, each.is_best) for each in row]
            for row in self.cells
        ]
        caption = f"{caption} {self.legend}".strip()
        write_text(path, typeset(self.columns, cells, caption, label, self.stays_whole))
