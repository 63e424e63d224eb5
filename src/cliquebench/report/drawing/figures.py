"""Draws charts, as PDF for print and as PNG for the page.

A figure has the width of a column or a page. The PNG is the same figure, with its title above it
and its notes below, so that it can be passed on by itself.
"""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib as mpl
import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import Bbox

from cliquebench.base.files import atomic_writer
from cliquebench.harness.planning.shapes import Looks
from cliquebench.report.drawing.charts import Chart, Panel, Point
from cliquebench.report.drawing.fonts import with_fonts
from cliquebench.report.drawing.looks import COLOURS, Look, looks_of
from cliquebench.report.text import LONGEST

_COLUMN_INCHES, _PAGE_INCHES = 3.3, 7.0
_LEAST_PANEL_INCHES, _BAR_INCHES, _PANEL_HEIGHT = 1.7, 0.06, 1.75
_LINE_INCHES = 0.16  # of a title, a note or a legend
_STYLE: dict[Any, Any] = {
    "font.size": 8,
    "axes.titlesize": "medium",
    "legend.columnspacing": 1.2,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e4e4e4",
    "hatch.linewidth": 0.4,
    "text.parse_math": False,  # a label such as $x$ is text
    "pdf.fonttype": 42,
}


_FIXED: dict[Any, Any] = {  # under any style, or the figure would lose its width
    "savefig.bbox": None,
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
}


class Size(NamedTuple):
    inches: float
    is_narrow: bool  # it takes one column, and not the page
    columns: int  # of panels


def size_of(chart: Chart, chosen: Looks) -> Size:
    column, page = (
        chosen.get("column_inches", _COLUMN_INCHES),
        chosen.get("page_inches", _PAGE_INCHES),
    )
    bars = max((len(p.points) for p in chart.panels if p.kind == "bars"), default=0)
    needed, count = max(_LEAST_PANEL_INCHES, 0.5 + _BAR_INCHES * bars), max(len(chart.panels), 1)
    if count == 1 and needed <= column:
        return Size(column, True, 1)
    rows = math.ceil(count / max(min(chart.columns, int(page / needed)), 1))
    return Size(page, False, math.ceil(count / rows))


def draw(chart: Chart, title: str, series_order: Sequence[str], stem: Path, chosen: Looks) -> None:
    style: dict[Any, Any] = chosen.get("style", {})
    with mpl.rc_context():
        mpl.style.use(["default", _STYLE, style])  # whatever `matplotlibrc` lies in the folder
        mpl.rcParams.update(_FIXED)
        chart = replace(chart, panels=list(map(_within_floats, chart.panels)))
        chart, spelt = with_fonts(chart, title)
        title, shown = spelt(title), list(dict.fromkeys(point.series for point in chart.points))
        looks = looks_of(shown, list(map(spelt, series_order)))
        figure = _figure(chart, looks, size_of(chart, chosen))
        if chart.panels:  # the layout is slow, so it is done once and not for each file
            ConstrainedLayoutEngine().execute(figure)
        with atomic_writer(stem.with_suffix(".pdf")) as file:
            figure.savefig(file, format="pdf", metadata={"CreationDate": None})
        with atomic_writer(stem.with_suffix(".png")) as file:
            frame = _add_words(figure, title, chart.notes)
            figure.savefig(file, format="png", dpi=200, bbox_inches=frame)


def _within_floats(panel: Panel) -> Panel:
    """Returns the panel, with logarithms in place of its values if any is too large for an axis."""
    if all(abs(point.y or 0) < LONGEST for point in panel.points):
        return panel
    points = [
        point._replace(y=math.log10(point.y), low=None, high=None, printed=None)
        if point.y and point.y > 0
        else point
        for point in panel.points
    ]
    return replace(panel, y_label=f"{panel.y_label} (log10)", points=points, log_y=False)


