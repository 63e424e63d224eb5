"""The cases of a claim as a page lists them, each with the filter that finds its runs."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from cliquebench.report.data import Data, Row
from cliquebench.report.judging.score import Score
from cliquebench.report.text import number

_FILTERS = {
    "graph": "instance",
    "algorithm": "variant",
    "k": "k",
    "tau": "tau",
    "threads": "threads",
}


class ShownCase(NamedTuple):
    name: str
    value: str
    interval: str
    printed: str  # the same figure from the paper's own numbers
    runs: Mapping[str, Sequence[str]]  # the filter that finds them; empty if it needs no run


def cases_of(score: Score, data: Data) -> Iterator[ShownCase]:
    if not score.finding:
        return
    cases, unit = score.finding.cases, score.finding.unit
    printed = score.printed.cases if score.printed else ()
    in_the_paper = {case.place: unit.show(case.estimate) for case in printed}
    by_key = {row["key"]: row for row in data.rows}
    for name, case in zip(cases.names(cases), cases, strict=True):
        low, high = (number(end) for end in sorted(map(unit.of, case.estimate.noise)))
        interval = "" if low == high else f"{low} to {high}"
        runs = [by_key[key] for key in case.runs]
        wanted = {"exhibit": [f"{score.paper}/{score.exhibit}"], **_filter_of(runs)} if runs else {}
        value = unit.show(case.estimate)
        yield ShownCase(name, value, interval, in_the_paper.get(case.place, ""), wanted)


def _filter_of(runs: Sequence[Row]) -> dict[str, list[str]]:
    found = {name: sorted({run[column] for run in runs}) for name, column in _FILTERS.items()}
    return {name: list(map(str, values)) for name, values in found.items() if any(values)}
