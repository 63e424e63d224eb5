"""What a user may say about a file, to overrule what would be detected."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cliquebench.base.errors import InputError

STANDARD_INPUT = "-"


class Hints(NamedTuple):
    format: str | None = None
    columns: tuple[str, str] | None = None  # by name, or by number from 1
    label: str | None = None  # the nodes' attribute that names them
    min_weight: float | None = None  # an edge of less weight is left out
    weight: str | None = None  # the column or attribute that holds the weights

    @property
    def threshold(self) -> str:
        """Returns what follows the name of a graph whose light edges were left out, or nothing."""
        if self.min_weight is None:
            return ""
        name = "weight" if self.weight is None else self.weight
        return f" ({'column ' * name.isdecimal()}{name} ≥ {self.min_weight:.15g})"


def checked_hints(
    format: str | None = None,
    columns: str | Sequence[object] | None = None,
    label: str | None = None,
    min_weight: float | None = None,
    weight: str | int | None = None,
) -> Hints:
    ends = _two_names(columns) if columns else None
    if format:
        from cliquebench.formats.registry import find_format  # which imports all the readers

        found = find_format(format)
        if ends and not found.has_columns:
            raise InputError(f"columns are for edge lists, not for the format {found.name}")
        format = found.name
    if min_weight is None and weight is not None:
        raise InputError("--weight only says which column --min-weight is about. Give that too.")
    if min_weight is not None:
        min_weight = _finite(min_weight)
    return Hints(format or None, ends, label, min_weight, None if weight is None else str(weight))


def _two_names(columns: str | Sequence[object]) -> tuple[str, str]:
    given = columns.split(",") if isinstance(columns, str) else columns
    names = [str(name).strip() for name in given]
    if len(set(names)) != 2 or len(names) != 2:
        shown = ",".join(names)
        raise InputError(f"columns must name two, like source,target or 2,3; not '{shown}'")
    return names[0], names[1]


def _finite(given: float) -> float:
    try:
        if math.isfinite(given):
            return float(given)
    except TypeError:
        pass
    raise InputError(f"--min-weight must be a finite number, not {given!r}")
