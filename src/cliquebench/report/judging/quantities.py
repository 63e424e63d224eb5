"""What the cases of a claim measure, in words.

A quantity follows the arithmetic on the cases, so that a verdict can be explained without each
claim having to describe its own ratio or trend.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from cliquebench.report.judging.estimates import Estimate
from cliquebench.report.text import listed, number


@dataclass(frozen=True)
class Quantity:
    """A quantity of which no more is known than its name, which may be empty."""

    name: str = ""

    @property
    def text(self) -> str:
        return self.name

    def clause(self, value: Estimate) -> str:
        """Returns the statement that the quantity has this value, or "" if it has no wording."""
        return ""

    def over(self, other: "Quantity") -> "Quantity":
        if self.text and self.text == other.text:
            return AgainstPrint()
        return Quantity(f"{self.text} divided by {other.text}" if self.text and other.text else "")

    def joined(self, other: "Quantity") -> "Quantity":
        """Returns the quantity of two sets of cases together."""
        return self if other in (self, Quantity()) else Quantity() if self.text else other

    def of_the_least(self) -> "Quantity":
        """Returns the quantity that results if only the least of the series is kept."""
        return self


@dataclass(frozen=True)
class AgainstPrint(Quantity):
    name: str = "our figure divided by the paper's"

    def clause(self, value: Estimate) -> str:
        return f"our figure is {_amount(value)} times the paper's"


@dataclass(frozen=True)
class Plain(Quantity):
    """A measure of some algorithms. `name` is the measure's label."""

    owners: Sequence[str] = ()
    is_whole_time: bool = False

    @property
    def owner(self) -> str:
        return listed(self.owners, "or")

    @property
    def noun(self) -> str:
        is_plural = self.name.partition(" ")[0].rstrip(",").endswith("s")
        return f"the {'number of ' * is_plural}{self.name}"

    @property
    def text(self) -> str:
        return f"{self.noun} for {self.owner}" if self.owners else self.noun

    def over(self, other: Quantity) -> Quantity:
        if isinstance(other, Plain) and other.name == self.name and other.owners != self.owners:
            return Ratio(above=self, below=other)
        if isinstance(other, Plain) and other.name != self.name and other.owners == self.owners:
            return Quantity(f"{self.noun} divided by {other.noun}")
        return super().over(other)

    def of_the_least(self) -> "Plain":
        best = "the fastest" if self.is_whole_time else "the best"
        return replace(self, owners=[f"{best} of {listed(self.owners)}"])


@dataclass(frozen=True)
class Ratio(Quantity):
    """One measure of an algorithm, divided by the same measure of another."""

    above: Plain = Plain()
    below: Plain = Plain()

    @property
    def text(self) -> str:
        return f"{self.above.text} divided by that for {self.below.owner}"

    def clause(self, value: Estimate) -> str:
        factor = value if value.log >= 0 else value.inverse()
        if self.above.is_whole_time:
            lead = "times as fast as" if value.log >= 0 else "times slower than"
            return f"{self.below.owner} is {_amount(factor)} {lead} {self.above.owner}"
        if abs(value.value - 1) < 5e-5 and not value.is_bound:
            return f"{self.above.text} equals that for {self.below.owner}"
        if value.value >= 2:
            return f"{self.above.text} is {_amount(value)} times that for {self.below.owner}"
        side = "higher" if value.log >= 0 else "lower"
        share = f"{_bound(factor)}{number(100 * abs(value.value - 1))}%"
        return f"{self.above.text} is {share} {side} than for {self.below.owner}"

    def joined(self, other: Quantity) -> Quantity:
        if isinstance(other, Ratio) and other.above == self.above:
            owners = list(dict.fromkeys([*self.below.owners, *other.below.owners]))
            return replace(self, below=replace(self.below, owners=owners))
        return super().joined(other)

    def of_the_least(self) -> "Ratio":
        return replace(self, above=self.above.of_the_least())


@dataclass(frozen=True)
class Trend(Quantity):
    """The factor by which the quantity called `name` changes along a parameter."""

    along: str = ""

    @property
    def text(self) -> str:
        return f"the factor by which {self.name} changes {self.along}"

    def clause(self, value: Estimate) -> str:
        if abs(value.log) < 0.005 and not value.is_bound:
            return f"{self.name} hardly changes {self.along}"
        verb, factor = ("grows", value) if value.log >= 0 else ("falls", value.inverse())
        return f"{self.name} {verb} by a factor of {_amount(factor)} {self.along}"


@dataclass(frozen=True)
class Distance(Quantity):
    """The larger of two values over the smaller. `name` says which two they are."""

    @property
    def text(self) -> str:
        return f"the difference between {self.name}"

    def clause(self, value: Estimate) -> str:
        if value.value >= 2:
            return f"{self.name} differ by a factor of {_amount(value)}"
        return f"{self.name} differ by {_bound(value)}{number(100 * (value.value - 1))}%"


@dataclass(frozen=True)
class Span(Quantity):
    """The greatest value of the quantity called `name`, over its least."""

    @property
    def text(self) -> str:
        return f"the highest value of {self.name}, divided by the lowest"

    def clause(self, value: Estimate) -> str:
        return f"the highest value is {_amount(value)} times the lowest"


def distance_of(quantity: Quantity, ratios: Sequence[Estimate]) -> Quantity:
    """Returns the quantity that results if each ratio is turned so that it is at least 1."""
    if not isinstance(quantity, Ratio):
        return Distance("our figure and the paper's") if quantity == AgainstPrint() else Quantity()
    if all(each.log >= 0 for each in ratios):
        return quantity
    if all(each.log <= 0 for each in ratios):
        return Ratio(above=quantity.below, below=quantity.above)
    return Distance(f"{quantity.above.text} and that for {quantity.below.owner}")


def _bound(value: Estimate) -> str:
    return "at least " if value.or_more else "at most " if value.or_less else ""


def _amount(value: Estimate) -> str:
    return f"{_bound(value)}{number(value.value)}"
