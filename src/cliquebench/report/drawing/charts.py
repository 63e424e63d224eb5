"""Figures as data: panels of named series of points. `figures.py` draws them."""

import statistics
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from cliquebench.base.units import parse_printed
from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.report.data import MARKS, NOT_RUN, Data, Row, series_of
from cliquebench.report.drawing.tables import Cell, Column, Table
from cliquebench.report.published import Published
from cliquebench.report.text import as_float, is_absent, mean


class Point(NamedTuple):
    """One point or bar of a figure.

    Parameters
    ----------
    series
        The name in the legend, usually that of an algorithm.
    x
        A number, or a name such as that of a graph. A scatter plot needs a number.
    y
        The value, or None if there is none.
    """

    series: str
    x: Any
    y: float | None
    mark: str = ""  # OOT, OOM, ... in place of y
    low: float | None = None  # the spread of the timings
    high: float | None = None
    printed: float | None = None  # the paper's value at this x
    printed_mean: float | None = None  # the paper's mean over all x, if it prints only that
    is_stand_in: bool = False


@dataclass(frozen=True)
class Panel:
    """One plot of a figure, with its own axes.

    Parameters
    ----------
    title, x_label, y_label
        The texts above the plot and along its axes. Each may be empty.
    points
        The points of all series.
    kind
        "lines", "bars" or "scatter". Lines and bars place their values of x at equal steps.
    log_y, log_x
        Whether the axis is logarithmic. `log_x` does not change the steps of lines and bars.
    """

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
    """A figure, which an exhibit's function may return.

    Parameters
    ----------
    panels
        Its plots, in reading order. They share one legend.
    columns
        The largest number of panels in a row.
    notes
        Sentences that are shown below the figure.
    """

    panels: list[Panel]
    columns: int = 4
    notes: list[str] = field(default_factory=list)

    def __add__(self, other: "Chart") -> "Chart":
        """Returns a chart with this chart's panels, followed by the other's.

        If they fit in one row, each of the other's stands below its counterpart.
        """
        columns = min(self.columns, len(self.panels)) if len(other.panels) > 1 else self.columns
        return Chart(self.panels + other.panels, max(columns, 1), self.notes + other.notes)

    def as_grid(self) -> Table:
        """Returns the chart's numbers as a table with a column for each series.

        If the series do not share their values of x, the table has a row for each point instead.
        """
        is_free = any(panel.kind in ("scatter", "curves") for panel in self.panels)
        if is_free or len({panel.x_label for panel in self.panels}) > 1:
            return self.as_table()
        rows: dict[tuple[int, Any], dict[Column, Any]] = {}
        for number, panel in enumerate(self.panels):
            for point in panel.points:
                start: dict[Column, Any] = {"Panel": panel.title} if panel.title else {}
                row = rows.setdefault((number, point.x), {**start, panel.x_label or "x": point.x})
                printed = "" if point.printed is None else f"{point.printed:g}"
                row[panel.y_label, point.series] = Cell(point.mark or point.y, printed)
        return Table(list(rows.values()), " ".join(self.notes))

    @property
    def points(self) -> list[Point]:
        return [point for panel in self.panels for point in panel.points]

    @property
    def keys(self) -> list[str]:
        """Returns the sentences that explain how printed values and stand-ins are drawn."""
        is_mixed = any(len({p.is_stand_in for p in panel.points}) > 1 for panel in self.panels)
        sentences = {
            "Dashed lines and pale marks are the values that the paper prints, in the colour of "
            "their algorithm.": any(point.printed is not None for point in self.points),
            "A level dotted line is the mean that the paper prints for that algorithm.": any(
                point.printed_mean is not None for point in self.points
            ),
            "A stand-in is not one of the paper's graphs.": any(p.is_stand_in for p in self.points),
            "It is marked by † or by a grey filling.": is_mixed,
        }
        return [sentence for sentence, applies in sentences.items() if applies]

    def as_table(self) -> Table:
        printed = {"published": "printed", "published mean": "printed_mean"}
        given = {
            column: name
            for column, name in printed.items()
            if any(getattr(point, name) is not None for point in self.points)
        }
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
                    **{column: getattr(point, name) for column, name in given.items()},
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
    average = statistics.median if measure.noisy else mean
    for run in data.rows:
        if run["status"] != NOT_RUN and (graph is None or run["graph"] == graph["graph"]):
            groups[run["series"], run[x]].append(run)
    points, printed = [], _printed_by_series(data, y)
    for (series, at), runs in groups.items():
        if failed := [run["status"] for run in runs if run["status"] != "ok"]:
            point = Point(series, at, None, MARKS[failed[0]])
        elif known := [run for run in runs if not is_absent(run.get(y))]:
            is_time = data.measure(timing).is_time
            spread = _spread(known, y, timing) if is_time else _over_seeds(known, y)
            low, high = spread or (None, None)
            point = Point(series, at, average([as_float(run[y]) for run in known]), "", low, high)
        else:
            continue
        is_stand_in = all(run["graph"] in data.standing_in for run in runs)
        points.append(point._replace(is_stand_in=is_stand_in, **_printed(printed, runs)))
    return points


