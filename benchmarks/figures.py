"""The raw figures of a benchmark, and the file that keeps them."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from cliquebench.base.files import write_json

FORMAT = 1


class Figure(NamedTuple):
    suite: str
    what: str
    name: str  # of a contender or a measure, if the row has several values
    value: float
    target: str = ""
    met: bool | None = None


def write_figures(path: Path, conditions: Mapping[str, object], figures: Iterable[Figure]) -> None:
    rows = [figure._asdict() for figure in figures]
    write_json(path, {"format": FORMAT, **conditions, "figures": rows})
