"""Compares a number that a paper prints with the measured one."""

import math
import statistics
from typing import Any, NamedTuple

from cliquebench.base.measures import GRAPH
from cliquebench.base.units import parse_printed
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import MARKS, Data
from cliquebench.report.judging import coverage
from cliquebench.report.judging.cases import Source
from cliquebench.report.judging.estimates import quantile
from cliquebench.report.judging.rules import UNCLEAR
from cliquebench.report.judging.score import THE_PAPERS, Score
from cliquebench.report.paper import Paper
from cliquebench.report.published import Published
from cliquebench.report.text import counted, is_absent, number

MATCH, CLOSE, DIFFERS, ERRATUM = "match", "close", "differs", "erratum"
SHOWN = "shown"  # beside ours on the page, but not judged
_OTHER_INPUT = "another input"  # as a tolerance: the paper's graph is known not to be quite ours
_FEWEST_DRAWS = 3
_CONFIDENCE = 0.99  # a table has up to 120 numbers with a tolerance from draws
_LEAST_SPREAD = 1.0  # seeds that all give one count cannot rule out the next


class Comparison(NamedTuple):
    verdict: str
    note: str = ""
    allowed: tuple[float, float] | None = None  # the printed values that would be close


def judge_number(paper: Paper, row: Published, data: Data, graph: PlannedGraph) -> Score | None:
    """Returns the row of a printed number, or None for one that is only shown and was not run."""
    source = paper.reading.resolve(Source(row.measure, row.variant))
    measured = data.measured(graph, source.measure, source.variant, **row.parameters)
    is_shown = row.tolerance == SHOWN or row.value in MARKS.values()
    if is_shown and ("missing" in graph or measured is None):
        return None
    score = Score(
        paper.key, row.exhibit, "number", _what(paper, row, data, graph), THE_PAPERS, row.value
    )
    score = score._replace(
        about=GRAPH if row.variant in paper.counters else data.measure(row.measure).about
    )
    if not is_shown and (is_absent(measured) or isinstance(measured, str)):
        cause = graph.get("missing") or measured or "no result"
        return score._replace(note=f"{cause[0].upper()}{cause[1:]}. {row.note}".strip())
    if is_shown:
        found = Comparison(SHOWN)
    elif row.corrected and _compare(
        paper.key, row, row.corrected, measured, data, graph
    ).verdict in (MATCH, CLOSE):
        found = Comparison(ERRATUM)
    elif row.measure == "n":
        measured, found = _compare_vertices(row, graph)
    else:
        found = _compare(paper.key, row, row.value, measured, data, graph)
    low, high = (round(end, 3) for end in found.allowed) if found.allowed else (None, None)
    notes = [
        found.note,
        row.note * (found.verdict == ERRATUM or not row.corrected),
        graph.get("caveat", ""),
    ]
    return score._replace(
        measured=str(measured) if isinstance(measured, int) else _in_full(measured, row.value),
        verdict=found.verdict,
        note=" ".join(filter(None, notes)),
        low=low,
        high=high,
        coverage="its own ensemble" if "family" in graph else "its own graph",
    )


def _in_full(measured: Any, printed: str) -> str:
    """Shows a mean with as many decimals as the printed number has."""
    decimals = len(printed.partition(".")[2])
    return (
        f"{measured:,.{decimals}f}"
        if decimals and printed[-1].isdigit() and isinstance(measured, float) and measured >= 1
        else number(measured)
    )


def _what(paper: Paper, row: Published, data: Data, graph: PlannedGraph) -> str:
    is_count = row.variant in paper.counters
    is_alone = {each.variant for each in data.published} <= {"", row.variant}
    parts = [
        graph["label"],
        "" if is_count or is_alone else paper.names.get(row.variant, row.variant),
        *(f"{name.replace('tau', 'τ')} = {value}" for name, value in row.parameters.items()),
    ]
    label = "number of k-cliques" if is_count else data.measure(row.measure).label
    is_mean = row.variant and not row.k and data.runs.k.nunique() > 1
    return f"{', '.join(filter(None, parts))}: {label}{' (mean)' if is_mean else ''}"


