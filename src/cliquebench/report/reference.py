"""The reference run: our own campaign, whose records ship with the package.

There is one export for each paper. Its scorecard gives the verdicts that a user's own stand beside.
"""

import zipfile
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from cliquebench.base.sources import bundled
from cliquebench.harness.studies.archives import read_contents
from cliquebench.harness.studies.study import Snapshot
from cliquebench.report.data import NOT_RUN
from cliquebench.report.judging.score import Score
from cliquebench.report.text import listed, rows_of_csv

STUDY = "reference-run"
_IDENTITY = ("exhibit", "kind", "what", "graphs", "about", "reading")


def reference_files() -> list[Path]:
    return sorted(bundled("reference").glob("*.zip"))


def snapshots_in(file: Path) -> dict[tuple[str, str], Snapshot]:
    """Returns the plans and records in one export, by paper and exhibit."""
    (snapshots,) = read_contents(file).studies.values()
    return snapshots


def scorecard_in(file: Path) -> list[dict[str, str]]:
    return rows_of_csv(_member(file, "/scorecard.csv"))


def identity_of(row: Mapping[str, str]) -> tuple[str, ...]:
    """Returns the key that identifies a row of a paper's scorecard in any campaign."""
    return tuple(row[name] for name in _IDENTITY)


def beside_the_reference(score: Score, snapshot: Snapshot) -> Score:
    """Returns the score with the reference run's verdict added.

    If the two verdicts differ, it also says how the runs differ.
    """
    row = reference_rows(score.paper).get(identity_of(score._asdict()))
    if not row:
        return score
    is_same = score.verdict == row["verdict"] or NOT_RUN in (score.verdict, row["verdict"])
    said = "" if is_same else " ".join(_differences(score, snapshot, row))
    return score._replace(reference=row["verdict"], unlike_reference=said)


@cache
def reference_rows(paper: str) -> dict[tuple[str, ...], dict[str, str]]:
    return {identity_of(row): row for row in scorecard_in(_file_of(paper))}


def _file_of(paper: str) -> Path:
    return bundled("reference") / f"{paper}.zip"


def _member(file: Path, ending: str) -> str:
    """Returns the text of a file in an export, or "" if there is none."""
    if not file.is_file():
        return ""
    with zipfile.ZipFile(file) as archive:
        names = (name for name in archive.namelist() if name.endswith(ending))
        return next((archive.read(name).decode() for name in names), "")


def _differences(score: Score, ours: Snapshot, row: Mapping[str, str]) -> Iterator[str]:
    yield f"It measured {row['measured']}."
    mine, theirs = _conditions(ours), _reference_conditions(score.paper)[score.exhibit]
    mine, theirs = mine | {"rests on": score.coverage}, theirs | {"rests on": row["coverage"]}
    differing = [name for name in mine if mine[name] != theirs[name]]
    for name in differing:
        yield f"It {name} {theirs[name]}, and this run {name} {mine[name]}."
    if not differing:
        yield "Its scale, its number of cases and its processor are the same as here."


@cache
def _reference_conditions(paper: str) -> dict[str, dict[str, str]]:
    snapshots = snapshots_in(_file_of(paper))
    return {exhibit: _conditions(snapshot) for (_, exhibit), snapshot in snapshots.items()}


def _conditions(snapshot: Snapshot) -> dict[str, str]:
    machines = (record["machine"] for record in snapshot["records"].values())
    processors = {f"{each['processor']} with {each['cores']} cores" for each in machines}
    return {
        "has the scale": snapshot["plan"]["scale"],
        "used the processor": listed(sorted(processors)),
    }