def _add_words(figure: Figure, title: str, notes: Sequence[str]) -> Bbox:
    """Writes the title above the figure and the notes below it, and returns the frame of all."""
    width, height = figure.get_size_inches()
    for legend in figure.legends:  # or it would move to the top of the larger frame
        legend.set_bbox_to_anchor((0, 0, 1, 1), figure.transFigure)
    heading = textwrap.wrap(title, int(width * 13))
    footer = [line for note in notes for line in textwrap.wrap(note, int(width * 17))]
    figure.text(0.5, 1, "\n".join(heading), ha="center", va="bottom", fontsize=9)
    figure.text(0.5, 0, "\n".join(footer), ha="center", va="top", fontsize=7, color="#555555")
    below, above = 0.8 * _LINE_INCHES * len(footer) + 0.03, _LINE_INCHES * len(heading) + 0.05
    return Bbox([[0, -below], [width, height + above]])


def _figure(chart: Chart, looks: dict[str, Look], size: Size) -> Figure:
    rows, longest = (
        math.ceil(len(chart.panels) / size.columns) or 1,
        max(map(len, looks), default=0),
    )
    entry_inches = (0.5 + 0.062 * longest) * mpl.rcParams["font.size"] / 8
    per_row = max(min(len(looks), int(size.inches / entry_inches)), 1)
    legend = _LINE_INCHES * math.ceil(len(looks) / per_row) + 0.15
    height = rows * _PANEL_HEIGHT * (1.2 if size.columns < 3 else 1) + legend
    figure = Figure((size.inches, height))
    grid = figure.add_gridspec(rows, size.columns)
    for place, panel in enumerate(chart.panels):
        _draw_panel(figure.add_subplot(grid[place]), panel, looks)
    if chart.panels:
        only_bars = all(panel.kind == "bars" for panel in chart.panels)
        fitted = {name for panel in chart.panels for name in panel.fitted}
        handles = [
            _legend_handle(look._replace(marker="") if name in fitted else look, only_bars)
            for name, look in looks.items()
        ]
        figure.legend(
            handles, list(looks), loc="outside upper center", ncols=per_row, frameon=False
        )
    else:
        figure.text(0.5, 0.5, "No run of this exhibit has a result.", ha="center")
    return figure


def _legend_handle(look: Look, bars: bool) -> Any:
    if bars:
        return Patch(facecolor=look.colour, hatch=look.hatch, edgecolor="white")
    return Line2D([], [], color=look.colour, marker=look.marker, markerfacecolor="none")


def _tick(value: float, position: object = None) -> str:
    if abs(value) >= 1e15 or 0 < abs(value) < 1e-4:
        return f"{value:.0e}"
    for size, suffix in ((1e12, "T"), (1e9, "B"), (1e6, "M")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value / 1e3:g}K" if abs(value) >= 1e4 else f"{value:g}"


def _draw_panel(axes: Axes, panel: Panel, looks: dict[str, Look]) -> None:
    finite = [point for point in panel.points if point.y is None or math.isfinite(point.y)]
    panel = replace(panel, points=finite or [point._replace(y=None) for point in panel.points])
    title, y_label = textwrap.fill(panel.title, 24), textwrap.fill(panel.y_label, 22)
    if panel.points and all(point.is_stand_in for point in panel.points):
        title = f"{title}\n(stand-in)" if title else "(stand-ins)"
        panel = replace(panel, points=[p._replace(is_stand_in=False) for p in panel.points])
    axes.set(title=title, xlabel=panel.x_label, ylabel=y_label)
    axes.grid(axis="y")
    drawn = (y for point in panel.points for y in (point.y, point.printed, point.printed_mean))
    values = [y for y in drawn if y is not None]
    log_y = panel.log_y and any(value > 0 for value in values)
    if log_y:
        axes.set_yscale("log", nonpositive="clip" if panel.kind == "bars" else "mask")
    present = [name for name in looks if any(point.series == name for point in panel.points)]
    place = _x_axis(axes, panel)
    for i, name in enumerate(present):
        points = sorted((p for p in panel.points if p.series == name), key=lambda p: place[p.x])
        share = (i - (len(present) - 1) / 2) / len(present)
        shift = 0.8 * share if panel.kind == "bars" else 0
        xs = [place[point.x] + shift for point in points]
        _draw_series(axes, panel, xs, points, looks[name], len(present))
        _draw_marks(axes, panel, xs, points, looks[name], share)
        _draw_printed(axes, panel, xs, points, looks[name])
    spread = [end for point in panel.points for end in (point.low, point.high) if end]
    _y_axis(axes, panel, values + spread, log_y)


