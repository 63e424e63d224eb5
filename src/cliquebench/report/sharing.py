"""Exports results, merges those from elsewhere, and draws the reference run."""

import json
import shutil
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from cliquebench.base.errors import file_error
from cliquebench.base.files import (
    check_output,
    copy_into,
    fingerprint,
    output_writer,
    remove_drafts,
    stored_json,
    write_json,
)
from cliquebench.harness.folder import Folder
from cliquebench.harness.locks import steady_studies, whole_folder
from cliquebench.harness.records import Machine, Record, machine, read_records
from cliquebench.harness.studies.archives import (
    Contents,
    check_members,
    check_study,
    read_contents,
    write_zip,
)
from cliquebench.harness.studies.conflicts import conflicts_among
from cliquebench.harness.studies.portable import portable
from cliquebench.harness.studies.replacing import replacing
from cliquebench.harness.studies.rerunning import members_for_rerun
from cliquebench.harness.studies.study import (
    Snapshot,
    Study,
    adopt_old_plans,
    find_study,
    latest_plans,
    studies_in,
)
from cliquebench.harness.tags import is_tagged
from cliquebench.harness.validity import InForce
from cliquebench.report.build import FAULTS_OF_DRAWING, draw_study, write_overview
from cliquebench.report.drawn import is_up_to_date
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.pages.study_pages import page_alone
from cliquebench.report.reference import STUDY, reference_files, snapshots_in
from cliquebench.report.tidy import write_records, write_table

_NO_STUDY = "holds no study. Run `cliquebench reproduce` first."
_Snapshots = Mapping[tuple[str, str], Snapshot]


class Merged(NamedTuple):
    records: int
    studies: list[str]
    conflicts: list[str]


def export(
    folder: Folder, path: Path, name: str | None, exhibitions: Sequence[Exhibition]
) -> list[Study]:
    """Exports studies as an HTML page or a zip file, and returns those that it exported.

    Without a name, a page shows the latest study, and a zip holds all studies.
    """
    is_page = path.suffix.lower() == ".html"
    if path.suffix.lower() not in (".html", ".zip") or path.is_dir():
        raise file_error(path, None, "name a file that ends in .html or .zip")
    path.parent.mkdir(parents=True, exist_ok=True)
    check_output(path, [folder.results / "index.html", *folder.studies.glob("*/index.html")])
    if not folder.results.is_dir():
        raise file_error(folder.results, None, _NO_STUDY)
    with steady_studies(folder), tempfile.TemporaryDirectory() as scratch:
        adopt_old_plans(folder)
        studies = [find_study(folder, name)] if name else studies_in(folder)
        if not studies:
            raise file_error(folder.results, None, _NO_STUDY)
        studies, in_force = studies[:1] if is_page else studies, InForce(folder)
        drawn = [_drawn(study, Path(scratch), exhibitions, in_force) for study in studies]
        if is_page:
            with output_writer(path) as file:
                file.write(page_alone(drawn[0], exhibitions, in_force).encode(errors="replace"))
        else:
            records = studies[0].records() if name else dict(read_records(folder.runs))
            members = members_of(studies)
            members |= {
                f"results/runs/{k}.json": json.dumps(portable(r)) for k, r in records.items()
            }
            check_members(folder.root.absolute(), members)
            write_zip(path, members)
    return studies


def _drawn(
    study: Study, scratch: Path, exhibitions: Sequence[Exhibition], in_force: InForce
) -> Study:
    """Returns the study if its pages are up to date, or else a freshly drawn copy.

    A study that cannot be drawn is refused, because it could not be merged elsewhere.
    """
    check_study(study)
    if is_up_to_date(study, in_force):
        return study
    copy_into(study.path, scratch / study.name)
    try:
        draw_study(Study(scratch / study.name), exhibitions, in_force)
    except FAULTS_OF_DRAWING as fault:
        raise file_error(study.path, None, f"cannot be drawn ({fault!r:.200})") from None
    return Study(scratch / study.name)


def members_of(studies: Sequence[Study]) -> dict[str, str | Path]:
    """Returns the files that a zip holds of these studies, by their names in it."""
    members = members_for_rerun(studies)
    for study in studies:
        place = f"results/studies/{study.name}"
        for data, snapshot in zip(study.files, study.snapshots(), strict=True):
            members[f"{place}/data/{data.name}"] = json.dumps(portable(snapshot))
        if (scorecard := study.path / "scorecard.csv").exists():  # for readers; a merge judges anew
            members[f"{place}/scorecard.csv"] = scorecard
    return members


