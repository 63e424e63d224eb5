"""A study's records for the page's script, with the command that repeats each.

Every field travels as JSON text, so that no count loses digits, and each text is given once.
"""

import json
import shlex
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypedDict

from cliquebench.harness.extensions.authors import is_authors
from cliquebench.harness.records import Record
from cliquebench.problems.lookup import PROBLEMS, algorithms_of
from cliquebench.report.data import MARKS
from cliquebench.report.pages.sections import Shown


class RunList(TypedDict):
    fields: list[str]  # those that start with `_` are no part of the record
    texts: list[str]
    rows: list[list[int]]  # for each field, a place in `texts`


def command_of(record: Record, graph: str, flags: Sequence[str], root: Path) -> str:
    """Returns the command that repeats a run in the campaign's folder `root`, or in a copy."""
    name, colon, options = record["variant"].partition(":")
    algorithm = name.partition("@")[0]
    words = ["cliquebench", record["problem"], graph, "--algo", algorithm + colon + options]
    limits = record["limits"]
    given = {
        "-k": record["params"].get("k"),
        "--tau": record["params"].get("tau"),
        "--seed": record["seed"],
        "--threads": record["threads"],
        "--time-limit": limits["seconds"] and f"{limits['seconds']:g}s",
        "--memory-limit": limits["memory_mb"] and f"{limits['memory_mb']:.0f}M",
    }
    words += [word for flag, value in given.items() if value for word in (flag, str(value))]
    words += _needed(flags, record["problem"], algorithm)
    return shlex.join(_relative(word, root) for word in words)


def _needed(flags: Sequence[str], problem: str, algorithm: str) -> Iterator[str]:
    """Yields the campaign's flags that this algorithm needs on any machine."""
    for flag, value in zip(flags[::2], flags[1::2], strict=False):
        if flag == "--authors":
            is_needed = is_authors(algorithm) and algorithm.endswith(value.partition("=")[0])
        elif flag == "--plugin":
            known = algorithms_of(problem).get(algorithm) if problem in PROBLEMS else None
            is_needed = not known or known.is_users
        else:
            is_needed = flag != "--mirror"
        if is_needed:
            yield from (flag, value)


def _relative(word: str, root: Path) -> str:
    inside = word.removeprefix(f"{root}/")
    return f"./{inside}" if inside != word else word


def run_list(exhibits: Iterable[Shown], root: Path) -> RunList:
    rows: dict[str, dict[str, object]] = {}
    stems: dict[str, list[str]] = {}
    variants: dict[str, dict[str, None]] = {}
    for shown in exhibits:
        plan, drawn = shown.snapshot["plan"], {row["key"]: row for row in shown.data.rows}
        labels = {graph["graph"]: graph["label"] for graph in plan["graphs"]}
        as_drawn = {
            run["variant"]: drawn[run["key"]] for run in plan["runs"] if run["key"] in drawn
        }
        for run in plan["runs"]:
            key, graph, row = run["key"], run["graph"], as_drawn.get(run["variant"], run)
            if record := shown.snapshot["records"].get(key):
                stems.setdefault(key, []).append(shown.stem)
                series = row.get("series", run["variant"])
                variants.setdefault(key, {}).update(dict.fromkeys([series, row["variant"]]))
                rows[key] = rows.get(key) or {
                    **record,
                    "_exhibits": stems[key],
                    "_graph": graph,
                    "_label": labels[graph],
                    "_name": series,
                    "_k": run["k"],
                    "_tau": run["tau"],
                    "_mark": MARKS.get(record["status"], ""),
                    "_command": command_of(record, graph, plan.get("flags", []), root),
                }
                rows[key]["_algorithms"] = list({**variants[key], run["variant"]: None})
    return _packed(list(rows.values()))


def _packed(rows: Sequence[dict[str, object]]) -> RunList:
    fields = list(dict.fromkeys(field for row in rows for field in row))
    texts: dict[str, int] = {}
    encode = json.JSONEncoder(ensure_ascii=False).encode
    places = [
        [texts.setdefault(encode(row.get(field)), len(texts)) for field in fields] for row in rows
    ]
    return {"fields": fields, "texts": list(texts), "rows": places}
