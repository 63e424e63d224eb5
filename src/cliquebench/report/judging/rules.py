"""The rules that turn cases into a verdict. A claim names its rule before it sees any run.

Each rule finds the worst and the best grade that the 95% interval allows, and the two give the
verdict.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cliquebench.report.judging.cases import Case, Cases
from cliquebench.report.judging.estimates import Estimate, geometric_mean
from cliquebench.report.text import counted, number

HOLDS, PARTLY, AT_MOST_PARTLY = "holds", "partly", "at most partly"
FAILS, UNCLEAR = "fails", "unclear"
FAILING, PARTIAL, HOLDING = range(3)  # the grades
GRADES = {  # the grades that each verdict allows
    HOLDS: {HOLDING},
    PARTLY: {PARTIAL},
    AT_MOST_PARTLY: {FAILING, PARTIAL},
    FAILS: {FAILING},
    UNCLEAR: {FAILING, PARTIAL, HOLDING},
}
ABOUT = 1.5  # "about F" reaches from F over this to F times this
_EXACT = 1e-9
_NAMED = 4


def exclude_each_other(first: str, second: str) -> bool:
    """Returns whether two verdicts on one claim cannot both be right."""
    return first in GRADES and second in GRADES and not GRADES[first] & GRADES[second]


class Unit(NamedTuple):
    """How a positive value is shown."""

    of: Callable[[float], float]
    sign: str

    @property
    def rises(self) -> bool:
        return self.of(2) > self.of(1)

    def text(self, value: float) -> str:
        return f"{number(round(self.of(value), 9) + 0)}{self.sign}"

    def show(self, estimate: Estimate) -> str:
        marks = {(True, False): "≥ ", (False, True): "≤ ", (True, True): "about "}
        sides = (estimate.or_more, estimate.or_less)
        return marks.get(sides if self.rises else sides[::-1], "") + self.text(estimate.value)


TIMES = Unit(lambda ratio: ratio, "×")
COUNT = Unit(lambda value: value if math.isinf(value) else int(value * (1 + 1e-12)), "")
PERCENT_LESS = Unit(lambda ratio: 100 * (1 - ratio), "%")
PERCENT_MORE = Unit(lambda ratio: 100 * (ratio - 1), "%")


class Band(NamedTuple):
    """The values that pass a test. A strict band leaves out its ends."""

    low: float = 0
    high: float = math.inf
    strict: bool = False

    def _above_low(self, value: float) -> bool:
        return not self.low or value > self.low * (1 + (_EXACT if self.strict else -_EXACT))

    def _below_high(self, value: float) -> bool:
        limit = self.high * (1 - (_EXACT if self.strict else -_EXACT))
        return self.high == math.inf or value < limit

    def holds_all(self, low: float, high: float) -> bool:
        return self._above_low(low) and self._below_high(high)

    def holds_any(self, low: float, high: float) -> bool:
        return self._above_low(high) and self._below_high(low)

    def miss(self, value: float) -> float:
        """Returns the factor by which a value lies outside the band, or 1 at most if inside."""
        return max(self.low / value, value / self.high)

    def text(self, unit: Unit) -> str:
        ends = [end for end in (self.low, self.high) if 0 < end < math.inf]
        if len(ends) == 2:
            return "between {} and {}".format(*map(unit.text, sorted(ends, key=unit.of)))
        words = ("below", "above") if self.strict else ("at most", "at least")
        return f"{words[bool(self.low) == unit.rises]} {unit.text(ends[0])}"


def at_least(threshold: float) -> Band:
    """Returns the test that a value is at least `threshold`, for `always` or `in_general`."""
    return Band(low=threshold)


def at_most(threshold: float) -> Band:
    """Returns the test that a value is at most `threshold`, for `always` or `in_general`."""
    return Band(high=threshold)


ABOVE_ONE, BELOW_ONE = Band(low=1, strict=True), Band(high=1, strict=True)


class Finding(NamedTuple):
    worst: int  # the grades that the evidence allows
    best: int
    measured: str
    low: float
    high: float
    note: str
    cases: Cases
    unit: Unit
    why_open: str = ""  # the reason for which it was left open, whatever its figures

    @property
    def verdict(self) -> str:
        allowed = set(range(self.worst, self.best + 1))
        return next((name for name, grades in GRADES.items() if grades == allowed), UNCLEAR)

    def left_open(self, why: str) -> "Finding":
        """Returns this finding as `unclear`, with the reason first in its note."""
        note, why_open = f"{why} {self.note}".strip(), f"{why} {self.why_open}".strip()
        return self._replace(worst=FAILING, best=HOLDING, note=note, why_open=why_open)


def lost_to_the_limits(cases: Cases, unit: Unit) -> Finding:
    """Returns the finding for a claim whose runs gave no case because of the limits."""
    return Finding(
        FAILING, HOLDING, "no result within the limits", 0, math.inf, _note(cases, ""), cases, unit
    )


def _grades(holds: Band, partly: Band, low: float, high: float) -> tuple[int, int]:
    """Returns the worst and the best grade of the values from `low` to `high`."""
    worst = HOLDING if holds.holds_all(low, high) else int(partly.holds_all(low, high))
    return worst, HOLDING if holds.holds_any(low, high) else int(partly.holds_any(low, high))


@dataclass(frozen=True)
class Overall:
    """A rule that judges one summary of the cases, by default their geometric mean."""

    holds: Band
    partly: Band | None = None  # includes `holds`
    unit: Unit = TIMES
    summary: Callable[[Sequence[Estimate]], Estimate] = geometric_mean
    name: str = "the geometric mean of the cases"  # of that figure

    @property
    def text(self) -> str:
        partly = f", and partly if it is {self.partly.text(self.unit)}" if self.partly else ""
        return f"It holds if {self.name} is {self.holds.text(self.unit)}{partly}."

    def judge(self, cases: Cases) -> Finding:
        summary, unit = self.summary(cases.estimates), self.unit
        worst, best = _grades(self.holds, self.partly or self.holds, summary.low, summary.high)
        low, high = sorted(map(unit.of, (summary.low, summary.high)))
        measured, outside = unit.show(summary), []
        if len(cases) > 1:
            measured += f" (cases: {_span(cases, unit)})"
            outside = [
                c for c in cases if not self.holds.holds_any(c.estimate.low, c.estimate.high)
            ]
        listed = _listed("Furthest from it", cases, outside, self.holds, unit)
        note = _note(cases, listed if worst < HOLDING else "")
        if self._is_exceeded(summary):
            note = f"The effect is larger than the paper says. {note}".strip()
        return Finding(worst, best, measured, low, high, note, cases, unit)

    def _is_exceeded(self, summary: Estimate) -> bool:
        """Returns whether the figure lies beyond `holds` on the side where `partly` has no end."""
        partly = self.partly or self.holds
        is_above = summary.low > self.holds.high and partly.high == math.inf
        return is_above or (summary.high < self.holds.low and partly.low == 0)


@dataclass(frozen=True)
class Counted:
    """A rule that judges the share of the cases that pass a test.

    A case is decided if its whole interval passes or fails. The others could go either way, which
    gives the share its interval.
    """

    test: Band
    holds: Band  # of the share
    partly: Band
    unit: Unit = TIMES

    @property
    def text(self) -> str:
        percent = Unit(lambda share: round(100 * share), "%")
        holds = "all" if self.holds.low == 1 else self.holds.text(percent)
        return (
            f"It holds if {holds} of the cases are {self.test.text(self.unit)}, "
            f"and partly if {self.partly.text(percent)} are."
        )

    def sides(self, cases: Cases) -> tuple[int, list[Case]]:
        """Returns the number of cases that pass the test, and the cases that fail it."""
        passed = sum(self.test.holds_all(each.low, each.high) for each in cases.estimates)
        failed = [c for c in cases if not self.test.holds_any(c.estimate.low, c.estimate.high)]
        return passed, failed

    def judge(self, cases: Cases) -> Finding:
        test, unit, total = self.test, self.unit, len(cases)
        passed, failed = self.sides(cases)
        undecided = total - passed - len(failed)
        low, high = passed / total, 1 - len(failed) / total
        counts = f"{passed} for, {len(failed)} against" + f", {undecided} undecided" * (
            undecided > 0
        )
        note = _note(cases, _listed("Against it", cases, failed, test, unit))
        grades = _grades(self.holds, self.partly, low, high)
        found = Finding(*grades, f"{counts} ({_span(cases, unit)})", low, high, note, cases, unit)
        if 2 * undecided > total:
            return found.left_open("Fewer than half of the cases are decided.")
        return found


Rule = Overall | Counted


def _listed(heading: str, cases: Cases, chosen: Sequence[Case], band: Band, unit: Unit) -> str:
    if not chosen:
        return ""
    worst = sorted(chosen, key=lambda case: -band.miss(case.estimate.value))[:_NAMED]
    names = zip(cases.names(worst), worst, strict=True)
    parts = [f"{name} ({unit.show(case.estimate)})" for name, case in names]
    if len(chosen) > _NAMED:
        parts.append(f"and {len(chosen) - _NAMED} more")
    return f"{heading}: {'; '.join(parts)}."


def _note(cases: Cases, listed: str) -> str:
    bounds = sum(each.is_bound for each in cases.estimates)
    limits = f"Only a bound is known in {counted(bounds, 'case')}, where a run is over a limit "
    parts = [listed, f"{limits}or missing." if bounds else "", *cases.remarks]
    return " ".join(dict.fromkeys(filter(None, parts)))


def _span(cases: Cases, unit: Unit) -> str:
    ordered = sorted(cases.estimates, key=lambda each: unit.of(each.value))
    return " to ".join(dict.fromkeys(unit.show(ordered[end]) for end in (0, -1)))


ON_AVERAGE = Overall(ABOVE_ONE)  # the rule that the geometric mean is above 1, by any amount


def over(factor: float) -> Overall:
    """Returns the rule that the geometric mean of the cases is at least `factor`.

    The claim holds partly from the square root of `factor`, which is half its orders of magnitude.
    """
    return Overall(at_least(factor), at_least(math.sqrt(factor)))


def about(factor: float, up_to: float | None = None) -> Overall:
    """Returns the rule that the geometric mean of the cases is about `factor`.

    The claim holds from `factor / 1.5` to `factor * 1.5`, or to `up_to * 1.5` if the paper gives a
    range. It holds partly for any other mean from the square root of the lower end upwards.
    """
    low, high = factor / ABOUT, (up_to or factor) * ABOUT
    return Overall(Band(low, high), at_least(math.sqrt(low)))


def gain_of(share: float, summary: Callable[[Sequence[Estimate]], Estimate], name: str) -> Overall:
    """Returns the rule for a gain that a paper prints, where `share` is 0.95 for "5% less".

    The claim holds from half the gain to twice the gain. It holds partly from a quarter of it
    upwards.
    """
    half, double, quarter = (1 + part * (share - 1) for part in (1 / 2, 2, 1 / 4))
    if share < 1:
        return Overall(Band(double, half), at_most(quarter), PERCENT_LESS, summary, name)
    return Overall(Band(half, double), at_least(quarter), PERCENT_MORE, summary, name)


def about_share(
    share: float, summary: Callable[[Sequence[Estimate]], Estimate], name: str
) -> Overall:
    """Returns the rule that a time is about `share` of a rival's.

    It mirrors `about` for ratios where lower is better.
    """
    low, high = share / ABOUT, share * ABOUT
    return Overall(Band(low, high), at_most(math.sqrt(high)), PERCENT_LESS, summary, name)


def within(factor: float, unit: Unit = TIMES) -> Overall:
    """Returns the rule that the geometric mean of the cases is at most `factor`.

    The claim holds partly up to the square of `factor`. `unit` says how values are shown.
    """
    return Overall(at_most(factor), at_most(factor**2), unit)


def always(test: Band, unit: Unit = TIMES) -> Counted:
    """Returns the rule that every case passes `test`, such as `ABOVE_ONE` or `at_least(2)`.

    The claim holds partly if three quarters of the cases pass. `unit` says how values are shown.
    """
    return Counted(test, at_least(1), at_least(3 / 4), unit)


def in_general(test: Band, unit: Unit = TIMES) -> Counted:
    """Returns the rule that at least three quarters of the cases pass `test`, such as `ABOVE_ONE`.

    The claim holds partly if half of the cases pass. `unit` says how values are shown.
    """
    return Counted(test, at_least(3 / 4), at_least(1 / 2), unit)


def mostly(test: Band, unit: Unit = TIMES) -> Counted:
    return Counted(test, Band(low=1 / 2, strict=True), at_least(1 / 3), unit)
