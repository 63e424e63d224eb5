"""Records that no algorithm made, to try the rules of judging on."""

import random
from functools import cache

from cliquebench.base.units import parse_printed
from cliquebench.harness.config import defaults
from cliquebench.harness.records import machine
from cliquebench.papers import find_paper
from cliquebench.report.data import COLUMNS, MARKS, Data, published_numbers, row_of
from cliquebench.report.judging.scorecard import scores
from cliquebench.report.tidy import frame_of

LIMIT = 100_000
_STATUS = {mark: status for status, mark in MARKS.items()}


def run(graph, variant, k=0, tau=1, seed=0, threads=1, seconds=1.0, status="ok", **measures):
    """`seconds` is one time for five quiet rounds, or a list with each round's."""
    times = seconds if isinstance(seconds, list) else [seconds] * (5 if status == "ok" else 1)
    value, bound, added = (measures.pop(name, None) for name in ("value", "bound", "total_mb"))
    key = f"{graph} {variant} {k} {tau} {seed} {threads}"
    records = [
        {
            "problem": "made up",
            "algorithm": variant,
            "variant": variant,
            "params": {},
            "repeat": repeat,
            "status": status,
            "value": 1 if value is None else value,
            "bound": bound,
            **dict.fromkeys(("seconds", "seconds_min", "seconds_max"), taken),
            "peak_memory_mb": 100 + (added or 1),
            "baseline_memory_mb": 100,
            "n": 1,
            "m": 0,
            "metrics": {"search_seconds": taken, **measures} if status == "ok" else {},
            "limits": {"seconds": LIMIT},
            "machine": machine(),
            "versions": {"source": ""},
        }
        for repeat, taken in enumerate(times)
    ]
    place = {"k": k, "tau": tau, "seed": seed, "threads": threads, "instance": graph}
    names = {"graph": graph, "label": graph, "variant": variant, "series": variant}
    return {**row_of(key, records), **place, **names}


def data_of(runs, paper="", exhibit="", role="own", **edges):
    names = list(dict.fromkeys(each["graph"] for each in runs))
    graphs = [
        {"graph": name, "label": name, "role": role, "n": 1, "m": edges.get(name) or _edges(name)}
        for name in names
    ]
    sizes = {graph["graph"]: graph["m"] for graph in graphs}
    rows = [{**each, "role": role, "m": sizes[each["graph"]]} for each in runs]
    published = [row for row in published_numbers(paper) if row.exhibit == exhibit]
    return Data("full", graphs, frame_of(rows, COLUMNS), published)


@cache
def _edges(name):
    if "degree=" in name:
        return 500_000 * int(name.rpartition("=")[2])
    printed = list(defaults()["datasets"].get(name, {}).get("printed", {}).values())
    return int(parse_printed(printed[0]["edges"]).value) if printed else 10**6


def judged(paper, exhibit, runs, **options):
    found = find_paper(paper)
    return list(scores(found, exhibit, found.derive(data_of(runs, paper, exhibit, **options))))


def claim(found, words, reading=""):
    (score,) = [s for s in found if words in s.what and reading in s.reading and s.kind == "claim"]
    return score


def printed(paper, exhibit, measure, variant):
    """(graph, k, the number or the status that the paper prints in its place)"""
    return [
        (row.graph, int(row.k or 0), _STATUS.get(row.value) or parse_printed(row.value).value)
        for row in published_numbers(paper)
        if (row.exhibit, row.measure, row.variant) == (exhibit, measure, variant)
    ]


def rivals_under_drift(seed, graphs, ks, slowdown=1.0, rounds=5):
    """Two algorithms, timed in turn on a machine whose speed wanders and sometimes stalls."""
    chance, speed, runs = random.Random(seed), 0.0, []
    for graph in graphs:
        times = {(k, name): [] for k in ks for name in "ab"}
        for _ in range(rounds):
            for (_, name), taken in times.items():
                speed = 0.95 * speed + chance.gauss(0, 0.04)
                stall = chance.uniform(1.2, 2) if chance.random() < 0.04 else 1
                cost = slowdown if name == "a" else 1
                taken.append(cost * stall * chance.lognormvariate(speed, 0.05))
        runs += [run(graph, name, k, seconds=taken) for (k, name), taken in times.items()]
    return data_of(runs)
