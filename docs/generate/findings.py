"""Fills the pages of the findings, and draws the README's figure, from the reference run."""

import shutil
import tempfile
from pathlib import Path

from cliquebench.base.sources import bundled
from cliquebench.harness.studies.study import Study
from cliquebench.papers import all_papers, find_paper
from cliquebench.report.exhibits import draw_exhibit
from cliquebench.report.judging.score import COLUMNS, Score
from cliquebench.report.reference import scorecard_in, snapshots_in
from docs.generate import the_run, verdicts
from docs.generate.causes import headings_of_causes
from docs.generate.markdown import DOCS, with_parts


def pages() -> dict[Path, str]:
    first, again = _files(bundled("reference")), _files(bundled("reference/repeat"))
    scorecards = {paper: _scores(file) for paper, file in first.items()}
    made = {}
    for paper, scores in scorecards.items():
        page = DOCS / "papers" / f"{paper}.md"
        text = page.read_text("utf-8")
        made[page] = with_parts(
            text,
            verdicts=verdicts.verdicts(scores, headings_of_causes(text, scores)),
            readings=verdicts.readings(find_paper(paper)),
        )
    held = {file: list(snapshots_in(file).values()) for file in (*first.values(), *again.values())}
    campaigns = {paper: held[file] for paper, file in first.items()}
    named = {f"`{paper}`": held[file] for paper, file in first.items()}
    named |= {f"`{paper}`, repeat": held[file] for paper, file in again.items()}
    page = DOCS / "reproduction.md"
    made[page] = with_parts(
        page.read_text("utf-8"),
        overview=verdicts.overview(scorecards),
        runs=the_run.runs(named),
        agreement=verdicts.agreement(scorecards, {p: _scores(file) for p, file in again.items()}),
        graphs=the_run.graphs(campaigns),
        absent=the_run.absent_graphs(campaigns),
    )
    return made


def draw_figure() -> None:
    paper = find_paper("kcc")
    exhibit = next(each for each in paper.exhibits if each.name == "fig6")
    data = paper.data_of(snapshots_in(bundled("reference/kcc.zip"))["kcc", "fig6"])
    with tempfile.TemporaryDirectory() as scratch:
        draw_exhibit(Study(Path(scratch)), paper, exhibit, data)
        shutil.copyfile(Path(scratch, "kcc/fig6.png"), DOCS / "figure.png")


def _files(folder: Path) -> dict[str, Path]:
    files = {paper.key: folder / f"{paper.key}.zip" for paper in all_papers()}
    return {paper: file for paper, file in files.items() if file.exists()}


def _scores(file: Path) -> list[Score]:
    rows = ({name: row[name] for name in COLUMNS} for row in scorecard_in(file))
    return [Score(**row)._replace(tallied=row["tallied"] == "True") for row in rows]
