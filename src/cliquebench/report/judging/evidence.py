"""What a claim is given: an exhibit's runs under one reading, or the paper's own numbers."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

from cliquebench.harness.extensions.authors import twin_of
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Case, Cases, Instance, Place, Source
from cliquebench.report.judging.estimates import Estimate
from cliquebench.report.judging.observations import UNFINISHED, Measured, Observation, Printed
from cliquebench.report.judging.quantities import Plain
from cliquebench.report.judging.readings import Reading
from cliquebench.report.text import counted

Scope = Callable[[PlannedGraph, int], bool]  # whether a claim speaks of this graph and k
OURS, AUTHORS, PRINT = "our runs", "the authors' programs", "the printed numbers"


@dataclass(frozen=True)
class Evidence:
    """The runs of an exhibit, as a claim's function receives them.

    `values` and `ratios` turn the runs into `Cases`. A claim names the paper's algorithms. Where
    the paper leaves a choice open, `reading` says which of our variants stand for them.
    """

    data: Data
    graphs: Mapping[str, PlannedGraph]  # those to judge on
    names: Mapping[str, str]  # of the variants
    measured: Measured
    published: Printed
    reading: Reading
    origin: str = OURS
    scope: Scope = lambda graph, k: True
    on_ask: Callable[[Source], None] = lambda source: None  # called for each source that is read

    def narrowed(self, scope: Scope) -> "Evidence":
        return replace(self, scope=lambda graph, k: self.scope(graph, k) and scope(graph, k))

    def values(self, measure: str, *variants: str, unfinished: Estimate | None = None) -> Cases:
        """Returns the values of a measure, as one case for each variant on each graph and k.

        Parameters
        ----------
        measure
            The measure's name, such as "seconds" or "value".
        *variants
            The algorithms, spelled as in the paper's grids.
        unfinished
            The value for a run that a limit stopped before it reported the measure. By default,
            such a run gives no case.
        """
        found = Cases()
        for variant in variants:
            source = Source(measure, variant)
            self.on_ask(source)
            observations = [
                each._replace(estimate=each.estimate or unfinished)
                if each.why_none == UNFINISHED
                else each
                for each in self._observations(source)
            ]
            own = self._cases(observations, self._name_as_read(source))
            found += replace(own, sources=frozenset([source]))
        names = (self._name_as_read(Source(measure, variant)) for variant in variants)
        owners = [name.partition(",")[0] for name in names]
        is_whole_time = measure in ("seconds", "update_seconds", "update_and_edit_seconds")
        quantity = Plain(self.data.measure(measure).label, owners, is_whole_time)
        return replace(found, quantity=quantity)

    def ratios(self, measure: str, above: str, below: str) -> Cases:
        """Returns the ratio between two variants, as one case for each graph and k.

        Parameters
        ----------
        measure
            The measure's name, such as "seconds" or "value".
        above, below
            The variants in the numerator and in the denominator. For example, `ratios("seconds",
            "hg", "lp")` is above 1 where "lp" is faster.
        """
        return self.values(measure, above).named(None) / self.values(measure, below).named(None)

    def leads(self, measure: str, fast: str, *rivals: str) -> Cases:
        """Returns each rival's value divided by that of `fast`, as a series for each rival."""
        return self.values(measure, *rivals) / self.values(measure, fast).named(None)

    def facts(self, measure: str) -> Cases:
        """Returns a statistic of the graphs, such as "m", as a case for each graph that has it."""
        self.on_ask(Source(measure))
        found = [
            Case(
                Place(graph["label"], name),
                Estimate.exactly(value),
                frozenset([Instance(name, name)]),
            )
            for name, graph in self.graphs.items()
            if (value := self._fact(graph, measure)) is not None and self.scope(graph, 0)
        ]
        quantity = Plain(self.data.measure(measure).label)
        return Cases(tuple(found), sources=frozenset([Source(measure)]), quantity=quantity)

    def printed(self) -> "Evidence":
        """Returns the paper's own numbers in place of the runs."""
        return replace(self, origin=PRINT, on_ask=lambda source: None)

    @property
    def is_printed(self) -> bool:
        return self.origin == PRINT

    def name_of(self, variant: str) -> str:
        return self.names.get(variant, variant)

    def _name_as_read(self, source: Source) -> str:
        """Returns the name of the variant that stands for the paper's under this reading."""
        return self.names.get(self.reading.resolve(source).variant) or self.name_of(source.variant)

    def edges_of(self, case: Case) -> int:
        return self.graphs[next(iter(case.rests_on)).family].get("m", 0)

    def _fact(self, graph: PlannedGraph, measure: str) -> Any:
        if not self.is_printed:
            return cast(Mapping[str, Any], graph).get(measure)
        own = (o for o in self.published.of(measure, "") if o.instance.family == graph["graph"])
        return next((each.estimate.value for each in own if each.estimate), None)

    def _observations(self, source: Source) -> list[Observation]:
        self.data.measure(source.measure)
        if self.is_printed:
            return self.published.of(*source)
        measure, variant = self.reading.resolve(source)
        if self.origin == AUTHORS:
            return self.measured.of(measure, twin_of(source.variant) or "")
        return self.measured.of(measure, variant)

    def _cases(self, observations: list[Observation], name: str) -> Cases:
        wanted = [
            each
            for each in observations
            if (graph := self.graphs.get(each.instance.family))
            and self.scope(graph, each.instance.k)
        ]
        found = [
            Case(o.place, o.estimate, frozenset([o.instance]), o.runs) for o in wanted if o.estimate
        ]
        lacking = [each for each in wanted if not each.estimate]
        causes = Counter(each.why_none for each in lacking)
        return Cases(
            tuple(found),
            tuple(
                f"Left out, as {why}: {counted(n, 'run')} of {name}." for why, n in causes.items()
            ),
            lost=frozenset(each.instance for each in lacking if each.why_none == UNFINISHED),
            is_unrun=not wanted,
        ).named(name)
