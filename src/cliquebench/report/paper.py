"""How a paper's module declares its exhibits and claims."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from cliquebench.base.measures import MEASURES, Measure
from cliquebench.harness.config import OWN_PAPERS
from cliquebench.harness.studies.study import Snapshot
from cliquebench.report.data import Data
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.judging.cases import Cases
from cliquebench.report.judging.claims import Claim
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.judging.observations import Measured, Printed
from cliquebench.report.judging.readings import Reading
from cliquebench.report.judging.rules import Rule

Gather = Callable[[Evidence], Cases]


@dataclass(frozen=True)
class Paper(Exhibition):
    """A paper's exhibits and claims, which the decorators `exhibit` and `claim` add.

    Parameters
    ----------
    key
        The paper's key, as in its `paper.yaml`.
    names
        Maps variants to their display names. Their order fixes their colours and markers.
    measures
        Maps the name of each of the paper's own counters to its `Measure`. Give it by keyword.
    """

    derive: Callable[[Data], Data] = lambda data: data  # computes the paper's own measures
    measures: Mapping[str, Measure] = field(default_factory=dict)  # the paper's own measures
    counters: Collection[str] = ()  # variants whose answer is a figure of the graph
    quoted: Collection[str] = ()  # algorithms that the paper has numbers of, but does not run
    # By exhibit, the graphs that we chose where the paper names none. They count as others.
    guessed: Mapping[str, Collection[str]] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)

    @property
    def reading(self) -> Reading:
        """Returns the reading that gives every open question its declared answer."""
        return Reading(self.choices)

    def prepare(self, data: Data) -> Data:
        return self.derive(replace(data, measures={**MEASURES, **self.measures}))

    def data_of(self, snapshot: Snapshot) -> Data:
        return self.prepare(super().data_of(snapshot))

    def evidence(self, data: Data) -> Evidence:
        graphs = {graph["graph"]: graph for graph in data.present}
        measured = Measured(data, over_seeds=self.key in OWN_PAPERS)
        return Evidence(data, graphs, self.names, measured, Printed(data), self.reading)

    def claim(
        self, exhibits: str, what: str, published: str, rule: Rule, **settings: Any
    ) -> Callable[[Gather], Gather]:
        """Returns a decorator that adds a claim.

        The decorated function takes `Evidence`, and returns the `Cases` on which the claim is
        judged.

        Parameters
        ----------
        exhibits
            The exhibit whose runs are used. With several names, separated by spaces, the claim is
            added to each.
        what
            The claim as a sentence.
        published
            How strongly the paper states it, such as "on every graph".
        rule
            The rule that turns the cases into a verdict, such as `always(ABOVE_ONE)`.
        **settings
            Further fields of `Claim`. `name` is the claim's key in the LaTeX macros.
        """

        def add(gather: Gather) -> Gather:
            for exhibit in exhibits.split():
                claim = Claim(self.key, exhibit, what, published, rule, gather, **settings)
                self.claims.append(claim)
            return gather

        return add
