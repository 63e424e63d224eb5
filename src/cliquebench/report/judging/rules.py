"""From cases to a verdict. The rules are the same for every paper.

Each finds the worst and the best verdict that the noise allows. If they differ, it is `unclear`.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cliquebench.report.judging.cases import Case, Cases, Instance
from cliquebench.report.judging.estimates import Estimate, geometric_mean, growth, through
from cliquebench.report.text import counted, number

HOLDS, PARTLY, FAILS, UNCLEAR = "holds", "partly", "fails", "unclear"
_GRADES = (FAILS, PARTLY, HOLDS)
NEARLY = 0.8  # of a printed factor, for another machine and another program
WIDEST_TIE = 1.1  # however wide the noise, a greater lead is no tie
_EXACT = 1e-9
_NAMED = 4


class Finding(NamedTuple):
    worst: int  # places in _GRADES
    best: int
    measured: str
    low: float
    high: float
    note: str
    cases: Cases
    unit: "Unit"
    favour: float  # orders the readings of one claim that get the same verdict

    @property
    def rests_on(self) -> frozenset[Instance]:
        return frozenset().union(*(case.rests_on for case in self.cases))

    @property
    def verdict(self) -> str:
        return _GRADES[self.best] if self.best == self.worst else UNCLEAR


class Unit(NamedTuple):
    """How a ratio is shown."""

    of: Callable[[float], float]
    sign: str

    def show(self, estimate: Estimate) -> str:
        rises = self.of(2) > self.of(1)
        marks = {(True, False): "≥ ", (False, True): "≤ ", (True, True): "about "}
        sides = (estimate.or_more, estimate.or_less)
        shown = round(self.of(estimate.value), 9) + 0.0
        return (
            f"{marks.get(sides if rises else (sides[1], sides[0]), '')}{number(shown)}{self.sign}"
        )


TIMES = Unit(lambda ratio: ratio, "×")
PLAIN = Unit(lambda value: value, "")
PERCENT_LESS = Unit(lambda ratio: 100 * (1 - ratio), "%")
PERCENT_MORE = Unit(lambda ratio: 100 * (ratio - 1), "%")


class Test(NamedTuple):
    """What a value must be. Under a strict test, an exact tie counts neither way."""

    threshold: float
    sign: int
    strict: bool = False

    def lead(self, value: float) -> float:
        """Positive on the right side of the threshold."""
        log = math.log(value) if value > 0 else -math.inf
        return self.sign * (log - math.log(self.threshold))

    def passes(self, value: float) -> bool:
        return self.lead(value) > (_EXACT if self.strict else -_EXACT)


def at_least(threshold: float) -> Test:
    return Test(threshold, 1)


def at_most(threshold: float) -> Test:
    return Test(threshold, -1)


ABOVE_ONE, BELOW_ONE = Test(1, 1, strict=True), Test(1, -1, strict=True)


def _listed(heading: str, cases: Cases, chosen: Sequence[Case], test: Test, unit: Unit) -> str:
    if not chosen:
        return ""
    worst = sorted(chosen, key=lambda case: test.lead(case.estimate.value))[:_NAMED]
    names = zip(cases.names(worst), worst, strict=True)
    parts = [f"{name} ({unit.show(case.estimate)})" for name, case in names]
    if len(chosen) > _NAMED:
        parts.append(f"and {len(chosen) - _NAMED} more")
    return f"{heading}: {'; '.join(parts)}."


def _note(cases: Cases, *sentences: str) -> str:
    bounds = sum(each.or_more or each.or_less for each in cases.estimates)
    limits = (
        f"Only a bound is known in {counted(bounds, 'case')}: a run is over a limit or left out."
    )
    parts = [*sentences, limits if bounds else "", *cases.remarks]
    return " ".join(dict.fromkeys(filter(None, parts)))


def _span(cases: Cases, unit: Unit) -> str:
    ordered = sorted(cases.estimates, key=lambda each: unit.of(each.value))
    return " to ".join(dict.fromkeys(unit.show(ordered[end]) for end in (0, -1)))


def overall(
    cases: Cases, summary: Estimate, holds: Test, partly: Test | None = None, unit: Unit = TIMES
) -> Finding:
    """By one figure that sums the cases up."""
    grades = [
        2 if holds.passes(end) else 1 if partly and partly.passes(end) else 0
        for end in (summary.low, summary.high)
    ]
    low, high = sorted(unit.of(end) for end in (summary.low, summary.high))
    short = [case for case in cases if min(grades) < 2 and not holds.passes(case.estimate.value)]
    note = _note(cases, _listed("Short of it", cases, short, holds, unit))
    measured = unit.show(summary) + (f" (cases: {_span(cases, unit)})" if len(cases) > 1 else "")
    favour = holds.lead(summary.value)
    return Finding(min(grades), max(grades), measured, low, high, note, cases, unit, favour)


def on_average(
    cases: Cases, holds: Test, partly: Test | None = None, unit: Unit = TIMES
) -> Finding | None:
    return overall(cases, geometric_mean(cases.estimates), holds, partly, unit) if cases else None


def arithmetic_mean(parts: Sequence[Estimate]) -> Estimate:
    return through(lambda values: float(values.mean()), parts)


def gain(
    cases: Cases, share: Estimate, printed: float, by_size: bool, unit: Unit = PERCENT_LESS
) -> Finding:
    """A share against 1. `by_size`, half the printed gain holds, and a quarter is partly true.

    Otherwise only the sign is judged.
    """
    sign = 1 if printed > 1 else -1
    holds, partly = (Test(1 + (printed - 1) / part, sign) for part in (2, 4))
    if not by_size:
        holds = partly = Test(1, sign, strict=True)
    return overall(cases, share, holds, partly, unit)


def by_factor(cases: Cases, factor: float) -> Finding | None:
    """Partly true from the square root of the factor: half its orders of magnitude."""
    return on_average(cases, at_least(factor), at_least(min(math.sqrt(factor), factor)))


def within(cases: Cases, factor: float, unit: Unit = TIMES) -> Finding | None:
    """Partly true up to the square of the factor."""
    return on_average(cases, at_most(factor), at_most(factor**2), unit)


def similar(cases: Cases, factor: float) -> Finding | None:
    """The larger over the smaller, so that opposite differences do not cancel."""
    return within(
        cases.each(lambda each: each if each.log >= 0 else each.inverse()),
        factor,
        PERCENT_MORE if factor < 1.2 else TIMES,
    )


def faster(cases: Cases) -> Finding | None:
    return on_average(cases, ABOVE_ONE)


_FOR, _AGAINST, _PERHAPS_FOR, _PERHAPS_AGAINST, _OPEN, _TIE = range(6)


def _side(estimate: Estimate, test: Test) -> int:
    """A case within its interval of the threshold is a tie, and one beyond twice that counts.

    Between the two it would count in one campaign and not in the next: no verdict may hang on it.
    """
    lead, margin = test.lead(estimate.value), estimate.margin
    may_gain, may_lose = estimate.or_more, estimate.or_less
    if test.sign < 0:
        may_gain, may_lose = may_lose, may_gain
    if (may_gain and lead <= 2 * margin) or (may_lose and lead >= -2 * margin):
        return _OPEN if may_gain and may_lose else _PERHAPS_FOR if may_gain else _PERHAPS_AGAINST
    if margin == 0 and abs(lead) < _EXACT:
        return _TIE if test.strict else _FOR
    if abs(lead) > 2 * margin:
        return _FOR if lead > 0 else _AGAINST
    if abs(lead) <= min(margin, math.log(WIDEST_TIE)):
        return _TIE
    return _PERHAPS_FOR if lead > 0 else _PERHAPS_AGAINST


def in_share(
    cases: Cases, test: Test, holds: float, partly: float, unit: Unit = TIMES, skipped: int = 0
) -> Finding | None:
    """By the share of the cases that pass, among those that are no tie.

    `skipped` cases were at hand, but were not run, and so may be for the claim.
    """
    if not cases:
        return None
    sides = [_side(each, test) for each in cases.estimates]
    count = Counter(sides) + Counter({_PERHAPS_FOR: skipped})
    low, high = 0.0, 1.0
    if decided := count[_FOR] + count[_AGAINST]:
        more_for, more_against = (count[s] + count[_OPEN] for s in (_PERHAPS_FOR, _PERHAPS_AGAINST))
        low = count[_FOR] / (decided + more_against)
        high = (count[_FOR] + more_for) / (decided + more_for)
    worst, best = (2 if end >= holds else 1 if end >= partly else 0 for end in (low, high))
    measured = f"{count[_FOR]} for, {count[_AGAINST]} against"
    if decided < len(cases):
        measured += f", {len(cases) - decided} undecided"
    if skipped:
        measured += f", {skipped} not run"
    against, doubtful = (
        _listed(
            heading, cases, [c for c, s in zip(cases, sides, strict=True) if s == side], test, unit
        )
        for heading, side in (("Against it", _AGAINST), ("Perhaps against it", _PERHAPS_AGAINST))
    )
    note = _note(cases, against, doubtful)
    return Finding(
        worst,
        best,
        f"{measured} ({_span(cases, unit)})",
        low,
        high,
        note,
        cases,
        unit,
        low + high,
    )


def always(cases: Cases, test: Test, unit: Unit = TIMES) -> Finding | None:
    return in_share(cases, test, 1, 3 / 4, unit)


def in_general(cases: Cases, test: Test, unit: Unit = TIMES) -> Finding | None:
    return in_share(cases, test, 3 / 4, 1 / 2, unit)


def mostly(cases: Cases, test: Test, unit: Unit = TIMES) -> Finding | None:
    return in_share(cases, test, 1 / 2 + _EXACT, 1 / 3, unit)


LINEAR = {
    "by correlation, at least 0.95": "correlation",
    "by the exponent of the edges, at most 1.25": "exponent",
}


def linear(times: Cases, edges: dict[str, int], reading: str) -> Finding | None:
    """Needs three graphs, of which the largest has 30 times the edges of the smallest.

    Over a narrower range the graphs' structure decides, in the papers' own times too.
    """
    sizes = np.array([edges[case.place.graph or ""] for case in times], float)
    if len(set(sizes)) < 3 or sizes.max() < 30 * max(sizes.min(), 1):
        return None
    if reading == "correlation":
        shifted = through(lambda each: 2 + np.corrcoef(sizes, each)[0, 1], times.estimates)
        unit = Unit(lambda value: min(value - 2, 1), "")
        return overall(times.as_one(shifted), shifted, at_least(2.95), at_least(2.8), unit)
    logs = np.log(np.maximum(sizes, 1))
    grown, span = growth(logs.tolist(), times.estimates), float(np.ptp(logs))
    unit = Unit(lambda factor: math.log(factor) / span if factor else -math.inf, "")
    holds, partly = (at_most(math.exp(exponent * span)) for exponent in (1.25, 1.5))
    return overall(times.as_one(grown), grown, holds, partly, unit)