def merge(folder: Folder, sources: Sequence[Path], exhibitions: Sequence[Exhibition]) -> Merged:
    """Adds the records and studies of the sources to the folder.

    Everything is read, checked and drawn in a temporary place before the folder is changed.
    """
    given = [read_contents(source) for source in sources]
    with tempfile.TemporaryDirectory() as scratch:
        aside = Folder(Path(scratch))
        for source, contents in zip(sources, given, strict=True):
            try:
                _draw_aside(folder, aside, contents, exhibitions)
            except FAULTS_OF_DRAWING as fault:
                cause = f"is damaged, as its results cannot be drawn ({fault!r})"
                raise file_error(source, None, cause) from None
        with whole_folder(folder):
            for place in (folder.results, folder.runs):
                remove_drafts(place)
            adopt_old_plans(folder)
            added = sum(_add(folder, *each) for contents in given for each in contents.records)
            studies = studies_in(aside)
            for study in studies:
                with replacing(Study(folder.studies / study.name)) as draft:
                    copy_into(study.path, draft.path)
            write_table(folder)  # an earlier merge may have been killed before it wrote these
            write_overview(folder, exhibitions)
    conflicts = conflicts_among(record for _, record in read_records(folder.runs))
    return Merged(added, [study.name for study in studies], conflicts)


def draw_reference(folder: Folder, exhibitions: Sequence[Exhibition]) -> Study:
    """Adds the reference run as a study. Its records stay there, so that no campaign uses them."""
    study, in_force = Study(folder.studies / STUDY), InForce(folder)
    if not all(snapshot.get("merged") for snapshot in study.snapshots()):
        raise file_error(study.path, None, "is a study of your own. Name another folder by --dir.")
    snapshots = {
        key: held for file in reference_files() for key, held in snapshots_in(file).items()
    }
    with whole_folder(folder):
        if not (_holds(study, snapshots) and is_up_to_date(study, in_force)):
            with replacing(study) as draft:
                shutil.rmtree(draft.path / "data", ignore_errors=True)
                for snapshot in snapshots.values():
                    draft.write(snapshot)
                draw_study(draft, exhibitions, in_force)
                write_records(draft.path / "runs.csv", draft.records(in_force).items())
        write_overview(folder, exhibitions)
    return study


def _draw_aside(
    folder: Folder, aside: Folder, contents: Contents, exhibitions: Sequence[Exhibition]
) -> None:
    for name, snapshots in contents.studies.items():
        if free := _free_name(name, snapshots, (folder, aside)):
            study = Study(aside.studies / free)
            for snapshot in snapshots.values():
                study.write(snapshot)
            draw_study(study, exhibitions, InForce(aside))


def _free_name(name: str, snapshots: _Snapshots, folders: Sequence[Folder]) -> str | None:
    """Returns the name under which to store a merged study, or None if it is there already.

    A study from another machine always gets a suffix. Otherwise a local campaign would add to it.
    """
    marked = (
        f"{name[:70]}-{fingerprint([_content(snapshots[each]) for each in sorted(snapshots)])[:6]}"
    )
    plain = [Study(folder.studies / name) for folder in folders]
    marked_ones = (f.studies.glob(f"{name[:70]}-{'?' * 6}") for f in folders)
    if any(_holds(study, snapshots) for study in (*plain, *map(Study, chain(*marked_ones)))):
        return None
    records = [record for each in snapshots.values() for record in each["records"].values()]
    is_taken = any(study.path.exists() for study in plain) or _has_old_plans(folders[0])
    return marked if is_taken or not _are_from_here(records) else name


def _has_old_plans(folder: Folder) -> bool:
    return any("study" not in plan for plan in latest_plans(folder))


def _holds(study: Study, snapshots: _Snapshots) -> bool:
    return all(
        fingerprint(_content(stored_json(study.file(*exhibit)) or {}))
        == fingerprint(_content(snapshot))
        for exhibit, snapshot in snapshots.items()
    )


def _content(snapshot: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in portable(snapshot).items() if key != "merged"}


def _are_from_here(records: Iterable[Record]) -> bool:
    def identity(described: Machine) -> tuple[object, ...]:
        return described["processor"], described["cores"], described["system"]

    return all(identity(record["machine"]) == identity(machine()) for record in records)


def _add(folder: Folder, key: str, record: Record) -> bool:
    """Stores a merged record, and returns whether it was new.

    A second record of a run, or a record from another machine, gets a file name that campaigns
    ignore. Tagged variants may come from any machine, because their records are only used in
    comparisons, which check the machine.
    """
    mark = fingerprint(portable(record))
    own, beside = folder.record(key), folder.record(f"{key}.{mark[:8]}")
    as_given = folder.record(f"{key}.{fingerprint(record)[:8]}")  # as earlier releases named it
    if (
        beside.exists()
        or as_given.exists()
        or fingerprint(portable(stored_json(own) or {})) == mark
    ):
        return False
    is_usable = _are_from_here([record]) or is_tagged(record["variant"])
    write_json(own if is_usable and not own.exists() else beside, record)
    return True
