"""Draws a study's exhibits, with the notes that must stand beside them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from cliquebench.base.files import write_text
from cliquebench.harness.studies.study import Snapshot, Study, shown
from cliquebench.harness.validity import InForce
from cliquebench.report.data import Data, series_of
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table
from cliquebench.report.drawing.typesetting import figure_float
from cliquebench.report.exhibition import Exhibit, Exhibition

_NAMED_IN_FOOTER = 6


def shown_in(
    study: Study, exhibition: Exhibition, in_force: InForce
) -> Iterator[tuple[Exhibit, Snapshot, Data]]:
    for exhibit in exhibition.exhibits:
        if stored := study.read(exhibition.key, exhibit.name):
            snapshot = shown(stored, in_force)
            yield exhibit, snapshot, exhibition.data_of(snapshot)


def heading(exhibit: Exhibit, data: Data) -> str:
    return f"{exhibit.title} ({data.stand_ins})" if data.stand_ins else exhibit.title


def _absences(data: Data) -> list[str]:
    notes = []
    for beyond, why in ((False, "Not available"), (True, f"Beyond the {data.scale} scale")):
        names = [
            graph["label"]
            for graph in data.graphs
            if "missing" in graph and graph.get("beyond_scale", False) == beyond
        ]
        shown, more = ", ".join(names[:_NAMED_IN_FOOTER]), len(names) - _NAMED_IN_FOOTER
        if names:
            notes.append(f"{why}: {shown} and {more} more." if more > 0 else f"{why}: {shown}.")
    return notes


def _passed_over(exhibit: Exhibit, data: Data, drawing: Chart | Table) -> str:
    """Returns a sentence that names the user's algorithms which the exhibit does not show, or "".

    An algorithm is not shown if the drawing is the same without its runs.
    """
    absent = []
    for name in dict.fromkeys(spec.partition(":")[0] for spec in data.also if data.present):
        others = [each for each in data.runs.variant.unique() if each.partition(":")[0] != name]
        with suppress(Exception):  # it cannot even be drawn without them
            absent += [name] * (repr(exhibit.draw(data.where(variant=others))) == repr(drawing))
    return f"This exhibit has no place for {', '.join(absent)}." if absent else ""


def drawn(exhibit: Exhibit, data: Data) -> Chart | Table:
    drawing = exhibit.draw(data)
    warnings = [*data.warnings, _passed_over(exhibit, data, drawing)]
    if isinstance(drawing, Chart):
        spreads = {each.spread for each in drawing.panels if any(p.low for p in each.points)}
        notes = [*drawing.notes, " ".join([*sorted(spreads), *drawing.keys]), *warnings]
        notes.append(" ".join(_absences(data)))
        return replace(drawing, notes=list(filter(None, notes)))
    return replace(drawing, note=" ".join([drawing.note, *warnings]).strip())


def series_order(exhibition: Exhibition, data: Data) -> list[str]:
    """Returns the series in an order that is the same in every figure of the exhibition."""
    variants = exhibition.variants or data.runs.variant.unique()
    named = (series_of(variant, data.names) for variant in (*variants, *data.also))
    return list(dict.fromkeys(named))


def draw_exhibit(study: Study, exhibition: Exhibition, exhibit: Exhibit, data: Data) -> None:
    name, label = f"{exhibition.key}/{exhibit.name}", f"{exhibition.key}-{exhibit.name}"
    drawing, stem, title = drawn(exhibit, data), study.path / name, heading(exhibit, data)
    caption = f"{title}. {exhibit.caption}"
    if isinstance(drawing, Table):
        drawing.write_csv(stem.with_suffix(".csv"))
        drawing.write_latex(stem.with_suffix(".tex"), caption, label)
        return
    from cliquebench.report.drawing.figures import draw, size_of  # matplotlib is slow to import

    drawing.as_table().write_csv(stem.with_suffix(".csv"))
    drawing.as_grid().write_latex(stem.with_suffix(".tex"), caption, label)
    draw(drawing, title, series_order(exhibition, data), stem, data.looks)
    size, caption = size_of(drawing, data.looks), " ".join([caption, *drawing.notes])
    file = f"studies/{study.name}/{name}.pdf"
    text = figure_float(file, caption, label, size.is_narrow, size.inches)
    write_text(stem.with_suffix(".figure.tex"), text)
