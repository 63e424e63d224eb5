"""A set of tables and figures that are drawn from records: a paper's, or a comparison's."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebench.harness.studies.study import Snapshot
from cliquebench.report.data import Data, data_of
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table

Draw = Callable[[Data], Chart | Table]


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
class Exhibition:
    key: str
    names: dict[str, str]  # the variants' names in its exhibits; their order fixes their look
    exhibits: list[Exhibit] = field(default_factory=list, kw_only=True)

    def data_of(self, snapshot: Snapshot) -> Data:
        return data_of(snapshot, self.names)

    def exhibit(self, name: str, title: str, caption: str) -> Callable[[Draw], Draw]:
        def add(draw: Draw) -> Draw:
            self.exhibits.append(Exhibit(name, title, caption, draw))
            return draw

        return add