def _x_axis(axes: Axes, panel: Panel) -> dict[Any, float]:
    """Sets up the x axis, and returns the position of each x.

    As in the papers, the values of a parameter are drawn at equal steps, even if they jump.
    """
    xs = list(dict.fromkeys(point.x for point in panel.points))
    if panel.kind in ("scatter", "curves"):
        if panel.log_x and any(x > 0 for x in xs):
            axes.set_xscale("log", nonpositive="mask")
            _log_x_axis(axes, min(x for x in xs if x > 0), max(xs))
        axes.xaxis.set_major_formatter(FuncFormatter(_tick))
        return {x: x for x in xs}
    named = any(isinstance(x, str) for x in xs)
    xs = xs if named else sorted(xs)
    every = 1 if named else math.ceil(len(xs) * len(str(xs[-1])) / 16)
    slant: dict[str, Any] = {"rotation": 30, "ha": "right"} if named and len(xs) > 2 else {}
    daggers = {point.x: " †" for point in panel.points if point.is_stand_in}
    labels = [_short(str(x)) + daggers.get(x, "") for x in xs[::every]]
    axes.set_xticks(range(0, len(xs), every), labels, **slant)
    axes.set_xlim(-0.6, len(xs) - 0.4)
    steps = [] if named else [after - before for before, after in pairwise(xs)]
    for i, step in enumerate(steps):
        if panel.kind == "lines" and not panel.log_x and step > 3 * min(steps):
            axes.axvline(i + 0.5, color="#999999", linestyle=":", linewidth=0.8)
    return {x: i for i, x in enumerate(xs)}


def _short(text: str) -> str:
    return text if len(text) <= 24 else f"{text[:11]}…{text[-12:]}"


def _draw_series(
    axes: Axes, panel: Panel, xs: list[float], points: list[Point], look: Look, of: int
) -> None:
    ys = [math.nan if point.y is None else point.y for point in points]
    spread = [(x, p.low, p.high) for x, p in zip(xs, points, strict=True) if p.low and p.high]
    if spread:
        colour = "black" if panel.kind == "bars" else look.colour
        axes.vlines(*zip(*spread, strict=True), color=colour, linewidth=0.8, zorder=3)
    if panel.kind == "bars":
        axes.bar(xs, ys, 0.8 / of, color=look.colour, hatch=look.hatch, edgecolor="white", lw=0.3)
        return
    fitted = points[0].series in panel.fitted
    if others := [(x, y) for x, y, p in zip(xs, ys, points, strict=True) if p.is_stand_in]:
        grey: dict[str, Any] = {"marker": look.marker, "markersize": 4.5, "color": "#bbbbbb"}
        axes.plot(*zip(*others, strict=True), linestyle="none", **grey)
    axes.plot(
        xs,
        ys,
        color=look.colour,
        marker="" if fitted else look.marker,
        markevery=0.15 if panel.kind == "curves" and len(xs) > 12 else None,
        linestyle="none" if panel.kind == "scatter" and not fitted else "-",
        markerfacecolor="none",
        markersize=4.5,
        linewidth=1.1,
    )


