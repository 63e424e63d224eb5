"""Results as a zip, and reading a zip or a folder of them.

An archive is only data. Its members are parsed in memory and checked against our types, and none
is unpacked: what is kept gets a name of our own making.
"""

import json
import re
import zipfile
import zlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from cliquebench.base.errors import InputError, file_error
from cliquebench.base.files import output_writer
from cliquebench.base.schema import KEY, LABEL
from cliquebench.harness import records
from cliquebench.harness.config import bundled_config
from cliquebench.harness.own_papers import is_free
from cliquebench.harness.planning import shapes
from cliquebench.harness.planning.shapes import ExhibitPlan
from cliquebench.harness.records import NEWER, Record
from cliquebench.harness.studies.study import SNAPSHOT_FORMAT, Snapshot, Study, records_in, study_of

MOST_BYTES, MOST_MEMBERS = 512 << 20, 500_000
_KEY = r"[A-Za-z0-9-]{1,100}"
_MEMBER = re.compile(
    rf"(?:.*/)?(?:runs/(?P<key>{_KEY})(?P<extra>\.\w+)?|plans/(?P<plan>[\w.-]+)"
    rf"|studies/(?P<study>{LABEL})/data/[\w.-]+)\.json"
)
_adapter = cache(TypeAdapter[Any])
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


@dataclass
class Contents:
    records: list[tuple[str, Record]] = field(default_factory=list)  # with their keys
    studies: dict[str, dict[tuple[str, str], Snapshot]] = field(default_factory=dict)

    def add(self, study: str, snapshot: Snapshot) -> None:
        exhibit = snapshot["plan"]["paper"], snapshot["plan"]["exhibit"]
        self.studies.setdefault(study, {}).setdefault(exhibit, {**snapshot, "merged": True})


