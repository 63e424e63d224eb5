"""How a paper's module declares its exhibits and claims."""

import inspect
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from cliquebench.base.measures import MEASURES, Measure
from cliquebench.harness.config import defaults
from cliquebench.harness.studies.study import Snapshot
from cliquebench.report.data import Data, data_of
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table
from cliquebench.report.judging.cases import Cases
from cliquebench.report.judging.claims import Claim
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.judging.observations import Measured, Printed
from cliquebench.report.judging.readings import Reading
from cliquebench.report.judging.rules import Rule

Draw = Callable[[Data], Chart | Table]
Gather = Callable[[Evidence], Cases]


class Exhibit(NamedTuple):
    name: str
    title: str
    caption: str
    draw: Draw

    @property
    def kinds(self) -> tuple[str, ...]:
        """The extensions of its files."""
        is_table = inspect.signature(self.draw).return_annotation is Table
        return ("csv", "tex") if is_table else ("png", "pdf", "csv", "tex")


@dataclass(frozen=True)
class Paper:
    key: str
    names: dict[str, str]  # the variants' names in the paper; their order fixes their look
    derive: Callable[[Data], Data] = lambda data: data  # computes the paper's own measures
    measures: Mapping[str, Measure] = field(default_factory=dict)  # which are declared here
    counters: Collection[str] = ()  # variants whose answer is a figure of the graph
    quoted: Collection[str] = ()  # algorithms that the paper has numbers of, but does not run
    # By exhibit, the graphs that we chose where the paper names none. They count as others.
    guessed: Mapping[str, Collection[str]] = field(default_factory=dict)
    exhibits: list[Exhibit] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)

    @property
    def reading(self) -> Reading:
        """The declared one."""
        return Reading(defaults()["papers"][self.key].get("readings", {}))

    def prepare(self, data: Data) -> Data:
        return self.derive(replace(data, measures={**MEASURES, **self.measures}))

    def data_of(self, snapshot: Snapshot) -> Data:
        return self.prepare(data_of(snapshot, self.names))

    def evidence(self, data: Data) -> Evidence:
        graphs = {graph["graph"]: graph for graph in data.present}
        return Evidence(data, graphs, self.names, Measured(data), Printed(data), self.reading)

    def exhibit(self, name: str, title: str, caption: str) -> Callable[[Draw], Draw]:
        def add(draw: Draw) -> Draw:
            self.exhibits.append(Exhibit(name, title, caption, draw))
            return draw

        return add

    def claim(
        self, exhibits: str, what: str, published: str, rule: Rule, **settings: Any
    ) -> Callable[[Gather], Gather]:
        """Adds a claim to each of the `exhibits`, whose names are separated by spaces.

        The decorated function gathers its cases. `settings` are the further fields of `Claim`.
        """

        def add(gather: Gather) -> Gather:
            for exhibit in exhibits.split():
                claim = Claim(self.key, exhibit, what, published, rule, gather, **settings)
                self.claims.append(claim)
            return gather

        return add
