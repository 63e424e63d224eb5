"""How a paper's module declares its exhibits and claims."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cliquebench.report.data import Data
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table
from cliquebench.report.judging.rules import Finding

Draw = Callable[[Data], Chart | Table]
Judge = Callable[..., Finding | None]  # None: the runs give no case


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


class Claim(NamedTuple):
    exhibit: str
    what: str
    published: str
    judge: Judge
    readings: Mapping[str, Any]  # by name, what the judge gets after the data

    def findings(self, data: Data) -> dict[str, Finding | None]:
        if not self.readings:
            return {"": self.judge(data)}
        return {name: self.judge(data, choice) for name, choice in self.readings.items()}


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
        self, exhibit: str, what: str, published: str, readings: Mapping[str, Any] | None = None
    ) -> Callable[[Judge], Judge]:
        def add(judge: Judge) -> Judge:
            self.claims.append(Claim(exhibit, what, published, judge, readings or {}))
            return judge

        return add
