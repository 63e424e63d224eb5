"""What a request, an algorithm and an answer are, and the decorator that adds an algorithm."""

import inspect
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from cliquebench.base.fingerprints import Code
from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.types import Int32s, Int64s

OMEGA = -1  # as a request's k: the size of the largest cliques
Consumer = Callable[[Int32s], None]


@dataclass(frozen=True)
class Request:
    """Everything that an algorithm is told, besides the graph."""

    k: int = 0  # 0 where the problem has no k, and for counting every k
    tau: int = 1
    options: Mapping[str, Any] = field(default_factory=dict)
    seed: int = 0
    threads: int = 1
    consumer: Consumer | None = None  # takes listed cliques in blocks of rows, on any thread
    shortcuts: bool = True  # off for a warm-up, whose tiny graph must reach every kernel


class Certificate(NamedTuple):
    """The weights that prove a bound. Each is a whole multiple of 1 / `scale`.

    They lie on cliques for a cover, on vertices for a packing, and on edges for an edge cover.
    """

    sets: Groups
    weights: Int64s
    scale: int
    bound: int


class Usage(NamedTuple):
    peak_mb: float
    cpu_seconds: float
    seconds_below: float | None = None  # if it printed a time of 0, the resolution of its clock


@dataclass(frozen=True)
class Answer:
    """What an algorithm returns, in the numbers of the vertices and not yet verified.

    Once it is verified and put into the user's labels, it is an `api.answers.Solution`.
    """

    value: int
    solution: Groups | None = None
    bound: int | None = None
    metrics: dict[str, Any] = field(default_factory=dict)
    seconds: float | None = None  # its own time, if a clock around the call would count set-up
    minimal: bool = False  # promises that no part of the solution can be left out
    graph: Graph | None = None  # the one that it answers for, if updates have changed it
    per_vertex: Mapping[int, Any] | None = None  # for each k, an array of counts by vertex
    usage: Usage | None = None  # the memory and time that an outside program used
    certificate: Certificate | None = None  # if `bound` is tighter, only a solver vouches for it

    @classmethod
    def of_counts(cls, counts: list[int]) -> "Answer":
        """Returns the answer to a request without a k, from the counts for k = 2, 3 and so on."""
        by_k = {str(k): count for k, count in enumerate(counts, 2) if count}
        return cls(sum(counts), metrics={"counts": by_k})

    @classmethod
    def of_rows(cls, rows: Int32s, **metrics: Any) -> "Answer":
        return cls(len(rows), Groups.of_rows(rows), metrics=metrics)


Solver = Callable[[Graph, Request], Answer]
Preparation = Callable[[Graph, Request], AbstractContextManager[tuple[Graph, Request]]]


@dataclass(frozen=True)
class Algorithm:
    problem: str
    name: str
    solve: Solver
    options: Mapping[str, Option]
    parallel: bool  # else it always runs on one thread
    lists: bool = False  # whether it feeds a request's consumer
    refuses: Callable[[Request], str | None] = lambda request: None  # the reason, if it refuses
    anytime: bool = False  # on SIGINT it returns its best answer so far
    users_code: Callable[[], Code] | None = None  # None for an algorithm of ours
    outside: bool = False  # it is a program of its own
    workload_options: tuple[str, ...] = ()  # the options that choose a dynamic plug-in's updates
    # Within this context, `solve` is called on the graph and request that it yields. Entering and
    # leaving it are outside the clock and the time limit.
    prepared: Preparation = lambda *given: nullcontext(given)

    @property
    def summary(self) -> str:
        return " ".join((inspect.getdoc(self.solve) or "").partition("\n\n")[0].split())

    @property
    def is_users(self) -> bool:
        return self.users_code is not None

    def code(self) -> Code:
        if self.users_code:
            return self.users_code()
        return Code([str(Path(inspect.getfile(inspect.unwrap(self.solve))).resolve())])


ALGORITHMS: dict[tuple[str, str], Algorithm] = {}


def algorithm(
    problem: str,
    name: str,
    options: Mapping[str, Option] | None = None,
    *,
    parallel: bool = False,
    lists: bool = False,
    anytime: bool = False,
    refuses: Callable[[Request], str | None] = lambda request: None,
) -> Callable[[Solver], Solver]:
    """Registers a solver. The first paragraph of its docstring describes it to users."""

    def add(solve: Solver) -> Solver:
        entry = Algorithm(problem, name, solve, options or {}, parallel, lists, refuses, anytime)
        ALGORITHMS[problem, name] = entry
        return solve

    return add
