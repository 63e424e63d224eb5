"""Writes a study's papers into the reference run, as one export for each.

Usage: python docs/pack_reference.py DIR [--into reference] [--study papers]
"""

import json
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

import typer

from cliquebench.harness.folder import Folder
from cliquebench.harness.studies.archives import write_zip
from cliquebench.harness.studies.study import Study, find_study
from cliquebench.papers import all_papers
from cliquebench.report.build import scores_of
from cliquebench.report.reference import snapshots_in
from cliquebench.report.sharing import members_of
from cliquebench.report.text import write_csv


def one_paper(study: Study, key: str, scratch: Path) -> Study:
    """Returns a copy of the study that holds only this paper, without the earlier reference."""
    part = Study(scratch / key / study.name)
    shutil.copytree(study.path / "rerun", part.path / "rerun")
    for snapshot in study.snapshots():
        if snapshot["plan"]["paper"] == key:
            part.write(snapshot)
    rows = [row | {"reference": ""} for row in scores_of(study) if row["paper"] == key]
    write_csv(part.path / "scorecard.csv", list(rows[0]), (list(row.values()) for row in rows))
    return part


def pack(path: Path, members: Mapping[str, str | Path]) -> None:
    """Writes an export in which only the first exhibit that shows a record holds it.

    That halves its size. The zip is then read back, to check that each exhibit is whole again.
    """
    whole = {name: json.loads(str(text)) for name, text in members.items() if "/data/" in name}
    smaller, stored = {}, set()
    for name, snapshot in whole.items():
        new = {key: record for key, record in snapshot["records"].items() if key not in stored}
        smaller[name] = json.dumps(snapshot | {"records": new}, separators=(",", ":"))
        stored |= new.keys()
    write_zip(path, {**members, **smaller})
    read_back = [each["records"] for each in snapshots_in(path).values()]
    if read_back != [each["records"] for each in whole.values()]:
        path.unlink()
        raise SystemExit(
            "The exhibits disagree about a run. Draw them anew by `cliquebench report`."
        )


def main(folder: Path, into: Path = Path("reference"), study: str = "papers") -> None:
    whole = find_study(Folder(folder), study)
    keys = {paper.key for paper in all_papers() if paper.claims}
    with tempfile.TemporaryDirectory() as scratch:
        for key in sorted(keys & {paper for paper, _ in whole.exhibits}):
            pack(into / f"{key}.zip", members_of([one_paper(whole, key, Path(scratch))]))


if __name__ == "__main__":
    typer.run(main)
