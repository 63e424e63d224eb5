"""A printed number against the measured one."""

import math
import statistics
from typing import Any, NamedTuple

from cliquebench.base.units import parse_printed
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import MARKS, NOT_RUN, Data, Published
from cliquebench.report.judging.estimates import quantile
from cliquebench.report.text import is_absent, number

MATCH, CLOSE, DIFFERS = "match", "close", "differs"
SHOWN = "shown"  # beside ours on the page, but not judged
BY_SEEDS = "seeds"
_FEWEST_SEEDS = 3
_SEEDS_CONFIDENCE = 0.99  # a table has up to 120 such numbers
_LEAST_SPREAD = 1  # seeds that all give one count cannot rule out the next


class Comparison(NamedTuple):
    verdict: str
    measured: Any
    note: str
    tolerance: float | None = None


def parameters(row: Published) -> dict[str, int]:
    return {name: int(value) for name, value in (("k", row.k), ("tau", row.tau)) if value}


def compare(row: Published, data: Data, graph: PlannedGraph) -> Comparison:
    measured = data.measured(graph, row.measure, row.variant, **parameters(row))
    has_none = is_absent(measured) or isinstance(measured, str)
    if row.tolerance == SHOWN or row.value in MARKS.values():
        return Comparison(SHOWN, None if "missing" in graph else measured, "")
    if graph.get("eased"):
        return Comparison(NOT_RUN, None, f"This scale draws other graphs, with {graph['eased']}.")
    if has_none:
        cause = graph.get("missing") or (measured if isinstance(measured, str) else "no result")
        return Comparison(NOT_RUN, None, f"{cause[0].upper()}{cause[1:]}.")
    printed = parse_printed(row.corrected or row.value)
    gap = abs(measured - printed.value) - printed.rounding
    if gap <= 1e-9:
        return Comparison(MATCH, measured, "")
    tolerance = _tolerance(row, printed.value, data, graph)
    off = f"Off by {number(abs(measured - printed.value))}"
    if tolerance is None:
        return Comparison(SHOWN, measured, f"{off}. Too few seeds were run to give a tolerance.")
    if not tolerance:
        return Comparison(DIFFERS, measured, f"{off}.")
    source = "from the spread over seeds" if row.tolerance == BY_SEEDS else "for ties"
    note = f"{off}, with a tolerance of {number(tolerance)} {source}."
    if gap > tolerance:
        return Comparison(DIFFERS, measured, note, tolerance)
    if tolerance >= abs(printed.value):
        return Comparison(SHOWN, measured, f"{note} That is too wide to judge it.", tolerance)
    return Comparison(CLOSE, measured, note, tolerance)


def _tolerance(row: Published, printed: float, data: Data, graph: PlannedGraph) -> float | None:
    if row.tolerance != BY_SEEDS:
        allowed = [
            abs(printed) * float(part[:-1]) / 100 if part.endswith("%") else float(part)
            for part in filter(None, row.tolerance.split("|"))
        ]
        return max(allowed, default=0)
    runs = data.where(graph=graph["graph"], variant=row.variant, status="ok", **parameters(row))
    draws = runs.column(row.measure).dropna().tolist()
    if len(draws) < _FEWEST_SEEDS:
        return None
    spread = statistics.stdev(draws) * math.sqrt(1 + 1 / len(draws))  # the paper's is one more draw
    return max(quantile(len(draws) - 1, _SEEDS_CONFIDENCE) * spread, _LEAST_SPREAD)
