"""A study's page and scorecard."""

import base64
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from cliquebench.base.files import write_text
from cliquebench.base.measures import ABOUTS
from cliquebench.base.schema import OpenChoice
from cliquebench.base.units import format_megabytes
from cliquebench.harness.comparison import COMPARE
from cliquebench.harness.records import Record
from cliquebench.harness.studies.study import Snapshot, Study
from cliquebench.harness.validity import InForce
from cliquebench.report import macros
from cliquebench.report.data import Data
from cliquebench.report.drawing.tables import Table
from cliquebench.report.exhibition import Exhibit, Exhibition
from cliquebench.report.exhibits import drawn, heading, shown_in
from cliquebench.report.judging.numbers import SHOWN
from cliquebench.report.judging.score import COLUMNS, Score
from cliquebench.report.judging.scorecard import CLAIM_VERDICTS, NUMBER_VERDICTS
from cliquebench.report.kept import Judged, judged, kept_papers
from cliquebench.report.run_list import run_list
from cliquebench.report.text import counted, write_csv

MACROS = "macros.tex"
_MEDIA = {"png": "image/png", "pdf": "application/pdf", "csv": "text/csv", "tex": "text/plain"}


class Shown(NamedTuple):
    exhibit: Exhibit
    title: str
    snapshot: Snapshot
    data: Data
    table: Table | None  # else it is a figure
    judged: Judged
    kinds: list[str]  # of its files; a study of an earlier release has fewer

    @property
    def scores(self) -> list[Score]:
        return [score for score, _ in self.judged]


class Section(NamedTuple):
    key: str
    title: str
    exhibits: list[Shown]
    choices: Mapping[str, OpenChoice]

    @property
    def scores(self) -> list[Score]:
        return [score for each in self.exhibits for score in each.scores if score.verdict != SHOWN]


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
    for section in sections:
        write_text(
            study.path / section.key / MACROS, macros.macros_of(section.key, _numbers(section))
        )
    write_text(study.page, _page(study, sections, alone=False))


def page_alone(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> str:
    """With its figures and tables inside it."""
    return _page(study, _sections(study, exhibitions, in_force), alone=True)


def _numbers(section: Section) -> dict[str, object]:
    datas = [each.data for each in section.exhibits]
    compared = macros.of_comparison(datas[0]) if section.key == COMPARE else ()
    return dict([*macros.of_runs(datas), *compared, *macros.of_claims(section.scores)])


def _sections(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> list[Section]:
    sections = []
    for exhibition in (*kept_papers(study), *exhibitions):
        exhibits = []
        for exhibit, snapshot, data in shown_in(study, exhibition, in_force):
            drawing = None if "png" in exhibit.kinds else drawn(exhibit, data)
            table = drawing if isinstance(drawing, Table) else None
            stem = f"{exhibition.key}/{exhibit.name}"
            kinds = [kind for kind in exhibit.kinds if (study.path / f"{stem}.{kind}").exists()]
            found = judged(exhibition, exhibit.name, data)
            exhibits.append(
                Shown(exhibit, heading(exhibit, data), snapshot, data, table, found, kinds)
            )
        if exhibits:
            sections.append(Section(exhibition.key, exhibition.title, exhibits, exhibition.choices))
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
        sections=sections,
        graphs=list(graphs.values()),
        records=records,
        stale=sum(record["stale"] for record in records),
        made_by=_versions_of_merged(snapshots),
        machines=_machines(records),
        run_list=run_list(snapshots),
    )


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