def write_zip(path: Path, members: Mapping[str, str | Path]) -> None:
    """Writes a zip of the members. Each is a text, or a file whose permissions are kept."""
    with output_writer(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            if isinstance(member, Path):
                archive.write(member, name)
            else:
                archive.writestr(name, member)


def read_contents(source: Path) -> Contents:
    return _contents(source, _of_folder(source) if source.is_dir() else _of_zip(source))


def check_study(study: Study) -> None:
    """Raises an error that names the first of the study's files that is damaged."""
    for file in study.files:
        _snapshot(str(file), file.read_bytes())


def check_members(folder: Path, members: Mapping[str, str | Path]) -> None:
    """Raises the error with which `merge` would refuse a zip of these members from a folder."""
    texts = {name: text.encode() for name, text in members.items() if isinstance(text, str)}
    if sum(map(len, texts.values())) > MOST_BYTES or len(texts) > MOST_MEMBERS:
        raise _too_large(folder)
    results = (_MEMBER.fullmatch(name) for name in texts if name.startswith("results/"))
    _contents(folder, ((found, texts[found[0]]) for found in results if found))


def _snapshot(where: str, text: bytes) -> Snapshot:
    snapshot: Snapshot = _checked(where, text, Snapshot, SNAPSHOT_FORMAT)
    _known(where, snapshot["plan"], "kept" in snapshot)
    return snapshot


def _record(where: str, text: bytes) -> Record:
    record: Record = _checked(where, text, Record, records.FORMAT)
    if "source" not in record["versions"] or not isinstance(record["params"].get("k") or 0, int):
        raise InputError(
            f"{where}: is damaged (versions.source is missing, or k is not an integer)"
        )
    return record


def _contents(source: Path, members: Iterable[tuple[re.Match[str], bytes]]) -> Contents:
    contents, plans, first = Contents(), [], {}
    for found, text in members:
        where = f"{source}, {found[0]}"
        if found["key"]:
            contents.records.append((found["key"], _record(where, text)))
            if not found["extra"]:
                first[found["key"]] = contents.records[-1][1]
        elif found["plan"]:
            plan = _checked(where, text, ExhibitPlan, shapes.FORMAT)
            if not is_free(plan["paper"]):  # a user's own paper is drawn from its study alone
                plans.append(_known(where, plan))
        else:
            contents.add(found["study"], _snapshot(where, text))
    if not contents.records:  # the reference run keeps its records only in its studies, for size
        kept: dict[str, Record] = {}
        for study in contents.studies.values():
            kept |= _share_records(study.values())
        contents.records = [each for each in kept.items() if re.fullmatch(_KEY, each[0])]
        for key, record in contents.records:
            _record(f"{source}, {key}", json.dumps(record).encode())
    for plan in plans:
        own = {run["key"]: first[run["key"]] for run in plan["runs"] if run["key"] in first}
        contents.add(study_of(plan), {"format": SNAPSHOT_FORMAT, "plan": plan, "records": own})
    if not contents.records and not contents.studies:
        raise file_error(source, None, "holds no results of cliquebench")
    return contents


def _share_records(snapshots: Collection[Snapshot]) -> dict[str, Record]:
    """Gives each exhibit the records of its runs that another one holds, and returns all records.

    The reference run stores a record only once, however many exhibits show it.
    """
    every = records_in(snapshots)
    for snapshot in snapshots:
        keys = (run["key"] for run in snapshot["plan"]["runs"])
        shared = {key: every[key] for key in keys if key in every}
        snapshot["records"] = shared | snapshot["records"]
    return every


def _of_folder(folder: Path) -> Iterator[tuple[re.Match[str], bytes]]:
    results = folder / "results" if (folder / "results").is_dir() else folder
    for pattern in ("runs/*.json", "plans/*.json", "studies/*/data/*.json"):
        for path in sorted(results.glob(pattern)):
            found = _MEMBER.fullmatch(path.relative_to(results).as_posix())
            if found and path.is_file():
                if path.stat().st_size > MOST_BYTES:
                    raise _too_large(path)
                yield found, path.read_bytes()


def _of_zip(path: Path) -> Iterator[tuple[re.Match[str], bytes]]:
    if not path.is_file():
        raise file_error(path, None, "no such file or folder")
    try:
        with zipfile.ZipFile(path) as archive:
            named = ((_MEMBER.fullmatch(each.filename), each) for each in archive.infolist())
            is_export = "README.md" in archive.namelist()  # then rerun/ holds code, and no results
            wanted = [
                (found, member)
                for found, member in named
                if found and not (is_export and member.filename.startswith("rerun/"))
            ]
            size = sum(member.file_size for _, member in wanted)
            if size > MOST_BYTES or len(wanted) > MOST_MEMBERS:
                raise _too_large(path)
            for found, member in wanted:
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise ValueError("only deflate is read")  # the others inflate without a bound
                with archive.open(member) as file:
                    yield found, file.read(member.file_size + 1)
    except InputError:
        raise
    except _ZIP_FAULTS as fault:
        raise file_error(path, None, f"is damaged, or no zip of results ({fault})") from None


def _too_large(path: Path) -> InputError:
    limits = f"{MOST_BYTES >> 20} MB or {MOST_MEMBERS:,} files"
    return file_error(path, None, f"holds more than {limits}. Export its studies one by one.")


def _checked(where: str, text: bytes, shape: type, newest: int) -> Any:
    try:
        content = json.loads(text)
        if content["format"] > newest:
            raise InputError(f"{where}: {NEWER}")
        _adapter(shape).validate_python(content, strict=True)
    except InputError:
        raise
    except ValidationError as error:
        fault = error.errors()[0]
        keys = ".".join(map(str, fault["loc"]))
        raise InputError(f"{where}: is damaged ({keys}: {fault['msg']})") from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(f"{where}: is cut off or damaged") from None
    return content


def _known(where: str, plan: ExhibitPlan, is_own: bool = False) -> ExhibitPlan:
    """Returns the plan after checking the names in it, because they become parts of paths."""
    known = bundled_config()["papers"].get(plan["paper"], {}).get("exhibits", ())
    is_own = is_own and is_free(plan["paper"]) and bool(re.fullmatch(KEY, plan["exhibit"]))
    if plan["exhibit"] not in known and not is_own:
        raise InputError(f"{where}: there is no exhibit {plan['paper']}/{plan['exhibit']}")
    keys = all(re.fullmatch(_KEY, str(run.get("key", ""))) for run in plan["runs"])
    if not keys or not re.fullmatch(LABEL, plan.get("study", "none")):
        raise InputError(f"{where}: is damaged (the name of a study or a run is not valid)")
    return plan
