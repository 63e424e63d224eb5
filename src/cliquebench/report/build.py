"""Fills `results/`: the studies, the index of them, and copies of the latest exhibits."""

import csv
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from cliquebench.base.errors import InputError
from cliquebench.base.files import atomic_writer, write_text
from cliquebench.harness.campaign import Folder
from cliquebench.harness.records import read_records
from cliquebench.harness.studies.conflicts import conflicts_among
from cliquebench.harness.studies.replacing import discard, replacing, staged, take_in
from cliquebench.harness.studies.study import (
    Study,
    latest_plan,
    latest_plans,
    refresh,
    snapshot_of,
    studies_in,
    study_of,
)
from cliquebench.harness.workflow import lock
from cliquebench.report.data import Data
from cliquebench.report.exhibits import draw_exhibit, shown_in
from cliquebench.report.judging.score import COLUMNS
from cliquebench.report.page import render, write_page
from cliquebench.report.paper import Exhibit, Paper
from cliquebench.report.text import write_csv
from cliquebench.report.tidy import write_table


def planned(folder: Folder, paper: Paper) -> Iterator[tuple[Exhibit, Data]]:
    """As the latest campaign of each exhibit planned it."""
    for exhibit in paper.exhibits:
        if plan := latest_plan(folder, paper.key, exhibit.name):
            yield exhibit, paper.data_of(snapshot_of(folder, plan))


def draw_campaign(folder: Folder, paper: Paper, names: Collection[str]) -> None:
    """Stages the exhibits that were just run, for `finish_campaign` to put into their study."""
    for exhibit in paper.exhibits:
        if exhibit.name in names and (plan := latest_plan(folder, paper.key, exhibit.name)):
            stage, snapshot = staged(folder, study_of(plan)), snapshot_of(folder, plan)
            stage.file(paper.key, exhibit.name).unlink(missing_ok=True)
            draw_exhibit(stage, paper, exhibit, paper.data_of(snapshot))
            stage.write(snapshot)
            _show_as_latest(folder, stage, paper, exhibit)


def _show_as_latest(folder: Folder, study: Study, paper: Paper, exhibit: Exhibit) -> None:
    for kind in exhibit.kinds:
        name = f"{paper.key}/{exhibit.name}.{kind}"
        with atomic_writer(folder.results / name) as file:
            file.write((study.path / name).read_bytes())


def draw_study(study: Study, papers: Sequence[Paper]) -> None:
    for paper in papers:
        for exhibit, _, data in shown_in(study, paper):
            draw_exhibit(study, paper, exhibit, data)
    write_page(study, papers)


def finish_campaign(folder: Folder, name: str, papers: Sequence[Paper]) -> None:
    with replacing(Study(folder.studies / name)) as draft:
        take_in(staged(folder, name), draft)
        write_page(draft, papers)
    discard(staged(folder, name))
    write_overview(folder, papers)


def redraw(folder: Folder, papers: Sequence[Paper]) -> None:
    latest = [
        (refresh(folder, plan), paper, exhibit)
        for paper in papers
        for exhibit in paper.exhibits
        if (plan := latest_plan(folder, paper.key, exhibit.name))
    ]
    with suppress(InputError), lock(folder):  # else a campaign is running, and needs its stage
        for study in studies_in(folder):
            discard(staged(folder, study.name))
    for study in studies_in(folder):
        draw_study(study, papers)
    for place in latest:
        _show_as_latest(folder, *place)
    write_table(folder.runs, folder.results / "runs.csv")
    write_overview(folder, papers)


def write_overview(folder: Folder, papers: Sequence[Paper]) -> None:
    """The index of the studies, and the scorecard of the latest exhibits."""
    studies = studies_in(folder)
    for study in studies:
        if not _is_judged_by_these_rules(study):
            draw_study(study, papers)
    scores = {study.name: _scores_of(study) for study in studies}
    latest = {(plan["paper"], plan["exhibit"]): study_of(plan) for plan in latest_plans(folder)}
    rows = [
        [row.get(column) for column in COLUMNS]
        for name, own in scores.items()
        for row in own
        if latest.get((row["paper"], row["exhibit"])) == name
    ]
    write_csv(folder.results / "scorecard.csv", COLUMNS, rows)
    records = [record for _, record in read_records(folder.runs)]
    page = render(
        "index.html",
        studies=studies,
        scores=scores,
        runs=len(records),
        conflicts=conflicts_among(records),
    )
    write_text(folder.results / "index.html", page)


def _is_judged_by_these_rules(study: Study) -> bool:
    """A study of an earlier release has no page, or a scorecard with other columns."""
    with suppress(FileNotFoundError), (study.path / "scorecard.csv").open(encoding="utf-8") as file:
        return study.page.exists() and tuple(next(csv.reader(file), ())) == COLUMNS
    return False


def _scores_of(study: Study) -> list[dict[str, str]]:
    try:
        with (study.path / "scorecard.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))
    except FileNotFoundError:
        return []