def _printed_by_series(data: Data, y: str) -> dict[tuple[str, str], list[Published]]:
    own, found = {g["graph"] for g in data.present if g["role"] == OWN}, defaultdict(list)
    for row in data.published:
        if row.measure == y and row.graph in own and row.value not in MARKS.values():
            found[row.graph, series_of(row.variant, data.names)].append(row)
    return found


def _printed(rows: Mapping[tuple[str, str], list[Published]], runs: list[Row]) -> dict[str, Any]:
    """Returns the fields of a point that hold what the paper prints for these runs."""
    found = {}
    for row in rows.get((runs[0]["graph"], runs[0]["series"]), ()):
        if all(run[name] == value for run in runs for name, value in row.parameters.items()):
            is_mean = runs[0]["k"] and not row.k
            found["printed_mean" if is_mean else "printed"] = parse_printed(row.value).value
    return found


def _over_seeds(runs: list[Row], y: str) -> tuple[float, ...]:
    """Returns the least and the greatest value, if the runs differ in nothing but their seeds."""
    values = [as_float(run[y]) for run in runs]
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
    """Returns a point for each graph and series, with the number of edges as x."""
    return [point for graph in data.present for point in points_of(data, y, "m", graph)]


def per_graph(
    data: Data, y: str, y_label: str, x: str = "k", columns: int = 4, **style: Any
) -> Chart:
    """Returns a figure with a panel for each graph, and a series for each algorithm.

    Parameters
    ----------
    data
        The runs to show.
    y, y_label
        The measure to plot, such as "seconds", and the label of its axis.
    x
        The column of the runs that goes along the x axis, such as "k", "tau" or "threads".
    columns
        The largest number of panels in a row.
    **style
        Further fields of each `Panel`, such as `kind="bars"` or `log_y=True`.
    """
    panels = [
        Panel(graph["label"], _AXES.get(x, x), y_label, points, **_with_spread(data, y, style))
        for graph in data.present
        if (points := points_of(data, y, x, graph))
    ]
    return Chart(panels, columns)


def across_graphs(data: Data, y: str, y_label: str, title: str = "", **style: Any) -> Chart:
    """Returns a figure with one panel, which has a bar for each graph and algorithm.

    Parameters
    ----------
    data
        The runs to show. A bar is the average of its runs, so select one k with `data.where`.
    y, y_label
        The measure to plot, such as "seconds", and the label of its axis.
    title
        The text above the panel.
    **style
        Further fields of the `Panel`, such as `log_y=True`.
    """
    points, style = points_of(data, y, "label"), _with_spread(data, y, style)
    return Chart([Panel(title, "", y_label, points, "bars", **style)] if points else [], 1)
