"""The cases that a claim is judged on: from runs to values, ratios and trends."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from cliquebench.base.units import parse_printed
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import MARKS, NOT_RUN, Data, is_noisy
from cliquebench.report.judging.estimates import (
    FEWEST_ROUNDS,
    LEAST_ASSUMED_NOISE,
    Estimate,
    geometric_mean,
    greatest,
    growth,
)
from cliquebench.report.text import counted, is_absent, number

_OVER_A_LIMIT = ("timeout", "memory")


class Instance(NamedTuple):
    family: str  # the graph, or the ensemble that it was drawn from
    graph: str
    k: int = 0
    tau: int = 1


class Place(NamedTuple):
    """A field is None where a case spans all its values."""

    label: str
    graph: str | None
    k: int | None = None
    tau: int | None = None
    threads: int | None = None
    series: str | None = None


class Case(NamedTuple):
    place: Place
    estimate: Estimate
    rests_on: frozenset[Instance]


@dataclass(frozen=True)
class Cases:
    found: tuple[Case, ...] = ()
    remarks: tuple[str, ...] = ()  # sentences for the note

    def __iter__(self) -> Iterator[Case]:
        return iter(self.found)

    def __len__(self) -> int:
        return len(self.found)

    @property
    def estimates(self) -> list[Estimate]:
        return [case.estimate for case in self]

    def __add__(self, other: "Cases") -> "Cases":
        return Cases(self.found + other.found, self.remarks + other.remarks)

    def __truediv__(self, other: "Cases") -> "Cases":
        return self.paired(other, Estimate.__truediv__)

    def paired(self, other: "Cases", join: Callable[[Estimate, Estimate], Estimate]) -> "Cases":
        """Where the other has the same case, or one for the whole graph."""
        theirs = {case.place._replace(series=None): case.estimate for case in other}
        found = []
        for case in self:
            places = (case.place._replace(series=None), Place(*case.place[:2]))
            if match := next((theirs[place] for place in places if place in theirs), None):
                found.append(case._replace(estimate=join(case.estimate, match)))
        both = Cases(tuple(found), self.remarks + other.remarks)
        return both.without(
            lambda case: case.estimate.or_more and case.estimate.or_less, "both are over a limit"
        )

    def keep(self, wanted: Callable[[Case], bool]) -> "Cases":
        return replace(self, found=tuple(filter(wanted, self)))

    def without(self, unfit: Callable[[Case], bool], why: str) -> "Cases":
        """Leaves cases out, and says so."""
        kept = self.keep(lambda case: not unfit(case))
        if len(kept) == len(self):
            return self
        return kept.remark(f"Left out, as {why}: {counted(len(self) - len(kept), 'case')}.")

    def remark(self, sentence: str) -> "Cases":
        return replace(self, remarks=(*self.remarks, sentence)) if sentence else self

    def beside(self, other: "Cases", words: str) -> "Cases":
        """Puts the other's geometric mean into the note."""
        if not other:
            return self
        return self.remark(f"{words} {number(geometric_mean(other.estimates).value)}×.")

    def named(self, series: str | None) -> "Cases":
        found = (case._replace(place=case.place._replace(series=series)) for case in self)
        return replace(self, found=tuple(found))

    def pooled(self, label: str) -> "Cases":
        """Under one label, so that they can be merged across graphs."""
        found = (case._replace(place=case.place._replace(label=label)) for case in self)
        return replace(self, found=tuple(found))

    def as_one(self, summary: Estimate) -> "Cases":
        """A single case for a figure that all graphs make together."""
        return self.pooled("All graphs").named(None).across("graph", lambda _: summary)

    def each(self, change: Callable[[Estimate], Estimate]) -> "Cases":
        found = (case._replace(estimate=change(case.estimate)) for case in self)
        return replace(self, found=tuple(found))

    def across(self, field: str, merge: Callable[[list[Case]], Estimate | None]) -> "Cases":
        """Merges the cases that differ only in this field of their place."""
        groups = defaultdict(list)
        for case in self:
            groups[case.place._replace(**{field: None})].append(case)  # type: ignore[arg-type]
        found = [
            Case(place, merged, frozenset().union(*(case.rests_on for case in group)))
            for place, group in groups.items()
            if (merged := merge(group))
        ]
        return replace(self, found=tuple(found))

    def mean_across(self, field: str) -> "Cases":
        return self.across(field, lambda group: geometric_mean([case.estimate for case in group]))

    def most_across(self, field: str) -> "Cases":
        return self.across(field, lambda group: greatest([case.estimate for case in group]))

    def least_across(self, field: str) -> "Cases":
        return self.each(Estimate.inverse).most_across(field).each(Estimate.inverse)

    def span_across(self, field: str) -> "Cases":
        """The greatest over the least."""

        def span(group: list[Case]) -> Estimate | None:
            if len(group) < 2:
                return None
            least = greatest([case.estimate.inverse() for case in group]).inverse()
            return greatest([case.estimate for case in group]) / least

        return self.across(field, span)

    def trend(self, field: str, x: Callable[[Case], float] | None = None) -> "Cases":
        """The factor by which the value grows along a field, or along `x` of each case."""

        def grown(group: list[Case]) -> Estimate | None:
            xs = [x(case) if x else getattr(case.place, field) for case in group]
            return growth(xs, [case.estimate for case in group]) if len(set(xs)) > 1 else None

        return self.across(field, grown)

    def names(self, chosen: Iterable[Case]) -> list[str]:
        """Each by its graph, and by what else tells the cases apart."""
        forms = {"k": "k = {}", "tau": "τ = {}", "threads": "threads = {}", "series": "{}"}
        varied = [f for f in forms if len({getattr(case.place, f) for case in self}) > 1]
        return [
            ", ".join([place.label, *(forms[f].format(getattr(place, f)) for f in varied)])
            for place, _, _ in chosen
        ]


