"""What a run leaves: one JSON file, under a key of everything that determines its answer."""

import contextlib
import logging
import platform
import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NotRequired

from typing_extensions import TypedDict

from cliquebench.base.errors import file_error
from cliquebench.base.files import fingerprint, read_json, slug
from cliquebench.base.machine import machine_cores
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
    cores: int | None
    memory_mb: int
    system: str


class Record(TypedDict):
    """docs/records.md defines each field. One that older records lack is `NotRequired`."""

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
    status: str
    value: int | None
    bound: int | None
    certified_bound: NotRequired[int | None]
    bound_basis: NotRequired[str | None]
    seconds: float | None
    seconds_min: float | None
    seconds_max: float | None
    timings: int
    peak_memory_mb: float | None
    baseline_memory_mb: float | None
    verified: bool | None
    message: str | None
    fingerprint: NotRequired[str | None]
    heat: NotRequired[str]
    metrics: dict[str, Any]
    limits: StoredLimits
    machine: Machine
    versions: dict[str, str]
    started: str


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
        """As `asdict`, which is too slow for the million calls of a full plan."""
        return dict(vars(self))

    @property
    def key(self) -> str:
        return _key_of(self)


@lru_cache(maxsize=1 << 17)
def _key_of(run: Run) -> str:
    return f"{run.problem}-{slug(run.variant.partition(':')[0])}-{fingerprint(run.fields)}"


def new_record(
    algorithm: "Algorithm", graph: "Graph", request: "Request", limits: Limits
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
        "status": "",
        "value": None,
        "bound": None,
        "certified_bound": None,
        "bound_basis": None,
        "seconds": None,
        "seconds_min": None,
        "seconds_max": None,
        "timings": 0,
        "peak_memory_mb": None,
        "baseline_memory_mb": None,
        "verified": None,
        "message": None,
        "fingerprint": None,
        "metrics": {},
        "limits": limits.stored(),
        "machine": machine(),
        "versions": {**_versions(), "source": algorithm.source},
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
    }


@cache
def machine() -> Machine:
    processor = platform.machine()
    with contextlib.suppress(OSError), Path("/proc/cpuinfo").open() as info:
        if match := re.search(r"(?:model name|CPU part)\s*: (.*)", info.read(4096)):
            processor = match[1]
    return {
        "processor": processor,
        "cores": machine_cores(),
        "memory_mb": round(machine_megabytes()),
        "system": f"{platform.system()} {platform.machine()}",
    }


def _versions() -> dict[str, str]:
    libraries = {name: sys.modules[name].__version__ for name in ("numba", "numpy")}
    return {"cliquebench": VERSION, "python": platform.python_version(), **libraries}


def read_record(path: Path) -> Record | None:
    """None if there is none. A damaged one is set aside, so that its run is simply missing."""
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


def is_settled(record: Record | None, limits: Limits, source: str, redo_stale_under: float) -> bool:
    """Whether a rerun may keep this record.

    It may not after a crash, if the limit that it hit is now higher, or if it is stale and short.
    """
    if record is None or record["status"] == "error":
        return False
    names = {"timeout": ["seconds"], "memory": ["memory_mb"]}.get(record["status"], [])
    is_unverified = record["status"] == "ok" and record["verified"] is None
    if is_unverified and record.get("message") != NO_SOLUTION:  # no limit helps a bare size
        names = ["verify_seconds", "memory_mb"]
    stored: Mapping[str, Any] = record["limits"]
    for name in names:
        if (then := stored.get(name)) and (getattr(limits, name) or 2 * then) > then:
            return False
    return record["versions"]["source"] == source or (record["seconds"] or 0) >= redo_stale_under
