"""What a figure shows, and how its series look."""

import warnings
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import matplotlib
import pytest
from shipped import shipped

from cliquebench.papers import all_papers, find_paper
from cliquebench.report.data import BY_THE_AUTHORS
from cliquebench.report.drawing import fonts
from cliquebench.report.drawing.charts import Chart, Panel, Point
from cliquebench.report.drawing.figures import _STYLE, Size, _figure, draw
from cliquebench.report.drawing.looks import looks_of
from cliquebench.report.exhibits import series_order


@pytest.fixture(autouse=True)
def our_style():
    with matplotlib.rc_context(_STYLE):
        yield


def figures_of(key):
    paper = find_paper(key)
    drawings = ((exhibit.draw(data), data) for exhibit, data in shipped(paper))
    return [(drawing, data) for drawing, data in drawings if isinstance(drawing, Chart)]


@pytest.mark.parametrize("key", [paper.key for paper in all_papers() if paper.claims])
def test_an_algorithm_looks_the_same_in_every_figure_and_unlike_its_rivals(key):
    seen = {}
    for chart, data in figures_of(key):
        shown = list(dict.fromkeys(point.series for point in chart.points))
        looks = looks_of(shown, series_order(find_paper(key), data))
        rivals = {name.removesuffix(BY_THE_AUTHORS) for name in shown}
        assert len({look.colour for look in looks.values()}) == len(rivals)
        assert len(set(looks.values())) == len(shown)
        for name in set(shown) & set(data.runs.series):
            assert seen.setdefault(name, looks[name]) == looks[name], name
    assert len(seen) >= 2


def test_an_authors_program_has_the_colour_of_our_version():
    looks = looks_of(["b (authors)", "a", "b"], ["a", "b"])
    assert looks["b (authors)"].colour == looks["b"].colour
    assert looks["b (authors)"].marker != looks["b"].marker


def test_the_printed_points_stand_beside_ours():
    paper = find_paper("ebbkc")
    exhibit, data = next(each for each in shipped(paper) if each[0].name == "fig4")
    name, label = "facebook-wosn-links", data.present[0]["label"]
    own = {**data.present[0], "graph": name, "role": "own"}
    runs = data.where(label=label).runs.assign(graph=name)
    chart = exhibit.draw(replace(data, graphs=[own], runs=runs))
    visiting, *others = chart.panels
    printed = {
        (paper.names[row.variant], int(row.k)): float(row.value)
        for row in data.published
        if row.graph == name
    }
    found = {(point.series, point.x): point.printed for point in visiting.points if point.printed}
    assert len(found) >= 10
    assert found.items() <= printed.items()
    assert not any(point.printed for panel in others for point in panel.points)
    axes = _figure(chart, looks_of(list(paper.names.values()), []), Size(7, False, 3)).axes[0]
    dashed = [y for line in axes.lines if line.get_linestyle() == "--" for y in line.get_ydata()]
    assert sorted(dashed) == sorted(found.values())
    assert max(dashed) < axes.get_ylim()[1]


def test_a_stand_in_is_marked():
    own, other = Point("a", "mine", 1.0), Point("a", "theirs", 2.0, is_stand_in=True)
    panels = [Panel("G", "", "y", points, "bars") for points in ([own], [other], [own, other])]
    first, second, both = _figure(Chart(panels), looks_of(["a"], []), Size(7, False, 3)).axes
    assert (first.get_title(), second.get_title()) == ("G", "G\n(stand-in)")
    assert [label.get_text() for label in both.get_xticklabels()] == ["mine", "theirs †"]


@pytest.mark.parametrize("has_fonts", [True, False])
def test_no_letter_becomes_a_box(monkeypatch, has_fonts):
    if not has_fonts:
        monkeypatch.setattr(fonts, "_installed", list)
    names = ["东京", "東京", "दिल्ली", "서울", "Łódź"]
    points = [Point(name, name, 1.0) for name in names]
    chart = Chart([Panel("网络", "", "时间", points, "bars")], notes=["สวัสดี"])
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each glyph that it lacks
        draw(chart, "图 1", names, Path("figure"), {})
    spelt, _ = fonts.with_fonts(chart, "")
    assert len({point.series for point in spelt.points}) == len(names)
    assert spelt.points[-1].series == "Łódź"


def test_more_series_than_colours_still_look_different():
    names = [f"series {i}" for i in range(20)]
    assert len({(look.colour, look.marker) for look in looks_of(names, names[:5]).values()}) == 20


def test_a_panel_of_failed_runs_has_no_scale():
    failed, timed = Point("a", 3, None, "OOT"), Point("a", 4, 2.5)
    panels = [Panel("", "k", "Seconds", points) for points in ([failed], [failed, timed])]
    figure = _figure(Chart(panels), looks_of(["a"], []), Size(7, False, 2))
    assert [len(axes.get_yticks()) > 0 for axes in figure.axes] == [False, True]


@pytest.mark.parametrize("low", [0.0002, 0.009, 0.37, 2100])
def test_the_labels_of_a_logarithmic_axis_stay_apart(low):
    spans = [1, 2, 4.5, 14, 60, 95, 1000, 100_000]
    points = [[Point("a", low, 10.0), Point("a", low * span, 0.0)] for span in spans]
    panels = [Panel("", "Time (s)", "Size", each, "scatter", log_x=True) for each in points]
    with matplotlib.rc_context(_STYLE):
        figure = _figure(Chart(panels), looks_of(["a"], []), Size(7, False, 4))
        figure.set_layout_engine("constrained")
        figure.draw_without_rendering()
    for axes in figure.axes:
        left, right = axes.get_xlim()
        labels = [
            each for each in axes.get_xticklabels() if left <= each.get_position()[0] <= right
        ]
        boxes = [label.get_window_extent() for label in labels]
        assert len(boxes) >= 2
        assert all(one.x1 < other.x0 for one, other in pairwise(boxes))
        assert axes.get_ylim()[0] < 0  # or the axis would hide the point on it
