"""A study's records for the page's script, with the command that repeats each.

Every field travels as JSON text, so that no count loses digits, and each text is given once.
"""

import json
import shlex
from collections.abc import Iterable
from typing import TypedDict

from cliquebench.harness.records import Record
from cliquebench.harness.studies.study import Snapshot


class RunList(TypedDict):
    fields: list[str]  # those that start with `_` are no part of the record
    texts: list[str]
    rows: list[list[int]]  # for each field, a place in `texts`


def command_of(record: Record, graph: str, flags: list[str]) -> str:
    name, colon, options = record["variant"].partition(":")
    words = [
        "cliquebench",
        record["problem"],
        graph,
        "--algo",
        name.partition("@")[0] + colon + options,
    ]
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
    return shlex.join([*words, *flags])


def run_list(snapshots: Iterable[Snapshot]) -> RunList:
    rows: dict[str, dict[str, object]] = {}
    exhibits: dict[str, list[str]] = {}
    for snapshot in snapshots:
        plan = snapshot["plan"]
        labels = {graph["graph"]: graph["label"] for graph in plan["graphs"]}
        for run in plan["runs"]:
            key, graph = run["key"], run["graph"]
            if record := snapshot["records"].get(key):
                exhibits.setdefault(key, []).append(f"{plan['paper']}/{plan['exhibit']}")
                rows[key] = rows.get(key) or {
                    **record,
                    "_exhibits": exhibits[key],
                    "_graph": graph,
                    "_label": labels[graph],
                    "_k": run["k"],
                    "_command": command_of(record, graph, plan.get("flags", [])),
                }
    fields = list(dict.fromkeys(field for row in rows.values() for field in row))
    texts: dict[str, int] = {}
    encode = json.JSONEncoder(ensure_ascii=False).encode
    places = [
        [texts.setdefault(encode(row.get(field)), len(texts)) for field in fields]
        for row in rows.values()
    ]
    return {"fields": fields, "texts": list(texts), "rows": places}
