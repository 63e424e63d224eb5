"""Figures as data: panels of named series of points. `figures.py` draws them."""

import statistics
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import MARKS, NOT_RUN, Data, Row
from cliquebench.report.drawing.tables import Column, Table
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
    spread: str = "Upright lines run from the fastest timing to the slowest."  # if there are any


@dataclass(frozen=True)
class Chart:
    panels: list[Panel]
    columns: int = 4
    notes: list[str] = field(default_factory=list)

    def __add__(self, other: "Chart") -> "Chart":
        """The other's panels follow, each below its counterpart if they fit one row."""
        columns = min(self.columns, len(self.panels)) if len(other.panels) > 1 else self.columns
        return Chart(self.panels + other.panels, max(columns, 1), self.notes + other.notes)

    def as_grid(self) -> Table:
        """Returns its numbers with the series as columns, if they share the values of x."""
        is_free = any(panel.kind in ("scatter", "curves") for panel in self.panels)
        if is_free or len({panel.x_label for panel in self.panels}) > 1:
            return self.as_table()
        rows: dict[tuple[int, Any], dict[Column, Any]] = {}
        for number, panel in enumerate(self.panels):
            for point in panel.points:
                start: dict[Column, Any] = {"Panel": panel.title} if panel.title else {}
                row = rows.setdefault((number, point.x), {**start, panel.x_label or "x": point.x})
                row[panel.y_label, point.series] = point.mark or point.y
        return Table(list(rows.values()), " ".join(self.notes))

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


def points_of(data: Data, y: str, x: str, graph: PlannedGraph | None = None) -> list[Point]:
    """Returns a point for each series and x: the average of its runs, or a failure's mark."""
    measure, groups = data.measure(y), defaultdict(list)
    timing = measure.same_as or y
    average = statistics.median if measure.noisy else statistics.fmean
    for run in data.rows:
        if run["status"] != NOT_RUN and (graph is None or run["graph"] == graph["graph"]):
            groups[run["series"], run[x]].append(run)
    points = []
    for (series, at), runs in groups.items():
        if failed := [run["status"] for run in runs if run["status"] != "ok"]:
            points.append(Point(series, at, None, MARKS[failed[0]]))
        elif known := [run for run in runs if not is_absent(run.get(y))]:
            is_time = data.measure(timing).is_time
            spread = _spread(known, y, timing) if is_time else _over_seeds(known, y)
            points.append(Point(series, at, average([float(run[y]) for run in known]), "", *spread))
    return points


def _over_seeds(runs: list[Row], y: str) -> tuple[float, ...]:
    """Returns the least and the greatest value, if the runs differ in nothing but their seeds."""
    values = [float(run[y]) for run in runs]
    are_seeds = len({run["seed"] for run in runs}) == len(runs)
    return (min(values), max(values)) if are_seeds and min(values) < max(values) else ()


def _with_spread(data: Data, y: str, style: dict[str, Any]) -> dict[str, Any]:
    is_time = data.measure(data.measure(y).same_as or y).is_time
    over_seeds = "Upright lines run from the least value over the seeds to the greatest."
    return style if is_time else {"spread": over_seeds, **style}


def _spread(runs: list[Row], y: str, timing: str) -> tuple[float, ...]:
    """Returns the fastest and the slowest timing, in the unit of the measure `y`."""
    timings = []
    for run in runs:
        taken = list(run["rounds"].get(timing, {}).values())
        if timing == "seconds":
            taken += [run["seconds_min"], run["seconds_max"]]
        timings += [each * run[y] / run[timing] for each in taken if each]
    return (min(timings), max(timings)) if timings else ()


def against_edges(data: Data, y: str) -> list[Point]:
    """A point for each graph and series, for a scatter plot."""
    return [point for graph in data.present for point in points_of(data, y, "m", graph)]


def per_graph(
    data: Data, y: str, y_label: str, x: str = "k", columns: int = 4, **style: Any
) -> Chart:
    """The papers' usual figure: a panel for each graph, and a series for each algorithm."""
    panels = [
        Panel(graph["label"], _AXES.get(x, x), y_label, points, **_with_spread(data, y, style))
        for graph in data.present
        if (points := points_of(data, y, x, graph))
    ]
    return Chart(panels, columns)


def across_graphs(data: Data, y: str, y_label: str, title: str = "", **style: Any) -> Chart:
    """One panel of bars, with the graphs along its axis."""
    points, style = points_of(data, y, "label"), _with_spread(data, y, style)
    return Chart([Panel(title, "", y_label, points, "bars", **style)] if points else [], 1)