def _draw_printed(
    axes: Axes, panel: Panel, xs: list[float], points: list[Point], look: Look
) -> None:
    """Draws the paper's values on the same axes as ours, paler and in the same colour."""
    if points[0].printed_mean is not None:
        axes.axhline(points[0].printed_mean, color=look.colour, linestyle=":", linewidth=1.2)
    known = [(x, p.printed) for x, p in zip(xs, points, strict=True) if p.printed is not None]
    if not known:
        return
    style: dict[str, Any] = {"linestyle": "--", "linewidth": 0.8, "alpha": 0.5}
    if panel.kind == "bars":
        style = {"linestyle": "none", "markeredgecolor": "black", "alpha": 0.7, "zorder": 4}
    axes.plot(
        *zip(*known, strict=True), color=look.colour, marker=look.marker, markersize=3, **style
    )


def _draw_marks(
    axes: Axes, panel: Panel, xs: list[float], points: list[Point], look: Look, share: float
) -> None:
    """Marks the failed runs at the top of the panel, as the papers do."""
    band = axes.get_xaxis_transform()
    for x, point in zip(xs, points, strict=True):
        if point.mark and panel.kind == "bars":
            axes.axvline(x, ymax=0.84, color=look.colour, linestyle=":", linewidth=1)
            label: dict[str, Any] = {"rotation": 90, "ha": "center", "va": "top", "fontsize": 6}
            axes.text(x, 1, point.mark, transform=band, color=look.colour, **label)
        elif point.mark:
            filled = look.colour if point.mark != "OOT" else "none"
            at = x + 0.5 * share if panel.kind == "lines" else x
            style: dict[str, Any] = {"color": look.colour, "marker": look.marker, "markersize": 4.5}
            axes.plot(at, 0.95, transform=band, markerfacecolor=filled, scaley=False, **style)


def _log_x_axis(axes: Axes, low: float, high: float) -> None:
    """Sets up a logarithmic x axis that is wide enough for two labels, and keeps them apart."""
    margin = max((high / low) ** 0.05, math.sqrt(5 * low / high))
    low, high = low / margin, high * margin
    axes.set_xlim(low, high)
    _log_ticks(axes.xaxis, low, high, (1, 3) if high > 20 * low else (1, 2, 5))
    ticks = [tick for tick in axes.get_xticks() if low <= tick <= high]
    most = 2 if max(map(len, map(_tick, ticks)), default=0) > 4 else 3
    axes.set_xticks(ticks[:: max(math.ceil(len(ticks) / most), 1)])


def _log_ticks(axis: Any, low: float, high: float, steps: Sequence[int] = (1, 2, 5)) -> None:
    axis.set_major_locator(LogLocator(subs=(1,) if high > 100 * low else steps, numticks=8))
    axis.set_minor_locator(NullLocator())


def _y_axis(axes: Axes, panel: Panel, values: list[float], log_y: bool) -> None:
    marks = sorted({point.mark for point in panel.points if point.mark}, reverse=True)
    headroom = 0.22 if marks else 0.0
    low, high = axes.get_ylim()
    if log_y:
        low, high = min(value for value in values if value > 0), max(values)
        margin = max((high / low) ** 0.08, math.sqrt(4 * low / high), 1.15)
        low, high = low / (margin * (2 if panel.kind == "bars" else 1)), high * margin
        axes.set_ylim(low, high * (high / low) ** headroom)
        _log_ticks(axes.yaxis, low, high)
    else:
        low = min(0, low) if min(values, default=0) < 0 else 0
        high = (max(*values, 0, 0) * 1.08 or 1) * (1 + headroom)
        on_the_axis = low in values and panel.kind != "bars"
        axes.set_ylim(low - 0.04 * (high - low) * on_the_axis, high)
        whole = all(float(value).is_integer() for value in values)
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=whole))
    axes.yaxis.set_major_formatter(FuncFormatter(_tick))
    if not values:
        axes.set_yticks([])
    if marks and panel.kind != "bars":
        axes.add_artist(
            Rectangle((0, 0.9), 1, 0.1, transform=axes.transAxes, color="#eee", zorder=0)
        )
        text = ", ".join(f"{mark} (filled)" if mark != "OOT" else mark for mark in marks)
        axes.text(0.01, 0.89, text, transform=axes.transAxes, va="top", fontsize=6.5)
