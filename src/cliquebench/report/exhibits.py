"""Draws a study's exhibits, with the notes that must stand beside them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from cliquebench.harness.studies.study import Snapshot, Study, shown
from cliquebench.harness.validity import InForce
from cliquebench.report.data import Data
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table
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
    for beyond, why in ((False, "Could not be had"), (True, f"Beyond the {data.scale} scale")):
        names = [
            graph["label"]
            for graph in data.graphs
            if "missing" in graph and graph.get("beyond_scale", False) == beyond
        ]
        shown, more = ", ".join(names[:_NAMED_IN_FOOTER]), len(names) - _NAMED_IN_FOOTER
        if names:
            notes.append(f"{why}: {shown} and {more} more." if more > 0 else f"{why}: {shown}.")
    return notes


def write_drawing(
    drawing: Chart | Table, title: str, caption: str, series_order: Sequence[str], stem: Path
) -> None:
    table = drawing.as_table() if isinstance(drawing, Chart) else drawing
    table.write_csv(stem.with_suffix(".csv"))
    table.write_latex(stem.with_suffix(".tex"), f"{title}. {caption}")
    if isinstance(drawing, Chart):
        from cliquebench.report.drawing.figures import draw  # matplotlib is slow to import

        draw(drawing, title, series_order, stem)


def drawn(exhibit: Exhibit, data: Data) -> Chart | Table:
    drawing = exhibit.draw(data)
    if isinstance(drawing, Chart):
        spreads = {each.spread for each in drawing.panels if any(p.low for p in each.points)}
        notes = [*drawing.notes, *sorted(spreads), *data.warnings]
        notes.append(" ".join(_absences(data)))
        return replace(drawing, notes=list(filter(None, notes)))
    return replace(drawing, note=" ".join([drawing.note, *data.warnings]).strip())


def draw_exhibit(study: Study, exhibition: Exhibition, exhibit: Exhibit, data: Data) -> None:
    series = list(dict.fromkeys(exhibition.names.values()))
    stem = study.path / exhibition.key / exhibit.name
    write_drawing(drawn(exhibit, data), heading(exhibit, data), exhibit.caption, series, stem)
