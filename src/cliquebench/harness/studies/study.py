"""A study: for each of its exhibits, the plan and the records that it was drawn from.

A study has its own copy of both, so it does not change when a run is redone for another study.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NotRequired

from typing_extensions import TypedDict

from cliquebench.base.errors import file_error, unknown_name
from cliquebench.base.files import read_json, stored_json, write_json
from cliquebench.harness.campaign import study_name
from cliquebench.harness.comparison import COMPARE
from cliquebench.harness.folder import Folder
from cliquebench.harness.planning.shapes import FORMAT, USER, ExhibitPlan
from cliquebench.harness.records import NEWER, Limits, Record, read_record
from cliquebench.harness.validity import InForce, as_shown

SNAPSHOT_FORMAT = 1


class Snapshot(TypedDict):
    """A file in a study's `data/`."""

    format: int
    plan: ExhibitPlan
    records: dict[str, Record]  # by key
    merged: NotRequired[bool]  # it was made elsewhere, so the code here does not make it stale
    kept: NotRequired[
        Mapping[str, Any]
    ]  # what a user's own paper drew and judged; see report/kept.py


@dataclass(frozen=True)
class Study:
    path: Path

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def page(self) -> Path:
        return self.path / "index.html"

    @property
    def files(self) -> list[Path]:
        return sorted(self.path.glob("data/*.json"))

    @property
    def exhibits(self) -> list[tuple[str, str]]:
        """Returns the paper's key and the exhibit's name, for each exhibit of the study."""
        return [file.stem.partition(".")[::2] for file in self.files]

    def file(self, paper: str, exhibit: str) -> Path:
        return self.path / "data" / f"{paper}.{exhibit}.json"

    def read(self, paper: str, exhibit: str) -> Snapshot | None:
        path = self.file(paper, exhibit)
        try:
            snapshot: Snapshot = read_json(path)
            if snapshot["format"] > SNAPSHOT_FORMAT:
                raise file_error(path, None, NEWER)
        except FileNotFoundError:
            return None
        except (json.JSONDecodeError, UnicodeError, KeyError, TypeError):
            raise file_error(path, None, "is damaged. Its campaign writes it anew.") from None
        return snapshot

    def snapshots(self) -> Iterator[Snapshot]:
        return filter(None, (self.read(*exhibit) for exhibit in self.exhibits))

    def records(self, in_force: InForce | None = None) -> dict[str, Record]:
        """Returns the study's records by key: as stored, or as `shown` if `in_force` is given."""
        snapshots = (shown(each, in_force) if in_force else each for each in self.snapshots())
        return records_in(snapshots)

    def write(self, snapshot: Snapshot) -> None:
        write_json(self.file(snapshot["plan"]["paper"], snapshot["plan"]["exhibit"]), snapshot)


def records_in(snapshots: Iterable[Snapshot]) -> dict[str, Record]:
    return {key: record for each in snapshots for key, record in each["records"].items()}


def shown(snapshot: Snapshot, in_force: InForce) -> Snapshot:
    """Returns the snapshot with its stale records marked and the plan's limits applied to each."""
    limits, records = snapshot["plan"].get("limits", {}), {}
    for key, record in snapshot["records"].items():
        is_stale = not snapshot.get("merged") and in_force.is_stale(record)
        records[key] = as_shown(record, is_stale, Limits(*limits.get(key, ())))
    return {**snapshot, "records": records}


def studies_in(folder: Folder) -> list[Study]:
    """Returns the folder's studies, with the most recently drawn one first."""
    found = [study for study in map(Study, sorted(folder.studies.glob("[!.]*"))) if study.files]
    return sorted(found, key=lambda study: -max(file.stat().st_mtime_ns for file in study.files))


def find_study(folder: Folder, name: str) -> Study:
    known = {study.name: study for study in studies_in(folder)}
    if name not in known:
        raise unknown_name("study", name, known)
    return known[name]


def study_of(plan: ExhibitPlan) -> str:
    """Returns the name of the study that a plan belongs to.

    Plans of the first release name no study, so a name is made from their graphs and algorithms.
    """
    graphs = [graph["graph"] for graph in plan["graphs"] if graph["role"] == USER]
    variants = [run["variant"] for run in plan["runs"] if plan["paper"] == COMPARE]
    return plan.get("study") or study_name(graphs, list(dict.fromkeys(variants)))


def latest_plan(folder: Folder, paper: str, exhibit: str) -> ExhibitPlan | None:
    path = folder.plan(paper, exhibit)
    try:
        plan: ExhibitPlan = read_json(path)
    except FileNotFoundError:
        return None
    except ValueError:
        cause = "is damaged. `cliquebench reproduce` writes it anew."
        raise file_error(path, None, cause) from None
    if plan["format"] > FORMAT:
        raise file_error(path, None, NEWER)
    return plan


def snapshot_of(folder: Folder, plan: ExhibitPlan) -> Snapshot:
    found = {run["key"]: read_record(folder.record(run["key"])) for run in plan["runs"]}
    records = {key: record for key, record in found.items() if record}
    return {"format": SNAPSHOT_FORMAT, "plan": plan, "records": records}


def refresh(folder: Folder, plan: ExhibitPlan) -> None:
    """Copies the folder's records of a plan into the plan's study.

    The study keeps its own record of a run that was since redone with other code. If the study was
    drawn from another plan, then this plan's campaign did not finish, and the study is left as it
    is.
    """
    study, now = Study(folder.studies / study_of(plan)), snapshot_of(folder, plan)
    before = stored_json(study.file(plan["paper"], plan["exhibit"]))
    with suppress(AttributeError, KeyError, TypeError):  # it is damaged, and is written anew
        if before and before["plan"] != plan:
            return
        for key, own in before["records"].items():
            if now["records"].setdefault(key, own)["versions"] != own["versions"]:
                now["records"][key] = own
    if now != before:
        study.write(now)


def latest_plans(folder: Folder) -> Iterator[ExhibitPlan]:
    return filter(None, map(stored_json, sorted(folder.plans.glob("*.json"))))


def adopt_old_plans(folder: Folder) -> None:
    """Makes studies of what the first release left, before a campaign replaces its plans."""
    for plan in latest_plans(folder):
        study = Study(folder.studies / study_of(plan))
        if "study" not in plan and not study.file(plan["paper"], plan["exhibit"]).exists():
            study.write(snapshot_of(folder, plan))