def values(data: Data, measure: str, *variants: str) -> Cases:
    """A case for each variant's run on each instance. Counts are averaged over the seeds."""
    runs = data.runs[data.runs.variant.isin(variants) & (data.runs.status != NOT_RUN)]
    is_sweep = (data.runs.groupby("variant").threads.nunique() > 1).any()
    groups, elsewhere = defaultdict(list), 0
    usual = _usual_processors(data) if measure.endswith("seconds") else {}
    for run in runs.to_dict("records"):
        if usual and run["processor"] != {usual[run["instance"]]}:
            elsewhere += 1
            continue
        threads = run["threads"] if is_sweep else None
        place = Place(run["label"], run["instance"], run["k"], run["tau"], threads, run["series"])
        groups[place, run["variant"]].append(run)
    assumed = _usual_noise(data, measure)
    found, lacking = [], 0
    for (place, _), seeds in groups.items():
        run = seeds[0]
        estimate = (
            _noisy(data, run, measure, assumed) if is_noisy(measure) else _mean(seeds, measure)
        )
        if estimate:
            instance = Instance(run["graph"], run["instance"], run["k"], run["tau"])
            found.append(Case(place, estimate, frozenset([instance])))
        lacking += not estimate and run["status"] != "ok"
    remark = f"Left out, as they did not finish: {counted(lacking, 'run')}." if lacking else ""
    cases = Cases(tuple(found), data.remarks).remark(remark)
    if elsewhere:
        return cases.remark(
            f"Left out, as timed on another processor: {counted(elsewhere, 'run')}."
        )
    return cases


def _usual_processors(data: Data) -> dict[str, str]:
    """For each graph, the one that timed most of its runs. Empty if there is only one."""
    if not data.mixed_processors:
        return {}
    runs = data.runs.dropna(subset="processor")
    return {
        str(graph): Counter(sorted(name for each in own for name in each)).most_common(1)[0][0]
        for graph, own in runs.groupby("instance").processor
    }


def ratios(data: Data, measure: str, above: str, below: str) -> Cases:
    return (values(data, measure, above) / values(data, measure, below)).named(None)


def lead(
    data: Data, slow: str, fast: str, measure: str = "seconds", work: str = "branches"
) -> Cases:
    """The ratio of times, with that of the work, which no machine changes, for the note."""
    counts = ratios(data.where(status="ok"), work, slow, fast)
    return ratios(data, measure, slow, fast).beside(counts, f"The ratio of {work} is")


def of_graphs(data: Data, measure: Callable[[PlannedGraph], float | None]) -> Cases:
    """From the graphs' own figures."""
    found = []
    for graph in data.present:
        if (value := measure(graph)) is not None:
            name = graph["graph"]
            rests_on = frozenset([Instance(name, name)])
            found.append(Case(Place(graph["label"], name), Estimate.exactly(value), rests_on))
    return Cases(tuple(found))


def as_printed(data: Data, measure: str, variant: str, like: Cases) -> Cases:
    """The paper's own numbers, in those of these cases for which it prints one."""
    printed = {
        (row.graph, int(row.k or 0)): parse_printed(row.corrected or row.value).value
        for row in data.published
        if (row.measure, row.variant) == (measure, variant) and row.value not in MARKS.values()
    }
    found = (
        case._replace(estimate=Estimate.exactly(printed[key]))
        for case in (like if data.is_the_papers else ())
        if (key := (case.place.graph or "", case.place.k or 0)) in printed
    )
    return Cases(tuple(found))


def _mean(seeds: list[dict[Any, Any]], measure: str) -> Estimate | None:
    found = [run.get(measure) for run in seeds if run["status"] == "ok"]
    if not found or any(map(is_absent, found)):
        return None
    return Estimate.exactly(sum(map(float, found)) / len(found))  # type: ignore[arg-type]


def _noisy(data: Data, run: dict[Any, Any], measure: str, assumed: float) -> Estimate | None:
    if run["status"] == "ok":
        rounds = run["rounds"].get(measure)
        return Estimate.of_rounds(rounds, run["key"], run["variant"], assumed) if rounds else None
    reached = _reached(data, run, measure) if run["status"] in _OVER_A_LIMIT else math.nan
    if not reached > 0:
        return None
    if run["status"] == "timeout" and measure != "total_mb":
        return Estimate(math.log(reached), or_more=True)
    stopped = Estimate.of_rounds({0: reached}, run["key"], run["variant"], assumed)
    return replace(stopped, or_more=True)


def _reached(data: Data, run: dict[Any, Any], measure: str) -> float:
    """How much of the measure a run had used when it was stopped."""
    seconds = run["time_limit"] if run["status"] == "timeout" else run["seconds"]
    if measure == "search_seconds":  # its rivals show how long the common preparation takes
        rivals = data.where(instance=run["instance"], k=run["k"], status="ok")
        return seconds - (rivals.column("seconds") - rivals.column(measure)).max()
    return {"seconds": seconds, "total_mb": run["total_mb"]}.get(measure, math.nan)


def _usual_noise(data: Data, measure: str) -> float:
    """What a run with few rounds is taken to have: as much as the others show."""
    series = (list(rounds.get(measure, {}).values()) for rounds in data.ok["rounds"])
    variances = [
        np.log(np.maximum(each, 1e-9)).var(ddof=1) for each in series if len(each) >= FEWEST_ROUNDS
    ]
    return max(math.sqrt(np.mean(variances)) if variances else 0, LEAST_ASSUMED_NOISE)
