"""The messages that a run sends to whoever watches it, in the order in which it sends them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from cliquebench.registry import Answer


class Measured(TypedDict):
    """The fields of a record that the run itself fills in."""

    value: int
    bound: int | None
    seconds: float
    seconds_min: float
    seconds_max: float
    seconds_below: float | None
    wall_seconds: float
    cpu_seconds: float
    timings: int
    metrics: Mapping[str, Any]
    fingerprint: str
    peak_memory_mb: float


@dataclass(frozen=True)
class Pinned:
    """The run has physical cores of its own."""


@dataclass(frozen=True)
class Progress:
    activity: str
    done: float
    total: float | None


@dataclass(frozen=True)
class Started:
    """The clock is about to start. A short run may be timed several times."""

    baseline_mb: float


@dataclass(frozen=True)
class Timed:
    """The clock has stopped."""


@dataclass(frozen=True)
class Answered:
    measured: Measured
    answer: Answer | None  # if the caller wants it


@dataclass(frozen=True)
class Verified:
    """The solution is right. This stands even if the check of its bound is cut short."""


@dataclass(frozen=True)
class Certified:
    """All is checked, and this bound is proven."""

    bound: int | None


@dataclass(frozen=True)
class Rejected:
    witness: str


@dataclass(frozen=True)
class Unverifiable:
    reason: str


@dataclass(frozen=True)
class Found:
    """The result of a task that measures a graph."""

    value: int


@dataclass(frozen=True)
class Stopped:
    """A limit has ended the run. The fields say which, and what the run had used by then."""

    status: Literal["timeout", "memory"]
    seconds: float | None = None
    peak_mb: float | None = None


@dataclass(frozen=True)
class Crashed:
    log: str
    was_killed: bool = False  # from outside, which says nothing of the algorithm


Message = (
    Pinned | Progress | Started | Timed | Answered | Verified | Certified | Rejected | Unverifiable
    | Found | Stopped | Crashed
)  # fmt: skip
