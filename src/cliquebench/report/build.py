"""Writes what `results/` shows: each paper's exhibits, the scorecard and the page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from cliquebench.base.files import write_text
from cliquebench.base.units import format_megabytes
from cliquebench.harness.campaign import Folder
from cliquebench.harness.config import defaults
from cliquebench.harness.records import Record, read_records
from cliquebench.report.data import Data, load_data
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table
from cliquebench.report.judging.numbers import SHOWN
from cliquebench.report.judging.scorecard import (
    CLAIM_VERDICTS,
    NUMBER_VERDICTS,
    Score,
    scores,
    tally,
)
from cliquebench.report.paper import Exhibit, Paper
from cliquebench.report.text import write_csv
from cliquebench.report.tidy import is_stale, write_table

_SPREAD = "Upright lines run from the fastest timing to the slowest."
_NAMED_IN_FOOTER = 6


def planned(folder: Folder, paper: Paper) -> Iterator[tuple[Exhibit, Data]]:
    for exhibit in paper.exhibits:
        if data := load_data(folder, paper.key, exhibit.name, paper.names):
            yield exhibit, paper.derive(data)


def _heading(exhibit: Exhibit, data: Data) -> str:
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


def _drawn(exhibit: Exhibit, data: Data) -> Chart | Table:
    drawing = exhibit.draw(data)
    if isinstance(drawing, Chart):
        timed = any(
            p.low and "Time" in panel.y_label for panel in drawing.panels for p in panel.points
        )
        notes = [*drawing.notes, _SPREAD if timed else "", data.mixed_processors]
        notes.append(" ".join(_absences(data)))
        return replace(drawing, notes=list(filter(None, notes)))
    return replace(drawing, note=f"{drawing.note} {data.mixed_processors}".strip())


def draw_exhibits(folder: Folder, paper: Paper) -> None:
    for exhibit, data in planned(folder, paper):
        stem = folder.results / paper.key / exhibit.name
        write_drawing(
            _drawn(exhibit, data),
            _heading(exhibit, data),
            exhibit.caption,
            list(dict.fromkeys(paper.names.values())),
            stem,
        )


def write_report(folder: Folder, papers: Sequence[Paper]) -> None:
    sections = [section for paper in papers if (section := _section(folder, paper))["exhibits"]]
    judged = [score for section in sections for score in section["scores"]]
    write_csv(folder.results / "scorecard.csv", Score._fields, judged)
    records = [record for _, record in read_records(folder.runs)]
    graphs = {
        graph["graph"]: graph
        for section in sections
        for exhibit in section["exhibits"]
        for graph in exhibit["graphs"]
    }
    environment = Environment(
        loader=PackageLoader("cliquebench.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["megabytes"] = format_megabytes
    page = environment.get_template("index.html").render(
        sections=sections,
        number_verdicts=NUMBER_VERDICTS,
        claim_verdicts=CLAIM_VERDICTS,
        missing=[g for g in graphs.values() if "missing" in g and not g.get("beyond_scale")],
        beyond=[g for g in graphs.values() if g.get("beyond_scale")],
        noted=[g for g in graphs.values() if g.get("notes")],
        caveats=[g for g in graphs.values() if g.get("caveat")],
        generated=[g for g in graphs.values() if g["role"] == "generated"],
        records=records,
        unverified=sum(r["status"] == "ok" and not r["verified"] for r in records),
        stale=sum(map(is_stale, records)),
        failed=[record for record in records if record["status"] != "ok"],
        machines=_machines(records),
    )
    write_text(folder.results / "index.html", page)


def redraw(folder: Folder, papers: Sequence[Paper], only: Sequence[Paper] = ()) -> None:
    write_table(folder.runs, folder.results / "runs.csv")
    for paper in only or papers:
        draw_exhibits(folder, paper)
    write_report(folder, papers)


def _section(folder: Folder, paper: Paper) -> dict[str, Any]:
    exhibits, judged, unjudged = [], [], []
    for exhibit, data in planned(folder, paper):
        found = list(scores(paper, exhibit.name, data))
        judged += [score for score in found if score.verdict != SHOWN]
        unjudged += [score for score in found if score.verdict == SHOWN and score.note]
        drawing = _drawn(exhibit, data)
        exhibits.append(
            {
                "name": exhibit.name,
                "title": _heading(exhibit, data),
                "caption": exhibit.caption,
                "scale": data.scale,
                "graphs": data.graphs,
                "table": drawing if isinstance(drawing, Table) else None,
                "numbers": [score for score in found if score.kind == "number"],
            }
        )
    return {
        "key": paper.key,
        "title": defaults()["papers"][paper.key]["title"],
        "exhibits": exhibits,
        "scores": judged,
        "unjudged": unjudged,
        "tally": tally(judged),
    }


def _machines(records: list[Record]) -> list[dict[str, object]]:
    described = Counter(
        tuple({**record["machine"], **record["versions"], "source": ""}.items())
        for record in records
    )
    return [{**dict(fields), "runs": count} for fields, count in described.most_common()]
