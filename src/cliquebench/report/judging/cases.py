"""The cases that a claim is judged on, and the arithmetic from values to ratios and trends."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cliquebench.report.judging.estimates import (
    Estimate,
    geometric_mean,
    greatest,
    growth,
    least,
    spread,
)
from cliquebench.report.judging.quantities import Quantity, Span, Trend, distance_of
from cliquebench.report.text import counted, number

_FIELDS = {"tau": "τ", "threads": "number of threads"}


class Instance(NamedTuple):
    family: str  # the graph, or the ensemble that it was drawn from
    graph: str
    k: int = 0
    tau: int = 1


class Place(NamedTuple):
    """Says which graph, parameters and series a case belongs to.

    A field is None if the case spans all its values.
    """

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
    runs: frozenset[str] = frozenset()  # the keys of the runs that it is computed from


class Source(NamedTuple):
    """A measure of a variant's runs, or a statistic of the graphs, from which cases are made."""

    measure: str
    variant: str = ""


@dataclass(frozen=True)
class Cases:
    """The values on which a claim is judged, usually one for each graph and k.

    A claim's function gets them from `Evidence.values` or `Evidence.ratios`, and returns them. Each
    value carries its 95% interval. `a / b` divides matching cases, and `a + b` joins two sets.
    """

    found: tuple[Case, ...] = ()
    remarks: tuple[str, ...] = ()  # sentences for the note
    sources: frozenset[Source] = frozenset()
    idle: frozenset[Instance] = frozenset()  # run, but the compared feature had nothing to do
    lost: frozenset[Instance] = frozenset()  # run, but the limits left not even a bound
    is_unrun: bool = False  # a variant that the cases need was not run at all
    quantity: Quantity = field(default_factory=Quantity)

    def __iter__(self) -> Iterator[Case]:
        return iter(self.found)

    def __len__(self) -> int:
        return len(self.found)

    @property
    def estimates(self) -> list[Estimate]:
        return [case.estimate for case in self]

    @property
    def rests_on(self) -> frozenset[Instance]:
        return instances_of(self)

    def __add__(self, other: "Cases") -> "Cases":
        return Cases(
            self.found + other.found,
            self.remarks + other.remarks,
            self.sources | other.sources,
            self.idle | other.idle,
            self.lost | other.lost,
            self.is_unrun or other.is_unrun,
            self.quantity.joined(other.quantity),
        )

    def __truediv__(self, other: "Cases") -> "Cases":
        """Divides each case by the other's case at the same place, or else on the same graph."""
        theirs = {case.place: case for case in other}
        found = []
        for case in self:
            label, graph, *_ = place = case.place
            places = (place, place._replace(series=None), Place(label, graph))
            if divisor := next((theirs[each] for each in places if each in theirs), None):
                ratio, runs = case.estimate / divisor.estimate, case.runs | divisor.runs
                found.append(case._replace(estimate=ratio, runs=runs))
        quantity = self.quantity.over(other.quantity)
        ratios = replace(self + other, found=tuple(found), quantity=quantity)
        return ratios.without_lost(lambda case: case.estimate.is_unknown, "both are over a limit")

    def keep(self, wanted: Callable[[Case], bool]) -> "Cases":
        return replace(self, found=tuple(filter(wanted, self)))

    def _without(self, unfit: Callable[[Case], bool], why: str) -> "Cases":
        kept = self.keep(lambda case: not unfit(case))
        left_out = len(self) - len(kept)
        return kept.remark(f"Left out, as {why}: {counted(left_out, 'case')}." if left_out else "")

    def without_idle(self, is_idle: Callable[[Case], bool]) -> "Cases":
        """Leaves out the cases in which the compared feature had nothing to do, and says so."""
        kept = self._without(is_idle, "the compared feature had nothing to do")
        return replace(kept, idle=self.idle | instances_of(filter(is_idle, self)))

    def without_lost(self, is_lost: Callable[[Case], bool], why: str) -> "Cases":
        """Leaves out the cases that a limit has left open, and says so."""
        kept = self._without(is_lost, why)
        return replace(kept, lost=self.lost | instances_of(filter(is_lost, self)))

    def remark(self, sentence: str) -> "Cases":
        return replace(self, remarks=(*self.remarks, sentence)) if sentence else self

    def beside(self, other: "Cases", words: str) -> "Cases":
        """Returns these cases with a remark: `words`, and the geometric mean of the other cases.

        Values that are only bounds are left out of that mean.
        """
        known = [each for each in other.estimates if not each.is_bound]
        return self.remark(f"{words} {number(geometric_mean(known).value)}×." if known else "")

    def _placed(self, **fields: str | None) -> "Cases":
        moved = (case._replace(place=case.place._replace(**fields)) for case in self)  # type: ignore[arg-type]
        return replace(self, found=tuple(moved))

    def named(self, series: str | None) -> "Cases":
        return self._placed(series=series)

    def pooled(self, label: str) -> "Cases":
        """Puts the cases under one label, so that they can be merged across graphs."""
        return self._placed(label=label)

    def as_one(self, summary: Callable[[list[Case]], Estimate | None]) -> "Cases":
        """Merges the cases of all graphs into one, whose value `summary` computes."""
        merged = self.pooled("All graphs").named(None).across("graph", summary)
        return replace(merged, quantity=Quantity())

    def each(self, change: Callable[[Estimate], Estimate]) -> "Cases":
        found = (case._replace(estimate=change(case.estimate)) for case in self)
        return replace(self, found=tuple(found))

    def either_way(self) -> "Cases":
        """Inverts each ratio below 1, so that differences in opposite directions do not cancel."""
        turned = self.each(lambda each: each if each.log >= 0 else each.inverse())
        return replace(turned, quantity=distance_of(self.quantity, self.estimates))

    def across(self, field: str, merge: Callable[[list[Case]], Estimate | None]) -> "Cases":
        """Merges the cases that differ only in this field of their place."""
        groups = defaultdict(list)
        for case in self:
            groups[case.place._replace(**{field: None})].append(case)  # type: ignore[arg-type]
        found = [
            Case(place, merged, instances_of(group), frozenset().union(*(c.runs for c in group)))
            for place, group in groups.items()
            if (merged := merge(group))
        ]
        return replace(self, found=tuple(found))

    def mean_across(self, field: str) -> "Cases":
        return self.across(field, lambda group: geometric_mean([case.estimate for case in group]))

    def by_graph(self) -> "Cases":
        """Returns one case for each graph, which can divide all cases on that graph."""
        return self.named(None).mean_across("k").mean_across("tau")

    def most_across(self, field: str) -> "Cases":
        return self.across(field, lambda group: greatest([case.estimate for case in group]))

    def least_of(self, rivals: int) -> "Cases":
        """Returns the least value over the series at each place.

        `rivals` is the expected number of series. If one is missing, the result is only an upper
        bound.
        """

        def lowest(group: list[Case]) -> Estimate:
            found = least([case.estimate for case in group])
            return found if len(group) == rivals else replace(found, or_less=True)

        return replace(self.across("series", lowest), quantity=self.quantity.of_the_least())

    def span_across(self, field: str) -> "Cases":
        """Returns the greatest value divided by the least, among cases that differ in `field`."""

        def span(group: list[Case]) -> Estimate | None:
            return spread([case.estimate for case in group]) if len(group) > 1 else None

        text = self.quantity.text
        ends = Span(text) if text else Quantity()
        return replace(self.across(field, span), quantity=ends)

    def trend(
        self, field: str, x: Callable[[Case], float] | None = None, x_name: str = ""
    ) -> "Cases":
        """Returns the factor by which the value grows along a field, or along `x` of each case.

        `x_name` says what `x` is, for the sentence that explains the verdict.
        """

        def grown(group: list[Case]) -> Estimate | None:
            xs = [x(case) if x else getattr(case.place, field) for case in group]
            return growth(xs, [case.estimate for case in group]) if len(set(xs)) > 1 else None

        along = f"from the smallest {x_name or _FIELDS.get(field, field)} to the largest"
        is_known = self.quantity.text and (x_name or not x)
        quantity = Trend(self.quantity.text, along) if is_known else Quantity()
        return replace(self.across(field, grown), quantity=quantity)

    def names(self, chosen: Iterable[Case]) -> list[str]:
        """Names each case by its graph, and by what else tells the cases apart."""
        forms = {"k": "k = {}", "tau": "τ = {}", "threads": "threads = {}", "series": "{}"}
        varied = [f for f in forms if len({getattr(case.place, f) for case in self}) > 1]
        return [
            ", ".join([place.label, *(forms[f].format(getattr(place, f)) for f in varied)])
            for place, *_ in chosen
        ]


def instances_of(cases: Iterable[Case]) -> frozenset[Instance]:
    return frozenset().union(*(case.rests_on for case in cases))
