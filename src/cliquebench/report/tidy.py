"""All records as one tidy table, with a row for each run."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from cliquebench.harness.folder import Folder
from cliquebench.harness.records import Record, read_records
from cliquebench.harness.tags import tag_of
from cliquebench.harness.validity import InForce
from cliquebench.report.text import write_csv

_FIRST = [
    "format", "problem", "algorithm", "variant", "k", "tau", "graph", "n", "m", "seed", "threads",
    "repeat", "status", "value", "bound", "seconds", "seconds_min", "seconds_max", "timings",
    "peak_memory_mb", "baseline_memory_mb", "verified", "stale", "message",
]  # fmt: skip
_NESTED = ["metrics", "limits", "machine", "versions"]
_EXACT = {"value", "bound", "certified_bound", "k", "tau", "verified"}  # floats would lose digits


def records_in(folder: Folder) -> Iterator[tuple[str, Record]]:
    """Yields all records, with the stale ones marked.

    A record whose key has a dot was merged from elsewhere, and local campaigns never use it.
    """
    in_force = InForce(folder)
    for key, record in read_records(folder.runs):
        yield key, {**record, "stale": "." not in key and in_force.is_stale(record)}


def flat(key: str, record: Record) -> dict[str, Any]:
    """Returns the record as one flat row, with a field for each parameter and numeric metric."""
    fields = {name: value for name, value in record.items() if name != "params"}
    params = {
        f"option_{name}" if name in fields or name == "tag" else name: value
        for name, value in record["params"].items()
    }
    added = {"key": key, "tag": tag_of(record["variant"])}
    row = {**dict.fromkeys(_FIRST), **params, **fields, **added}
    return row | {
        f"metric_{name}" if name in row else name: value
        for name, value in record["metrics"].items()
        if isinstance(value, int | float)
    }


def frame_of(rows: Iterable[dict[str, Any]], columns: Iterable[str] = _FIRST) -> pd.DataFrame:
    rows = list(rows)
    names = list(dict.fromkeys([*columns, *(name for row in rows for name in row)]))
    return pd.DataFrame(
        {
            name: pd.Series(
                [row.get(name) for row in rows], dtype=object if name in _EXACT else None
            )
            for name in names
        }
    )


def read_table(records: Iterable[tuple[str, Record]]) -> pd.DataFrame:
    return frame_of(flat(key, record) for key, record in records)


def write_table(folder: Folder) -> None:
    write_records(folder.results / "runs.csv", records_in(folder))


def write_records(path: Path, records: Iterable[tuple[str, Record]]) -> None:
    rows = [flat(key, record) for key, record in records]
    rows.sort(key=lambda row: [row["problem"], row["graph"], row["variant"], row["k"] or 0])
    others = {name for row in rows for name in row} - {*_FIRST, *_NESTED}
    header = [*_FIRST, *sorted(others), *_NESTED]
    cells = (
        [json.dumps(row[name]) if name in _NESTED else row.get(name) for name in header]
        for row in rows
    )
    write_csv(path, header, cells)
