"""One measure of one variant on each instance, as the runs give it or as the paper prints it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cliquebench.base.measures import MEASURES
from cliquebench.base.units import parse_printed
from cliquebench.report.data import MARKS, NOT_RUN, Data, Row
from cliquebench.report.judging.cases import Instance, Place
from cliquebench.report.judging.estimates import FEWEST_ROUNDS, LEAST_ASSUMED_NOISE, Estimate
from cliquebench.report.text import is_absent

UNFINISHED, ELSEWHERE = "they did not finish", "they were timed on another processor"


class Observation(NamedTuple):
    place: Place
    instance: Instance
    estimate: Estimate | None
    why_none: str = ""
    runs: frozenset[str] = frozenset()  # their keys


class Measured:
    """The observations that an exhibit's runs give. Counts are averaged over the seeds.

    With `over_seeds`, their spread gives the mean an interval. That is for a paper whose claims
    are about an algorithm's expected result, and not about one run of it.
    """

    def __init__(self, data: Data, over_seeds: bool = False) -> None:
        self._data, self._over_seeds = data, over_seeds
        self._known: dict[tuple[str, str], list[Observation]] = {}
        self._noise: dict[str, float] = {}
        self._runs = [run for run in data.rows if run["status"] != NOT_RUN]
        threads = {(run["variant"], run["threads"]) for run in self._runs}
        self._is_sweep = len(threads) > len(dict(threads))

    def of(self, measure: str, variant: str) -> list[Observation]:
        if (measure, variant) not in self._known:
            groups = defaultdict(list)
            for run in self._runs:
                if run["variant"] == variant:
                    groups[self._place(run)].append(run)
            found = (
                self._observe(place, seeds, measure)._replace(
                    runs=frozenset(run["key"] for run in seeds)
                )
                for place, seeds in groups.items()
            )
            self._known[measure, variant] = [o for o in found if o.estimate or o.why_none]
        return self._known[measure, variant]

    def _place(self, run: Row) -> Place:
        threads = run["threads"] if self._is_sweep else None
        return Place(run["label"], run["instance"], run["k"], run["tau"], threads)

    def _observe(self, place: Place, seeds: list[Row], measure: str) -> Observation:
        run, declared = seeds[0], self._data.measure(measure)
        instance = Instance(run["graph"], run["instance"], run["k"], run["tau"])
        usual = self._usual_processors if declared.is_time else {}
        if usual and run["processor"] != {usual[run["instance"]]}:
            return Observation(place, instance, None, ELSEWHERE)
        estimate = self._noisy(run, measure) if declared.noisy else _mean(seeds, measure)
        if self._over_seeds and len(seeds) > 1 and not declared.noisy:
            if any(each["status"] != "ok" for each in seeds):
                return Observation(place, instance, None, UNFINISHED)
            estimate = estimate and Estimate.of_seeds({s["seed"]: s[measure] for s in seeds})
        return Observation(place, instance, estimate, UNFINISHED * (run["status"] != "ok"))

    @cached_property
    def _usual_processors(self) -> dict[str, str]:
        """Returns for each graph the processor that timed most of its runs.

        The result is empty if all runs used the same processor.
        """
        names: dict[str, list[str]] = defaultdict(list)
        for run in self._runs if self._data.mixed_processors else ():
            names[run["instance"]] += run["processor"]
        return {graph: Counter(sorted(own)).most_common(1)[0][0] for graph, own in names.items()}

    def _noisy(self, run: Row, measure: str) -> Estimate | None:
        identity = run["key"], run["variant"], self._usual_noise(measure)
        if run["status"] == "ok":
            rounds = run["rounds"].get(measure)
            is_bound = measure == "seconds" and run["is_below"]
            return (
                replace(Estimate.of_rounds(rounds, *identity), or_less=is_bound) if rounds else None
            )
        reached = _reached(run, measure)
        if not reached > 0:
            return None
        if (run["status"], measure) == ("timeout", "seconds"):
            return Estimate(math.log(reached), or_more=True)
        return replace(Estimate.of_rounds({0: reached}, *identity), or_more=True)

    def _usual_noise(self, measure: str) -> float:
        """Returns the noise to assume for a run with few rounds, estimated from the other runs."""
        if measure not in self._noise:
            finished = (run for run in self._runs if run["status"] == "ok")
            series = (list(run["rounds"].get(measure, {}).values()) for run in finished)
            variances = [
                np.log(np.maximum(each, 1e-9)).var(ddof=1)
                for each in series
                if len(each) >= FEWEST_ROUNDS
            ]
            usual = math.sqrt(np.mean(variances)) if variances else 0
            self._noise[measure] = max(usual, LEAST_ASSUMED_NOISE)
        return self._noise[measure]


def _mean(seeds: Iterable[Row], measure: str) -> Estimate | None:
    found = [run.get(measure) for run in seeds if run["status"] == "ok"]
    if not found or any(map(is_absent, found)):
        return None
    return Estimate.exactly(sum(map(float, found)) / len(found))  # type: ignore[arg-type]


def _reached(run: Row, measure: str) -> float:
    """Returns how much of the measure a run had used when a limit stopped it."""
    if run["status"] not in ("timeout", "memory"):
        return math.nan
    seconds = run["time_limit"] if run["status"] == "timeout" else run["seconds"]
    return {"seconds": seconds, "total_mb": run["total_mb"]}.get(measure, math.nan)


class Printed:
    """The observations that the paper prints for an exhibit. They have no noise."""

    def __init__(self, data: Data) -> None:
        graphs = {graph["graph"]: graph for graph in data.graphs}
        self._known: dict[tuple[str, str], list[Observation]] = defaultdict(list)
        for row in data.published:
            if row.graph in graphs and row.value not in MARKS.values():
                k, tau, graph = int(row.k or 0), int(row.tau or 1), graphs[row.graph]
                name = None if "family" in graph else row.graph
                place = Place(graph["label"], name, k, tau, int(row.threads or 0) or None)
                estimate = Estimate.exactly(parse_printed(row.value).value)
                seen = Observation(place, Instance(row.graph, row.graph, k, tau), estimate)
                self._known[row.measure, row.variant].append(seen)
                if (base := data.measure(row.measure).same_as) in MEASURES:
                    self._known[base, row.variant].append(seen)

    def of(self, measure: str, variant: str) -> list[Observation]:
        return self._known.get((measure, variant), [])
