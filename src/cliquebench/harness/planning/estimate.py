"""Estimates the time of a run from the most similar runs that were measured.

It uses this folder's records and `config/costs.csv`, which `python -m benchmarks.costs` makes from
the reference run. It assumes that time is proportional to the number of edges.
"""

import csv
import math
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cliquebench.base.sources import bundled
from cliquebench.harness.folder import Folder
from cliquebench.harness.records import Record, read_records
from cliquebench.harness.tasks import Task

START_SECONDS = 10  # of a campaign
DRAWING_SECONDS = 1.5  # of an exhibit
_EACH_RUN = 0.12  # to fork, warm up and store
_WITH_VERIFYING = 1.5
_UNKNOWN_PER_EDGE = 1e-6


class Cost(NamedTuple):
    problem: str
    variant: str
    k: int
    edges: int
    seconds: float  # infinite if it was over its limit


def measured_costs(records: Iterable[Record]) -> Iterator[Cost]:
    for record in records:
        if not record["repeat"] and record["status"] in ("ok", "timeout"):
            seconds = record["seconds"] if record["status"] == "ok" else math.inf
            k = int(str(record["params"].get("k") or 0))
            yield Cost(record["problem"], record["variant"], k, record["m"], seconds or 0)


def _bundled_costs() -> Iterator[Cost]:
    with bundled("config/costs.csv").open(encoding="utf-8", newline="") as file:
        for problem, variant, k, edges, seconds in list(csv.reader(file))[1:]:
            yield Cost(problem, variant, int(k), int(edges), float(seconds))


class Costs:
    def __init__(self, folder: Folder) -> None:
        self._known: dict[tuple[str, str], list[Cost]] = defaultdict(list)
        self._found: dict[tuple[str, str, int, int], float] = {}
        records = (record for _, record in read_records(folder.runs))
        for cost in (*measured_costs(records), *_bundled_costs()):
            self._known[cost.problem, cost.variant.partition(":")[0]].append(cost)

    def of(self, task: Task, edges: int) -> float:
        run, limit = task.run, task.limits.seconds or math.inf
        key = (run.problem, run.variant, run.k, edges)
        if key not in self._found:
            self._found[key] = self._solving(*key)
        seconds = self._found[key]
        if budget := re.search(r":seconds=([\d.]+)", run.variant):
            seconds = min(seconds, float(budget[1])) if "exact" in run.variant else float(budget[1])
        if task.rounds_for is not None:
            return seconds + _EACH_RUN if seconds * run.repeat <= task.rounds_for else 0
        return min(_WITH_VERIFYING * seconds, limit) + _EACH_RUN

    def _solving(self, problem: str, variant: str, k: int, edges: int) -> float:
        def distance(cost: Cost) -> float:
            apart = abs(math.log((edges + 1) / (cost.edges + 1)))
            another_graph = 4 if cost.edges != edges else 0
            return another_graph + apart + abs(cost.k - k) / 4 + (cost.variant != variant)

        known = sorted(self._known.get((problem, variant.partition(":")[0]), ()), key=distance)
        if not known:
            return _UNKNOWN_PER_EDGE * edges
        nearest = known[:1] if known[0].edges == edges else known[:5]
        return statistics.median(c.seconds * (edges + 1) / (c.edges + 1) for c in nearest)
