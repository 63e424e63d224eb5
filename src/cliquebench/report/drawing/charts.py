"""Figures as data: panels of named series of points. `figures.py` draws them."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import pandas as pd

from cliquebench.report.data import MARKS, NOT_RUN, Data
from cliquebench.report.drawing.tables import Table
from cliquebench.report.text import is_absent


class Point(NamedTuple):
    series: str
    x: Any
    y: float | None
    mark: str = ""  # OOT, OOM, ... in place of y
    low: float | None = None  # the spread of the timings
    high: float | None = None


@dataclass(frozen=True)
class Panel:
    title: str
    x_label: str
    y_label: str
    points: list[Point]
    kind: Literal["lines", "bars", "scatter", "curves"] = "lines"
    log_y: bool = False
    log_x: bool = False
    fitted: frozenset[str] = frozenset()  # series of a scatter that are drawn as lines


@dataclass(frozen=True)
class Chart:
    panels: list[Panel]
    columns: int = 4
    notes: list[str] = field(default_factory=list)

    def __add__(self, other: "Chart") -> "Chart":
        """The other's panels follow, each below its counterpart if they fit one row."""
        columns = min(self.columns, len(self.panels)) if len(other.panels) > 1 else self.columns
        return Chart(self.panels + other.panels, max(columns, 1), self.notes + other.notes)

    def as_table(self) -> Table:
        return Table(
            [
                {
                    "panel": panel.title,
                    "series": point.series,
                    "x axis": panel.x_label,
                    "x": point.x,
                    "y axis": panel.y_label,
                    "y": point.mark or point.y,
                    "low": point.low,
                    "high": point.high,
                }
                for panel in self.panels
                for point in panel.points
            ],
            " ".join(self.notes),
        )


_AXES = {"tau": "τ", "label": "", "threads": "Threads"}
_TIMED = {"seconds": "seconds", "ms": "seconds"}  # a column, and the timing that it scales
_TIMED |= {"update_seconds": "update_seconds", "update_ns": "update_seconds"}


def points_of(data: Data, y: str, x: str) -> list[Point]:
    """A point for each series and x: the mean or median time of its runs, or a failure's mark."""
    points = []
    runs = data.runs.assign(y=data.column(y))
    for (series, at), group in runs[runs.status != NOT_RUN].groupby(["series", x], sort=False):
        if failed := [status for status in group.status if status != "ok"]:
            points.append(Point(series, at, None, MARKS[failed[0]]))
        elif not is_absent(mean := float(group.y.median() if y == "seconds" else group.y.mean())):
            points.append(Point(series, at, mean, "", *_spread(group, y)))
    return points


def _spread(runs: pd.DataFrame, y: str) -> tuple[float, ...]:
    """From the fastest timing to the slowest."""
    if y not in _TIMED:
        return ()
    timings = []
    for run in runs.to_dict("records"):
        taken = list(run["rounds"].get(_TIMED[y], {}).values())
        if _TIMED[y] == "seconds":
            taken += [run["seconds_min"], run["seconds_max"]]
        timings += [each * run["y"] / run[_TIMED[y]] for each in taken if each]
    return (min(timings), max(timings)) if timings else ()


def against_edges(data: Data, y: str) -> list[Point]:
    """A point for each graph and series, for a scatter plot."""
    graphs = (data.where(graph=graph["graph"]) for graph in data.present)
    return [point for runs in graphs for point in points_of(runs, y, "m")]


def per_graph(
    data: Data, y: str, y_label: str, x: str = "k", columns: int = 4, **style: Any
) -> Chart:
    """The papers' usual figure: a panel for each graph, and a series for each algorithm."""
    panels = [
        Panel(graph["label"], _AXES.get(x, x), y_label, points, **style)
        for graph in data.present
        if (points := points_of(data.where(graph=graph["graph"]), y, x))
    ]
    return Chart(panels, columns)


def across_graphs(data: Data, y: str, y_label: str, title: str = "", **style: Any) -> Chart:
    """One panel of bars, with the graphs along its axis."""
    points = points_of(data, y, "label")
    return Chart([Panel(title, "", y_label, points, "bars", **style)] if points else [], 1)
