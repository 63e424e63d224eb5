"""The numbers that a paper prints, from its CSV file."""

import csv
import io
from functools import cache
from pathlib import Path
from typing import NamedTuple

from cliquebench.base.errors import InputError, file_error, unknown_name
from cliquebench.base.sources import bundled
from cliquebench.base.units import parse_printed
from cliquebench.harness.config import OWN_PAPERS, text_of
from cliquebench.harness.own_papers import NUMBERS, file_in

_NEEDED, _OVER_A_LIMIT = ("exhibit", "graph", "measure", "value"), ("OOT", "OOM")


class Published(NamedTuple):
    """A printed number: a fact of a graph if `variant` is empty, and else a measure of runs."""

    exhibit: str
    graph: str
    variant: str
    k: str  # empty: the mean over the grid
    tau: str
    threads: str
    measure: str
    value: str
    tolerance: str  # `shown` for a number that is not judged, such as a time
    corrected: str  # the right number, where the printed one is an erratum
    note: str

    @property
    def parameters(self) -> dict[str, int]:
        given = {"k": self.k, "tau": self.tau, "threads": self.threads}
        return {name: int(value) for name, value in given.items() if value}

    def drawn_by(self, tolerance: str) -> str:
        """Returns the variant whose seeds or graphs give this part of its tolerance."""
        return tolerance.partition("seeds of ")[2] or self.variant


@cache
def published_numbers(paper: str) -> list[Published]:
    if paper in OWN_PAPERS:
        path = OWN_PAPERS[paper].file.with_name(NUMBERS)
        return _read_users(path) if path.exists() else []
    path = bundled(f"config/published/{paper}.csv")
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return [Published(**row) for row in csv.DictReader(file)]


def _read_users(path: Path) -> list[Published]:
    """Reads a user's file of printed numbers.

    It may lack some columns, and may come from a spreadsheet.
    """
    text, found = text_of(path), []
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    try:
        header = [name.strip() for name in next(rows, [])]
        for name in set(header) - {"", *Published._fields}:
            raise unknown_name("column", name, Published._fields)
        for row in filter(any, rows):
            if any(row[len(header) :]):
                raise InputError("this row has more cells than the header")
            found.append(
                _checked(dict(zip(header, map(str.strip, row), strict=False)), path.parent)
            )
    except (ValueError, csv.Error) as error:
        raise file_error(path, rows.line_num, str(error)) from None
    return found


def _checked(cells: dict[str, str], folder: Path) -> Published:
    for name in (name for name in _NEEDED if not cells.get(name)):
        raise InputError(f"the {name} is missing")
    row = Published(*(cells.get(name, "") for name in Published._fields))
    if not f"0{row.k}{row.tau}{row.threads}".isdecimal():
        raise InputError("k, tau and threads must be whole numbers")
    for value in {row.value, row.corrected} - {"", *_OVER_A_LIMIT}:
        parse_printed(value)
    return row._replace(graph=file_in(folder, row.graph))
