"""Writes a study's papers into the reference run, as one export for each.

Usage: python docs/pack_reference.py DIR [--into reference] [--study papers]
"""

import csv
import shutil
import tempfile
from pathlib import Path

import typer

from cliquebench.harness.folder import Folder
from cliquebench.harness.studies.archives import write_zip
from cliquebench.harness.studies.study import Study, find_study
from cliquebench.papers import all_papers
from cliquebench.report.sharing import members_of
from cliquebench.report.text import write_csv


def one_paper(study: Study, key: str, scratch: Path) -> Study:
    """Returns a copy of the study that holds only this paper, without the earlier reference."""
    part = Study(scratch / key / study.name)
    shutil.copytree(study.path / "rerun", part.path / "rerun")
    for snapshot in study.snapshots():
        if snapshot["plan"]["paper"] == key:
            part.write(snapshot)
    with (study.path / "scorecard.csv").open(encoding="utf-8", newline="") as file:
        rows = [row | {"reference": ""} for row in csv.DictReader(file) if row["paper"] == key]
    write_csv(part.path / "scorecard.csv", list(rows[0]), (list(row.values()) for row in rows))
    return part


def main(folder: Path, into: Path = Path("reference"), study: str = "papers") -> None:
    whole = find_study(Folder(folder), study)
    keys = {paper.key for paper in all_papers() if paper.claims}
    with tempfile.TemporaryDirectory() as scratch:
        for key in sorted(keys & {paper for paper, _ in whole.exhibits}):
            write_zip(into / f"{key}.zip", members_of([one_paper(whole, key, Path(scratch))]))


if __name__ == "__main__":
    typer.run(main)
