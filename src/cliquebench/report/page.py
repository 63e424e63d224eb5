"""A study's page and scorecard."""

import base64
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined

from cliquebench.base.files import write_text
from cliquebench.base.measures import ABOUTS
from cliquebench.base.schema import OpenChoice
from cliquebench.base.units import format_megabytes
from cliquebench.harness.config import defaults
from cliquebench.harness.records import Record
from cliquebench.harness.studies.study import Snapshot, Study
from cliquebench.harness.validity import InForce
from cliquebench.report.drawing.tables import Table
from cliquebench.report.exhibition import Exhibit, Exhibition
from cliquebench.report.exhibits import drawn, heading, shown_in
from cliquebench.report.judging.numbers import SHOWN
from cliquebench.report.judging.score import COLUMNS, Score
from cliquebench.report.judging.scorecard import CLAIM_VERDICTS, NUMBER_VERDICTS, scores
from cliquebench.report.paper import Paper
from cliquebench.report.run_list import run_list
from cliquebench.report.text import counted, number, write_csv

_MEDIA = {"png": "image/png", "pdf": "application/pdf", "csv": "text/csv", "tex": "text/plain"}


class Shown(NamedTuple):
    exhibit: Exhibit
    title: str
    snapshot: Snapshot
    table: Table | None  # else it is a figure
    scores: list[Score]


class Section(NamedTuple):
    key: str
    title: str
    exhibits: list[Shown]
    choices: Mapping[str, OpenChoice]

    @property
    def scores(self) -> list[Score]:
        return [score for each in self.exhibits for score in each.scores if score.verdict != SHOWN]


class ShownCase(NamedTuple):
    name: str
    value: str
    interval: str
    printed: str  # the same figure from the paper's own numbers
    runs: str  # the link to them


def render(template: str, **values: object) -> str:
    environment = Environment(
        loader=PackageLoader("cliquebench.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(megabytes=format_megabytes, counted=counted)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.globals.update(
        verdicts={"number": NUMBER_VERDICTS, "claim": CLAIM_VERDICTS}, abouts=ABOUTS
    )
    return environment.get_template(template).render(**values)


def write_page(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> None:
    sections = _sections(study, exhibitions, in_force)
    rows = (score[: len(COLUMNS)] for section in sections for score in section.scores)
    write_csv(study.path / "scorecard.csv", COLUMNS, rows)
    write_text(study.page, _page(study, sections, alone=False))


def page_alone(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> str:
    """With its figures and tables inside it."""
    return _page(study, _sections(study, exhibitions, in_force), alone=True)


def _sections(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> list[Section]:
    sections = []
    for exhibition in exhibitions:
        exhibits, paper = [], exhibition if isinstance(exhibition, Paper) else None
        for exhibit, snapshot, data in shown_in(study, exhibition, in_force):
            found = list(scores(paper, exhibit.name, data)) if paper else []
            drawing = None if "png" in exhibit.kinds else drawn(exhibit, data)
            table = drawing if isinstance(drawing, Table) else None
            exhibits.append(Shown(exhibit, heading(exhibit, data), snapshot, table, found))
        if exhibits:
            title = defaults()["papers"][exhibition.key]["title"]
            choices = paper.reading.choices if paper else {}
            sections.append(Section(exhibition.key, title, exhibits, choices))
    return sections


def _page(study: Study, sections: list[Section], alone: bool) -> str:
    def link(name: str) -> str:
        if not alone:
            return name
        content = base64.b64encode((study.path / name).read_bytes()).decode()
        return f"data:{_MEDIA[name.rpartition('.')[2]]};base64,{content}"

    snapshots = [each.snapshot for section in sections for each in section.exhibits]
    records = list({key: r for each in snapshots for key, r in each["records"].items()}.values())
    graphs = {graph["graph"]: graph for each in snapshots for graph in each["plan"]["graphs"]}
    return render(
        "study.html",
        name=study.name,
        alone=alone,
        link=link,
        cases_of=_cases_of,
        sections=sections,
        graphs=list(graphs.values()),
        records=records,
        stale=sum(record["stale"] for record in records),
        made_by=_versions_of_merged(snapshots),
        machines=_machines(records),
        run_list=run_list(snapshots),
    )


def _cases_of(score: Score) -> Iterator[ShownCase]:
    if not score.finding:
        return
    cases, unit = score.finding.cases, score.finding.unit
    printed = (
        {case.place: unit.show(case.estimate) for case in score.printed.cases}
        if score.printed
        else {}
    )
    for name, (place, estimate, rests_on) in zip(cases.names(cases), cases, strict=True):
        low, high = (number(end) for end in sorted(map(unit.of, estimate.noise)))
        wanted = {"exhibit": f"{score.paper}/{score.exhibit}"}
        for field in ("graph", "k"):
            found = {getattr(instance, field) for instance in rests_on}
            if len(found) == 1 and all(found):
                wanted[field] = found.pop()
        interval = "" if low == high else f"{low} to {high}"
        link = f"#runs?{urlencode(wanted)}"
        yield ShownCase(name, unit.show(estimate), interval, printed.get(place, ""), link)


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
