"""Finds records that contradict each other, so that one of them must be wrong.

Each record confines the true answer of its question to an interval. A count fixes it. A solution
and a bound each give one end. Two records conflict if their intervals do not meet.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cliquebench.harness.records import Record
from cliquebench.problems.lookup import PROBLEMS


class _Finding(NamedTuple):
    least: float
    most: float
    record: Record


def conflicts_among(records: Iterable[Record]) -> list[str]:
    """Returns a sentence for each question on which two of the records disagree."""
    questions: dict[tuple[str, ...], list[_Finding]] = defaultdict(list)
    for record in filter(_answers_for_its_graph, records):
        for k, finding in _findings(record):
            tau = record["params"].get("tau") or 1
            questions[record["problem"], record["digest"], str(tau), k].append(finding)
    said = []
    for (*_, k), findings in questions.items():
        high = max(findings, key=lambda finding: finding.least)
        low = min(findings, key=lambda finding: finding.most)
        if high.least > low.most:
            at = f" at k = {k}" if k else ""
            about = f"{low.record['problem']} of {low.record['graph']}{at}"
            said.append(f"{about} is {_side(low, low.most)}, but {_side(high, high.least)}")
    return said


def _answers_for_its_graph(record: Record) -> bool:
    """Tells whether a record holds an answer for the graph that it names.

    A run with updates does not, because it ends on a different graph.
    """
    is_answer = record["status"] == "ok" and record["value"] is not None
    return is_answer and record["problem"] in PROBLEMS and "update_seconds" not in record["metrics"]


def _findings(record: Record) -> Iterator[tuple[str, _Finding]]:
    """Yields each k that the record says something about, and what it says."""
    problem, value = PROBLEMS[record["problem"]], record["value"] or 0
    k, bound = str(record["params"].get("k") or ""), record["bound"]
    if problem.is_count:
        by_size = record["metrics"].get("counts") if not k else None
        for size, count in by_size.items() if isinstance(by_size, dict) else ():
            yield str(size), _Finding(count, count, record)
        yield k, _Finding(value, value, record)
    elif problem.maximise:
        yield k, _Finding(value, math.inf if bound is None else bound, record)
    else:
        yield k, _Finding(bound or 0, value, record)


def _side(finding: _Finding, end: float) -> str:
    how = (
        "" if finding.least == finding.most else "at least " if end == finding.least else "at most "
    )
    return f"{how}{end} by {finding.record['variant']} on {finding.record['machine']['processor']}"
