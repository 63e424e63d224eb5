"""A note in each study of what its pages were drawn from, so that only changed ones are redrawn."""

import hashlib
from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TypedDict

from cliquebench.base.files import fingerprint, stored_json, write_json
from cliquebench.base.sources import PACKAGE, bundled
from cliquebench.harness.studies.study import Study
from cliquebench.harness.validity import InForce
from cliquebench.report.reference import reference_files

FORMAT = 1
_NAME = "drawn.json"


class Drawn(TypedDict):
    format: int
    study: str
    basis: str  # a fingerprint of the records and the code; empty if some exhibits are older
    sources: list[tuple[str, str, str, int]]  # problem, variant, its code, and how many records
    files: list[str]
    cards: str  # its part of the first page, as HTML


def note_drawn(study: Study, cards: str, in_force: InForce, is_whole: bool = True) -> None:
    """Records in the study what its pages were drawn from.

    `is_whole` says that every exhibit was drawn from the current code and records.
    """
    own = {
        k: r
        for each in study.snapshots()
        if not each.get("merged")
        for k, r in each["records"].items()
    }
    counts = Counter((r["problem"], r["variant"], r["versions"]["source"]) for r in own.values())
    folders = {paper for paper, _ in study.exhibits}
    files = (file for folder in folders for file in study.path.glob(f"{folder}/[!.]*"))
    drawn: Drawn = {
        "format": FORMAT,
        "study": study.name,
        "basis": "",
        "sources": [(*source, count) for source, count in sorted(counts.items())],
        "files": sorted(str(file.relative_to(study.path)) for file in files),
        "cards": cards,
    }
    drawn["basis"] = _basis(study, drawn, in_force) if is_whole else ""
    write_json(study.path / _NAME, drawn)


def forget_drawn(study: Study) -> None:
    (study.path / _NAME).unlink(missing_ok=True)


def drawn_of(study: Study) -> Drawn | None:
    """Returns the note of what a study was drawn from, or None if it must be drawn again.

    That is so if an earlier release made the study, if it was renamed, or if it lacks a page.
    """
    drawn = stored_json(study.path / _NAME)
    fits = drawn and (drawn.get("format"), drawn.get("study")) == (FORMAT, study.name)
    has_pages = study.page.exists() and (study.path / "scorecard.csv").exists()
    return drawn if fits and has_pages else None


def is_up_to_date(study: Study, in_force: InForce) -> bool:
    drawn = drawn_of(study)
    if not drawn or drawn["basis"] != _basis(study, drawn, in_force):
        return False
    return all((study.path / name).exists() for name in drawn["files"])


def stale_counts(drawn: Drawn, in_force: InForce) -> list[int]:
    """Returns for each of the study's sources how many records it leaves stale."""
    return [
        count * (in_force.source(problem, variant) not in (None, source))
        for problem, variant, source, count in drawn["sources"]
    ]


def _basis(study: Study, drawn: Drawn, in_force: InForce) -> str:
    stale = stale_counts(drawn, in_force)
    return fingerprint([_drawing_code(), _digest(study.files), stale])


@cache
def _drawing_code() -> str:
    places = [PACKAGE / "report", PACKAGE / "papers", PACKAGE / "base", bundled("config")]
    files = (file for place in places for file in place.rglob("*.*") if file.suffix != ".pyc")
    return _digest([*sorted(files), *reference_files()])


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for file in files:
        digest.update(file.name.encode() + file.read_bytes())
    return digest.hexdigest()
