"""Fills `results/`: the studies, the index of them, and copies of the latest exhibits."""

import logging
from collections.abc import Collection, Iterable, Iterator, Sequence

from cliquebench.base.errors import InputError
from cliquebench.base.files import atomic_writer, write_text
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.comparison import COMPARE
from cliquebench.harness.config import OWN_PAPERS
from cliquebench.harness.folder import Folder
from cliquebench.harness.locks import whole_folder
from cliquebench.harness.records import read_records
from cliquebench.harness.studies.archives import check_study
from cliquebench.harness.studies.conflicts import conflicts_among
from cliquebench.harness.studies.replacing import discard, replacing, staged, take_in
from cliquebench.harness.studies.rerunning import keep_means_to_rerun
from cliquebench.harness.studies.study import (
    Study,
    latest_plan,
    latest_plans,
    refresh,
    shown,
    snapshot_of,
    studies_in,
    study_of,
)
from cliquebench.harness.validity import InForce
from cliquebench.report.data import Data
from cliquebench.report.drawn import drawn_of, forget_drawn, is_up_to_date, note_drawn, stale_counts
from cliquebench.report.exhibition import Exhibit, Exhibition
from cliquebench.report.exhibits import draw_exhibit, shown_in
from cliquebench.report.judging.score import COLUMNS
from cliquebench.report.kept import kept_of, with_kept_papers
from cliquebench.report.pages.rendering import render
from cliquebench.report.pages.study_pages import MACROS, write_page
from cliquebench.report.paper import Paper
from cliquebench.report.text import rows_of_csv, write_csv
from cliquebench.report.tidy import write_table

FAULTS_OF_DRAWING = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


def planned(folder: Folder, exhibition: Exhibition) -> Iterator[tuple[Exhibit, Data]]:
    """Yields each exhibit with its data, as the latest campaign for that exhibit planned it."""
    in_force = InForce(folder)
    for exhibit in exhibition.exhibits:
        if plan := latest_plan(folder, exhibition.key, exhibit.name):
            yield exhibit, exhibition.data_of(shown(snapshot_of(folder, plan), in_force))


def draw_campaign(folder: Folder, exhibition: Exhibition, names: Collection[str]) -> None:
    """Stages the exhibits that were just run, for `finish_campaign` to put into their study."""
    in_force = InForce(folder)
    for exhibit in exhibition.exhibits:
        if exhibit.name in names and (plan := latest_plan(folder, exhibition.key, exhibit.name)):
            stage, snapshot = staged(folder, study_of(plan)), snapshot_of(folder, plan)
            stage.file(exhibition.key, exhibit.name).unlink(missing_ok=True)
            data = exhibition.data_of(shown(snapshot, in_force))
            draw_exhibit(stage, exhibition, exhibit, data)
            if isinstance(exhibition, Paper) and exhibition.key in OWN_PAPERS:
                snapshot["kept"] = kept_of(exhibition, exhibit, data)
            stage.write(snapshot)
            _show_as_latest(folder, stage, exhibition.key, exhibit.files)


def _show_as_latest(folder: Folder, study: Study, key: str, names: Iterable[str]) -> None:
    for name in names:
        with atomic_writer(folder.results / key / name) as file:
            file.write((study.path / key / name).read_bytes())


