"""The record of a run: one JSON file, named by a hash of everything that determines the answer."""

import contextlib
import logging
import math
import platform
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NotRequired, cast

from typing_extensions import TypedDict

from cliquebench.base.errors import file_error
from cliquebench.base.files import fingerprint, read_json, slug
from cliquebench.base.machine import machine_cores
from cliquebench.base.processors import processor_name, vector_instructions
from cliquebench.base.sources import commit
from cliquebench.base.version import VERSION
from cliquebench.harness.process import machine_megabytes

if TYPE_CHECKING:
    from cliquebench.graph.csr import Graph
    from cliquebench.registry import Algorithm, Request

log = logging.getLogger("cliquebench")

FORMAT = 1
NEWER = "was written by a newer cliquebench. Upgrade to read it."
NO_SOLUTION = "it gave no solution to verify"
FAILURES = ("error", "invalid")
_REQUIRED = {"format", "problem", "algorithm", "params", "graph", "status", "value", "limits"}
_REQUIRED |= {"seconds", "verified", "metrics", "machine", "versions"}


@dataclass(frozen=True)
class Limits:
    seconds: float | None = None
    memory_mb: float | None = None
    verify_seconds: float | None = None

    def stored(self) -> "StoredLimits":
        return StoredLimits(
            seconds=self.seconds, memory_mb=self.memory_mb, verify_seconds=self.verify_seconds
        )


class StoredLimits(TypedDict):
    seconds: float | None
    memory_mb: float | None
    verify_seconds: NotRequired[float | None]


class Machine(TypedDict):
    processor: str
    instructions: NotRequired[str]
    cores: int | None
    memory_mb: int
    system: str


class Findings(TypedDict):
    """The fields of a record that say how the run went."""

    status: str
    value: int | None
    bound: int | None
    certified_bound: NotRequired[int | None]
    bound_basis: NotRequired[str | None]
    seconds: float | None
    seconds_min: float | None
    seconds_max: float | None
    seconds_below: NotRequired[float | None]
    wall_seconds: NotRequired[float | None]
    cpu_seconds: NotRequired[float | None]
    timings: int
    pinned: NotRequired[bool]
    peak_memory_mb: float | None
    baseline_memory_mb: float | None
    verified: bool | None
    message: str | None
    fingerprint: NotRequired[str | None]
    metrics: dict[str, Any]


class Record(Findings):
    """The stored result of one run.

    docs/records.md defines each field. A field that older records lack is `NotRequired`.
    """

    format: int
    problem: str
    algorithm: str
    variant: str
    params: Mapping[str, object]
    graph: str
    digest: str
    n: int
    m: int
    seed: int
    threads: int
    repeat: int
    heat: NotRequired[str]  # equal for records whose rounds were interleaved in one job
    limits: StoredLimits
    machine: Machine
    versions: dict[str, str]
    started: str
    stale: NotRequired[bool]  # never stored, but added when the record is shown


@dataclass(frozen=True)
class Run:
    problem: str
    variant: str  # the algorithm, with the options that differ from their defaults
    digest: str  # of the graph
    k: int
    tau: int
    seed: int
    threads: int
    repeat: int = 0

    @property
    def fields(self) -> dict[str, Any]:
        """Returns the fields as a dict. `asdict` is too slow for the million calls of a plan."""
        return dict(vars(self))

    @property
    def key(self) -> str:
        return _key_of(self)


@lru_cache(maxsize=1 << 17)
def _key_of(run: Run) -> str:
    return f"{run.problem}-{slug(run.variant.partition(':')[0])}-{fingerprint(run.fields)}"


def new_record(
    algorithm: "Algorithm", graph: "Graph", request: "Request", limits: Limits, source: str
) -> Record:
    from cliquebench.problems.lookup import find_problem, short_spec

    params = find_problem(algorithm.problem).parameters_of(request)
    return {
        "format": FORMAT,
        "problem": algorithm.problem,
        "algorithm": algorithm.name,
        "variant": short_spec(algorithm, request),
        "params": {**params, **request.options},
        "graph": graph.name,
        "digest": graph.digest,
        "n": graph.n,
        "m": graph.m,
        "seed": request.seed,
        "threads": request.threads,
        "repeat": 0,
        **no_findings(),
        "limits": limits.stored(),
        "machine": machine(),
        "versions": {**_versions(), "source": source},
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
    }


def no_findings() -> Findings:
    empty = {"status": "", "timings": 0, "pinned": False, "metrics": {}}
    return cast(Findings, dict.fromkeys(Findings.__annotations__) | empty)


def limit_passed(
    seconds: float, peak_mb: float, limits: Limits
) -> Literal["timeout", "memory"] | None:
    if peak_mb > (limits.memory_mb or math.inf):
        return "memory"
    return "timeout" if seconds > (limits.seconds or math.inf) else None


@cache
def machine() -> Machine:
    return {
        "processor": processor_name(),
        "instructions": vector_instructions(),
        "cores": machine_cores(),
        "memory_mb": round(machine_megabytes()),
        "system": f"{platform.system()} {platform.machine()}",
    }


def _versions() -> dict[str, str]:
    libraries = {name: sys.modules[name].__version__ for name in ("numba", "numpy")}
    known = {"cliquebench": VERSION, "commit": commit(), "python": platform.python_version()}
    return {name: version for name, version in known.items() if version} | libraries


def read_record(path: Path) -> Record | None:
    """Returns the record in a file, or None if the file is missing or damaged.

    A damaged file is renamed, so that its run counts as not yet done.
    """
    try:
        record = read_json(path)
        newer = record["format"] > FORMAT
        if not newer and not record.keys() >= _REQUIRED:
            raise ValueError
    except FileNotFoundError:
        return None
    except (ValueError, KeyError, TypeError):
        log.warning("%s is damaged, and was set aside as .damaged", path)
        with contextlib.suppress(OSError):
            path.replace(path.with_suffix(".damaged"))
        return None
    if newer:
        raise file_error(path, None, NEWER)
    return record


def added_memory_mb(record: Record) -> float | None:
    peak, baseline = record["peak_memory_mb"], record["baseline_memory_mb"]
    return None if peak is None or baseline is None else max(peak - baseline, 0)


def read_records(folder: Path) -> Iterator[tuple[str, Record]]:
    for path in sorted(folder.glob("*.json")):
        if record := read_record(path):
            yield path.stem, record
