"""Figures as data: panels of named series of points. `figures.py` draws them."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from cliquebench.report.data import MARKS, NOT_RUN, Data
from cliquebench.report.tables import Table
from cliquebench.report.text import is_absent


class Point(NamedTuple):
    series: str
    x: Any
    y: float | None
    mark: str = ""  # OOT, OOM, ... in place of y
    low: float | None = None  # the spread of repeated timings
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
                }
                for panel in self.panels
                for point in panel.points
            ],
            " ".join(self.notes),
        )


_AXES = {"tau": "τ", "label": "", "threads": "Threads"}


def points_of(data: Data, y: str, x: str) -> list[Point]:
    """A point for each series and x: the mean or median time of its runs, or a failure's mark."""
    points = []
    runs = data.runs.assign(y=data.column(y))
    for (series, at), group in runs[runs.status != NOT_RUN].groupby(["series", x], sort=False):
        if failed := [status for status in group.status if status != "ok"]:
            points.append(Point(series, at, None, MARKS[failed[0]]))
        elif not is_absent(mean := float(group.y.median() if y == "seconds" else group.y.mean())):
            spread = (group.seconds_min.min(), group.seconds_max.max()) if y == "seconds" else ()
            points.append(Point(series, at, mean, "", *spread))
    return points


def against_edges(data: Data, y: str) -> list[Point]:
    """A point for each graph and series, for a scatter plot."""
    return [
        point._replace(low=None, high=None)
        for graph in data.present
        for point in points_of(data.where(graph=graph["graph"]), y, "m")
    ]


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
