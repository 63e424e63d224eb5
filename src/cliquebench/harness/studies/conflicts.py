"""Exact answers to one question that differ. One of them is wrong."""

from collections import defaultdict
from collections.abc import Iterable

from cliquebench.harness.records import Record
from cliquebench.problems.lookup import PROBLEMS


def conflicts_among(records: Iterable[Record]) -> list[str]:
    """Counts are exact, and so is a solution that meets its bound."""
    answers: dict[tuple[object, ...], dict[int | None, Record]] = defaultdict(dict)
    for record in records:
        is_count = record["problem"] in PROBLEMS and PROBLEMS[record["problem"]].is_count
        if record["status"] == "ok" and (is_count or record["bound"] == record["value"]):
            params, goal = record["params"], "" if is_count else record["algorithm"]
            question = (
                record["problem"],
                goal,
                record["digest"],
                params.get("k"),
                params.get("tau"),
            )
            answers[tuple(map(str, question))].setdefault(record["value"], record)
    return [_described(list(found.values())) for found in answers.values() if len(found) > 1]


def _described(records: list[Record]) -> str:
    first = records[0]
    k = f" at k = {first['params']['k']}" if first["params"].get("k") else ""
    sides = (f"{r['value']} by {r['variant']} on {r['machine']['processor']}" for r in records)
    return f"{first['problem']} of {first['graph']}{k} is {', but '.join(sides)}"
