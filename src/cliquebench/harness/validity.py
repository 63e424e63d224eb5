"""Whether a record still holds under the code and the limits that are in force now."""

import os
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from cliquebench.base.files import fingerprint, stored_json, write_json
from cliquebench.base.fingerprints import Code, code_of, digest_of
from cliquebench.base.sources import PACKAGE
from cliquebench.harness.folder import Folder
from cliquebench.harness.records import NO_SOLUTION, Limits, Record, limit_passed, no_findings
from cliquebench.problems.lookup import PROBLEMS, algorithms_of
from cliquebench.registry import ALGORITHMS, Algorithm

FORMAT = 1  # of `code.json`, which says where the user's code is
GRACE_SECONDS = 0.05  # extra time for the answer to pass the pipe; the run's own clock decides
_CLOCK = PACKAGE / "harness/running/clock.py"


def source_of(algorithm: Algorithm) -> str:
    """Returns the fingerprint that a record of this algorithm gets as `versions.source`."""
    return _source(algorithm.problem, algorithm.code())


def _source(problem: str, code: Code) -> str:
    """Returns one fingerprint of an algorithm's code, its problem's checks, and the clock.

    The code that verifies, describes and times an answer affects a record just as the algorithm
    does.
    """
    declared = PROBLEMS[problem]
    checks = code_of(declared.verify, declared.check_certificate, declared.measure)
    return fingerprint([code.fingerprint(), checks.fingerprint(), digest_of(_CLOCK)])


class InForce:
    """The code that is in force in a folder, against which its records are current or stale.

    A campaign notes in the folder where the user's code is. Whoever reads the records later can
    thus notice an edit, and need not load or run that code.
    """

    def __init__(self, folder: Folder, is_new_campaign: bool = False) -> None:
        """Prepares the lookup. A new campaign prefers the loaded code to an earlier one's note."""
        self.root, self._file = folder.root.resolve(), folder.results / "code.json"
        self._is_new_campaign = is_new_campaign
        self._sources: dict[tuple[str, str], str | None] = {}

    def source(self, problem: str, variant: str) -> str | None:
        """Returns the fingerprint of a variant's code. It is None if unknown, as for a tag."""
        key = problem, variant.partition(":")[0]
        if key not in self._sources:
            code = self._code(*key) if problem in PROBLEMS else None
            self._sources[key] = code and _source(problem, code)
        return self._sources[key]

    def is_stale(self, record: Record) -> bool:
        source = self.source(record["problem"], record["variant"])
        return source not in (None, record["versions"]["source"])

    def note(self) -> str:
        """Notes the user's code in the folder, and returns one fingerprint of it all."""
        entries = {name: self._portable(code) for name, code in self._noted.items()}
        if entries:
            write_json(self._file, {"format": FORMAT, "algorithms": entries})
        return fingerprint({name: code.fingerprint() for name, code in self._noted.items()})

    def _code(self, problem: str, name: str) -> Code | None:
        found = algorithms_of(problem).get(name)
        noted = self._noted.get(f"{problem} {name}") if not found or found.is_users else None
        return noted or (found.code() if found else None)

    @cached_property
    def _noted(self) -> dict[str, Code]:
        stored = stored_json(self._file) or {}
        entries = stored.get("algorithms", {}) if stored.get("format") == FORMAT else {}
        noted = {name: self._anchored(entry) for name, entry in entries.items()}
        loaded = ALGORITHMS.values() if self._is_new_campaign else ()
        return noted | {f"{a.problem} {a.name}": a.code() for a in loaded if a.is_users}

    def _portable(self, code: Code) -> dict[str, object]:
        """Returns an entry for `code.json`.

        Paths inside the folder are relative, so that the folder can be moved as a whole.
        """

        def short(path: str) -> str:
            return (
                os.path.relpath(path, self.root) if Path(path).is_relative_to(self.root) else path
            )

        places = {"files": [*map(short, code.files)], "folders": [*map(short, code.folders)]}
        return {**places, "values": code.values}

    def _anchored(self, entry: Mapping[str, Any]) -> Code:
        files, folders = ([str(self.root / p) for p in entry[key]] for key in ("files", "folders"))
        return Code(files, folders, entry["values"])


def as_shown(record: Record, is_stale: bool, limits: Limits) -> Record:
    """Returns the record as tables and pages show it. The stored record never changes.

    A run that was solved under higher limits counts as over the `limits` if it needed more.
    """
    shown: Record = {**record, "stale": is_stale}
    if record["status"] != "ok":
        return shown
    seconds = max(record["seconds"] or 0, (record.get("wall_seconds") or 0) - GRACE_SECONDS)
    if not (status := limit_passed(seconds, record["peak_memory_mb"] or 0, limits)):
        return shown
    in_force: Any = {**record["limits"], "seconds": limits.seconds, "memory_mb": limits.memory_mb}
    shown.update(no_findings())
    shown.update({"status": status, "seconds": seconds, "limits": in_force})
    shown["peak_memory_mb"] = record["peak_memory_mb"]
    shown["baseline_memory_mb"] = record["baseline_memory_mb"]
    shown["message"] = "it was solved under higher limits, but needed more than these allow"
    return shown


def is_settled(
    record: Record | None, limits: Limits, source: str | None, redo_under: float
) -> bool:
    """Tells whether a campaign may keep this record, and need not do its run again.

    A run is done again if it crashed, if a limit that stopped it is now higher, or if its record is
    stale and it took less than `redo_under` seconds.
    """
    if record is None or record["status"] == "error":
        return False
    names = {"timeout": ["seconds"], "memory": ["memory_mb"]}.get(record["status"], [])
    is_unverified = record["status"] == "ok" and record["verified"] is None
    if is_unverified and record.get("message") != NO_SOLUTION:  # a size alone cannot be verified
        names = ["verify_seconds", "memory_mb"]
    stored: Mapping[str, Any] = record["limits"]
    for name in names:
        if (then := stored.get(name)) and (getattr(limits, name) or 2 * then) > then:
            return False
    taken = max(record["seconds"] or 0, record.get("wall_seconds") or 0)
    return record["versions"]["source"] == source or taken >= redo_under
