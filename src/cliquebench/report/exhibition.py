"""A set of tables and figures that are drawn from records: a paper's, or a comparison's."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from cliquebench.base.schema import OpenChoice, PaperSettings
from cliquebench.harness.comparison import COMPARE
from cliquebench.harness.config import defaults
from cliquebench.harness.studies.study import Snapshot
from cliquebench.harness.tags import with_tag
from cliquebench.report.data import Data, data_of
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Table

Draw = Callable[[Data], Chart | Table]
Drawing = TypeVar("Drawing", bound=Draw)


class Exhibit(NamedTuple):
    name: str
    title: str
    caption: str
    draw: Draw

    @property
    def kinds(self) -> tuple[str, ...]:
        """Returns the extensions of the exhibit's files."""
        return (
            ("csv", "tex") if self.returns is Table else ("png", "pdf", "csv", "tex", "figure.tex")
        )

    @property
    def files(self) -> list[str]:
        return [f"{self.name}.{kind}" for kind in self.kinds]

    @property
    def returns(self) -> type | None:
        """Returns Table or Chart, as the exhibit's function is annotated, or else None.

        The workflow needs this before any run, so it cannot call the function to find out.
        """
        said = inspect.signature(self.draw).return_annotation
        name = getattr(said, "__name__", str(said)).rpartition(".")[2]
        return {"Table": Table, "Chart": Chart}.get(name)


@dataclass(frozen=True)
class Exhibition:
    key: str
    # The variants' names in its exhibits. Their order fixes their look.
    names: dict[str, str] = field(default_factory=dict)
    exhibits: list[Exhibit] = field(default_factory=list, kw_only=True)

    @property
    def settings(self) -> PaperSettings:
        return defaults()["papers"][self.key]

    @property
    def title(self) -> str:
        return self.settings["title"]

    @property
    def variants(self) -> list[str]:
        """Returns all variants that the exhibits may show, with the named ones first.

        A comparison has none.
        """
        grids = self.settings.get("grids", {}).values() if self.key != COMPARE else ()
        listed = (with_tag(spec) for grid in grids for spec in grid.get("algorithms", ()))
        return list(dict.fromkeys([*self.names, *listed]))

    @property
    def choices(self) -> Mapping[str, OpenChoice]:
        """Returns the questions that the paper leaves open, with their possible answers."""
        return self.settings.get("readings", {})

    def data_of(self, snapshot: Snapshot) -> Data:
        return data_of(snapshot, self.names)

    def exhibit(self, name: str, title: str, caption: str) -> Callable[[Drawing], Drawing]:
        """Returns a decorator that adds a table or a figure.

        The decorated function takes `Data`. It must be annotated to return `Table` or `Chart`.

        Parameters
        ----------
        name
            The exhibit's name in the paper's settings, such as "fig1". It also names its files.
        title, caption
            The heading of the exhibit, and the text that explains it.
        """

        def add(draw: Drawing) -> Drawing:
            self.exhibits.append(Exhibit(name, title, caption, draw))
            return draw

        return add