def draw_study(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> None:
    for exhibition in with_kept_papers(study, exhibitions):
        for exhibit, _, data in shown_in(study, exhibition, in_force):
            draw_exhibit(study, exhibition, exhibit, data)
    note_drawn(study, write_page(study, exhibitions, in_force), in_force)


def finish_campaign(campaign: Campaign, exhibitions: Sequence[Exhibition]) -> None:
    folder, study = campaign.folder, Study(campaign.folder.studies / campaign.study)
    stage, in_force = staged(folder, study.name), InForce(folder)
    is_whole = set(study.exhibits) <= set(stage.exhibits) or is_up_to_date(study, in_force)
    with replacing(study) as draft:
        take_in(stage, draft)
        keep_means_to_rerun(campaign, draft)
        note_drawn(draft, write_page(draft, exhibitions, in_force), in_force, is_whole)
    discard(stage)
    for key in campaign.papers():
        _show_as_latest(folder, study, key, [MACROS])
    write_overview(folder, exhibitions)


def try_to_draw(study: Study, exhibitions: Sequence[Exhibition], in_force: InForce) -> str | None:
    """Draws a study and returns None, or returns a sentence that says why it cannot be drawn.

    A damaged study therefore does not stop the others.
    """
    try:
        draw_study(study, exhibitions, in_force)
    except FAULTS_OF_DRAWING as fault:
        forget_drawn(study)
        return _why_not_drawn(study, fault)
    return None


def _why_not_drawn(study: Study, fault: Exception) -> str:
    try:
        check_study(study)
    except InputError as damage:
        fault = damage
    cause = str(fault) if isinstance(fault, InputError) else f"{fault!r:.200}"
    return f"The study {study.name} cannot be drawn: {cause}"


def redraw(folder: Folder, exhibitions: Sequence[Exhibition]) -> list[str]:
    """Draws the studies that have changed. Returns a sentence for each that cannot be drawn."""
    with whole_folder(folder):
        for exhibition in exhibitions:
            for exhibit in exhibition.exhibits:
                if plan := latest_plan(folder, exhibition.key, exhibit.name):
                    refresh(folder, plan)
        in_force = InForce(folder)
        for study in studies_in(folder):
            discard(staged(folder, study.name))
            if not is_up_to_date(study, in_force):
                forget_drawn(study)
        write_table(folder)
        failures = write_overview(folder, exhibitions)
        drawn = filter(drawn_of, studies_in(folder))
        latest = [each for study in drawn for each in _latest_in(folder, study, exhibitions)]
        latest.sort(key=lambda each: _planned_at(folder, *each[1:]))
        for study, exhibition, exhibit in latest:
            _show_as_latest(folder, study, exhibition.key, [*exhibit.files, MACROS])
    return failures


def _latest_in(
    folder: Folder, study: Study, exhibitions: Sequence[Exhibition]
) -> Iterator[tuple[Study, Exhibition, Exhibit]]:
    """Yields the study's exhibits that no campaign for another study has planned since."""
    for exhibition in with_kept_papers(study, exhibitions):
        for exhibit in exhibition.exhibits:
            plan = latest_plan(folder, exhibition.key, exhibit.name)
            is_held = (exhibition.key, exhibit.name) in study.exhibits
            if plan and is_held and study_of(plan) == study.name:
                yield study, exhibition, exhibit


def _planned_at(folder: Folder, exhibition: Exhibition, exhibit: Exhibit) -> int:
    return folder.plan(exhibition.key, exhibit.name).stat().st_mtime_ns


def write_overview(folder: Folder, exhibitions: Sequence[Exhibition]) -> list[str]:
    """Writes the first page and the scorecard. Returns why any study cannot be drawn.

    Studies that have not been drawn yet are drawn first.
    """
    studies, in_force = studies_in(folder), InForce(folder)
    tried = (try_to_draw(study, exhibitions, in_force) for study in studies if not drawn_of(study))
    failures = list(filter(None, tried))
    for failure in failures:
        logging.getLogger("cliquebench").warning("%s", failure)
    _write_scorecard(folder, studies)
    records = [record for _, record in read_records(folder.runs)]
    page = render(
        "index.html",
        studies=[
            (study, drawn["cards"], sum(stale_counts(drawn, in_force)))
            for study in studies
            if (drawn := drawn_of(study))
        ],
        has_papers=any(paper != COMPARE for study in studies for paper, _ in study.exhibits),
        runs=len(records),
        failures=failures,
        conflicts=conflicts_among(records),
    )
    write_text(folder.results / "index.html", page)
    return failures


def _write_scorecard(folder: Folder, studies: Sequence[Study]) -> None:
    """Writes the folder's scorecard from the study for which each exhibit was last planned.

    If no campaign has run in the folder, it takes the latest study that has the exhibit.
    """
    latest = {(plan["paper"], plan["exhibit"]): study_of(plan) for plan in latest_plans(folder)}
    latest = latest or {each: study.name for study in reversed(studies) for each in study.exhibits}
    rows = [
        [row.get(column) for column in COLUMNS]
        for study in studies
        for row in scores_of(study)
        if latest.get((row["paper"], row["exhibit"])) == study.name
    ]
    write_csv(folder.results / "scorecard.csv", COLUMNS, rows)


def scores_of(study: Study) -> list[dict[str, str]]:
    try:
        return rows_of_csv((study.path / "scorecard.csv").read_bytes().decode())
    except FileNotFoundError:
        return []