def _compare_vertices(row: Published, graph: PlannedGraph) -> tuple[int, Comparison]:
    """Compares the printed number of vertices with ours, and returns our count and the result.

    A paper may also count the vertices without an edge, which not every file lists.
    """
    printed, with_edge = parse_printed(row.value), graph["n"]
    in_file = graph.get("n_in_file", with_edge)
    for count, note in ((with_edge, ""), (in_file, f"Of these, {with_edge:,} have an edge.")):
        if abs(count - printed.value) <= printed.rounding:
            return count, Comparison(MATCH, note)
    if printed.value > in_file:
        more = counted(round(printed.value - in_file), "vertex", "vertices")
        why = f"The paper has {more} more. Our copy cannot tell whether these have no edge."
        return in_file, Comparison(UNCLEAR, why)
    return with_edge, Comparison(DIFFERS, f"Off by {number(abs(with_edge - printed.value))}.")


def _compare(
    paper: str, row: Published, text: str, measured: float, data: Data, graph: PlannedGraph
) -> Comparison:
    printed = parse_printed(text)
    if abs(measured - printed.value) <= printed.rounding + 1e-9:
        return Comparison(MATCH)
    off = f"Off by {number(abs(measured - printed.value))}."
    if not row.tolerance:
        return Comparison(DIFFERS, off)
    parts = row.tolerance.split("|")
    ranges = [
        _range(paper, part, row, measured, data, graph) for part in parts if part != _OTHER_INPUT
    ]
    known = [each for each in ranges if each]
    low, high = (
        min((r[0] for r in known), default=measured),
        max((r[1] for r in known), default=measured),
    )
    is_close = low - printed.rounding <= printed.value <= high + printed.rounding
    if not is_close and len(known) < len(ranges):
        return Comparison(UNCLEAR, f"{off} Too few runs were drawn to give a tolerance.")
    causes = " and ".join(dict.fromkeys(each[2] for each in known))
    note = f"{off} By {causes}, {number(low)} to {number(high)} would be close."
    if is_close and high - low >= 2 * abs(printed.value):
        return Comparison(UNCLEAR, f"{note} That is too wide to judge it.", (low, high))
    beyond = UNCLEAR if _OTHER_INPUT in parts else DIFFERS
    return Comparison(CLOSE if is_close else beyond, note, (low, high))


def _range(
    paper: str, tolerance: str, row: Published, measured: float, data: Data, graph: PlannedGraph
) -> tuple[float, float, str] | None:
    """Returns the values that one part of a tolerance allows and its cause, if that is known.

    A part is a stated amount or percentage, `seeds` or `seeds of VARIANT`, or `ensemble`.
    """
    if tolerance[0].isdigit():
        amount = float(tolerance.removesuffix("%"))
        amount *= abs(measured) / 100 if tolerance.endswith("%") else 1
        return measured - amount, measured + amount, "the stated tolerance"
    draws = data.draws(graph, row.measure, row.drawn_by(tolerance), **row.parameters)
    if len(draws) < _FEWEST_DRAWS:
        return None
    is_mean = tolerance == "ensemble"  # then the printed number is a mean over other draws
    theirs = (
        max(g.get("instances", 1) for g in coverage.grids_of(paper, row.exhibit)) if is_mean else 1
    )
    deviation = statistics.stdev(draws) * math.sqrt(1 / theirs + 1 / len(draws))
    least = _LEAST_SPREAD
    if is_mean:  # if all draws agree, this share of either sample can still be off by one
        least = 0 if deviation else -math.log(1 - _CONFIDENCE) * (1 / theirs + 1 / len(draws))
    spread = max(quantile(len(draws) - 1, _CONFIDENCE) * deviation, least)
    mean = statistics.fmean(draws)
    cause = f"the spread of {len(draws)} {'graphs' if is_mean else 'seeds'}"
    return min(mean, measured) - spread, max(mean, measured) + spread, cause
