"""Writes a study's scorecard, its own page, and a page for each of its papers."""

import base64
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from cliquebench.base.files import write_text
from cliquebench.harness.records import Record
from cliquebench.harness.studies.study import Snapshot, Study
from cliquebench.harness.validity import InForce
from cliquebench.report import macros
from cliquebench.report.comparison import conclusions, subject_of
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.judging.score import COLUMNS
from cliquebench.report.pages.findings import TOPICS, findings_of
from cliquebench.report.pages.rendering import render
from cliquebench.report.pages.run_list import run_list
from cliquebench.report.pages.sections import Section, sections_of
from cliquebench.report.text import write_csv

MACROS = "macros.tex"
_MEDIA = {"png": "image/png", "pdf": "application/pdf", "csv": "text/csv", "tex": "text/plain"}


class Links:
    """The addresses of a study's pages and files, as seen from one place."""

    def __init__(self, way: str) -> None:
        """Takes `way`, the relative path from the linking page to the study's folder."""
        self._way = way

    def file(self, name: str) -> str:
        return self._way + name

    def study(self, anchor: str = "") -> str:
        return self.file("index.html") + anchor

    def paper(self, key: str, anchor: str = "") -> str:
        return self.file(f"{key}/index.html") + anchor


class LinksWithin(Links):
    """The links of a single page that embeds all pages and files of the study."""

    def __init__(self, study: Study) -> None:
        self._study = study

    def file(self, name: str) -> str:
        content = base64.b64encode((self._study.path / name).read_bytes()).decode()
        return f"data:{_MEDIA[name.rpartition('.')[2]]};base64,{content}"

    def study(self, anchor: str = "") -> str:
        return anchor or "#study"

    def paper(self, key: str, anchor: str = "") -> str:
        return anchor or f"#paper-{key}"


def write_page(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> str:
    """Writes the study's scorecard, macros and pages, and returns its part of the first page."""
    sections = sections_of(study, exhibitions, in_force)
    rows = (score[: len(COLUMNS)] for section in sections for score in section.scores)
    write_csv(study.path / "scorecard.csv", COLUMNS, rows)
    for section in sections:
        text = macros.macros_of(section.key, _numbers(section))
        write_text(study.path / section.key / MACROS, text)
    values = _values(study, sections, in_force)
    for paper in values["papers"]:
        page = render("paper.html", paper=paper, links=Links("../"), alone=False, **values)
        write_text(study.path / paper.section.key / "index.html", page)
    write_text(study.page, render("study.html", links=Links(""), alone=False, **values))
    return render("cards.html", links=Links(f"studies/{study.name}/"), **values)


def page_alone(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> str:
    """Returns one page that holds all of the study's pages, figures and tables."""
    values = _values(study, sections_of(study, exhibitions, in_force, to_share=True), in_force)
    return render("study.html", links=LinksWithin(study), alone=True, **values)


def _numbers(section: Section) -> dict[str, object]:
    datas = [each.data for each in section.exhibits]
    compared = macros.of_comparison(datas[0]) if section.is_comparison else ()
    return dict([*macros.of_runs(datas), *compared, *macros.of_claims(section.scores)])


def _values(study: Study, sections: list[Section], in_force: InForce) -> dict[str, Any]:
    exhibits = [each for section in sections for each in section.exhibits]
    snapshots = [each.snapshot for each in exhibits]
    records = list({key: r for each in snapshots for key, r in each["records"].items()}.values())
    graphs = {graph["graph"]: graph for each in snapshots for graph in each["plan"]["graphs"]}
    return {
        "name": study.name,
        "topics": TOPICS,
        "papers": [findings_of(section) for section in sections if not section.is_comparison],
        "comparisons": [_comparison(section) for section in sections if section.is_comparison],
        "graphs": list(graphs.values()),
        "records": records,
        "stale": sum(record["stale"] for record in records),
        "made_by": _versions_of_merged(snapshots),
        "machines": _machines(records),
        "run_list": run_list(exhibits, in_force.root),
    }


def _comparison(section: Section) -> dict[str, object]:
    first = section.exhibits[0]
    days = sorted(record["started"][:10] for record in first.snapshot["records"].values())
    return {
        "exhibits": section.exhibits,
        "subject": subject_of(first.data),
        "days": list(dict.fromkeys(days[:1] + days[-1:])),
        "conclusions": conclusions(first.data),
    }


def _versions_of_merged(snapshots: Iterable[Snapshot]) -> list[str]:
    merged = (r["versions"] for s in snapshots if s.get("merged") for r in s["records"].values())
    found = {(versions.get("cliquebench", ""), versions.get("commit", "")) for versions in merged}
    return [f"{name} (commit {commit[:7]})" if commit else name for name, commit in sorted(found)]


def _machines(records: Iterable[Record]) -> list[dict[str, object]]:
    described = Counter(
        tuple({**record["machine"], **record["versions"], "source": ""}.items())
        for record in records
    )
    return [{**dict(fields), "runs": count} for fields, count in described.most_common()]
