"""How a paper's module declares its exhibits and claims."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebench.report.charts import Chart
from cliquebench.report.data import Data
from cliquebench.report.tables import Table

HOLDS, PARTLY, FAILS = "holds", "partly", "fails"
CAUSES = ("open choice", "our implementation", "the data", "the machine", "the paper")


class Finding(NamedTuple):
    verdict: str
    measured: str


Draw = Callable[[Data], Chart | Table]
Judge = Callable[[Data], Finding | None]  # None: the runs that it needs have no result


class Exhibit(NamedTuple):
    name: str
    title: str
    caption: str
    draw: Draw


class Claim(NamedTuple):
    exhibit: str
    what: str
    published: str
    judge: Judge
    reason: str  # why it does not hold, where it does not: one of CAUSES, a colon, and the evidence


@dataclass(frozen=True)
class Paper:
    key: str
    names: dict[str, str]  # the variants' names in the paper; their order fixes their look
    derive: Callable[[Data], Data] = lambda data: data  # adds the paper's own measures
    exhibits: list[Exhibit] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)

    def exhibit(self, name: str, title: str, caption: str) -> Callable[[Draw], Draw]:
        def add(draw: Draw) -> Draw:
            self.exhibits.append(Exhibit(name, title, caption, draw))
            return draw

        return add

    def claim(
        self, exhibit: str, what: str, published: str, reason: str
    ) -> Callable[[Judge], Judge]:
        def add(judge: Judge) -> Judge:
            self.claims.append(Claim(exhibit, what, published, judge, reason))
            return judge

        return add
