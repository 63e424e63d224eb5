"""Records that no algorithm made, to try the rules of judging on."""

import random
from functools import cache

from cliquebench.base.units import parse_printed
from cliquebench.harness.config import defaults
from cliquebench.harness.records import machine
from cliquebench.papers import find_paper
from cliquebench.report.data import COLUMNS, Data, row_of
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.judging.observations import Measured, Printed
from cliquebench.report.judging.readings import Reading
from cliquebench.report.judging.scorecard import scores
from cliquebench.report.published import published_numbers
from cliquebench.report.tidy import frame_of

LIMIT = 100_000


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
            "peak_memory_mb": 100 + (added or 2) - 1,
            "baseline_memory_mb": 100,
            "n": 1,
            "m": 2**17 - 1,  # so that the graph takes one megabyte
            "metrics": measures if status == "ok" else {},
            "limits": {"seconds": LIMIT},
            "machine": machine(),
            "versions": {"source": ""},
            "stale": False,
        }
        for repeat, taken in enumerate(times)
    ]
    place = {"k": k, "tau": tau, "seed": seed, "threads": threads, "instance": graph}
    names = {"graph": graph, "label": graph, "variant": variant, "series": variant}
    return {**row_of(key, records), **place, **names}


def graph_of(name, role="own", **facts):
    family = name.partition(":seed=")[0]
    omega = defaults()["datasets"].get(name, {}).get("omega")
    graph = {
        "graph": name,
        "label": family,
        "role": role,
        "n": 1,
        "m": _edges(name),
        "omega": omega,
    }
    return {**graph, **({"family": family} if family != name else {}), **facts}


def data_of(runs, paper="", exhibit="", graphs=None, role="own"):
    graphs = graphs or [graph_of(name, role) for name in dict.fromkeys(r["graph"] for r in runs)]
    known = {graph["graph"]: graph for graph in graphs}
    rows = [{**r, **{name: known[r["graph"]][name] for name in ("role", "n", "m")}} for r in runs]
    published = [row for row in published_numbers(paper) if row.exhibit == exhibit]
    return Data("full", graphs, frame_of(rows, COLUMNS), published)


@cache
def _edges(name):
    if "degree=" in name:
        return 500_000 * int(name.rpartition("=")[2])
    printed = list(defaults()["datasets"].get(name, {}).get("printed", {}).values())
    return int(parse_printed(printed[0]["edges"]).value) if printed else 10**6


def evidence(data):
    """Of no paper, so no reading changes the variants."""
    graphs = {graph["graph"]: graph for graph in data.graphs}
    return Evidence(data, graphs, {}, Measured(data), Printed(data), Reading({}))


def judged(paper, exhibit, runs, **options):
    found = find_paper(paper)
    return list(scores(found, exhibit, found.prepare(data_of(runs, paper, exhibit, **options))))


def rows_of(found, words):
    return [score for score in found if score.kind == "claim" and words in score.what]


def claim(found, words):
    """The tallied row."""
    (score,) = [score for score in rows_of(found, words) if score.tallied]
    return score


def on_the_print(claim):
    """The claim's finding on the paper's own numbers, or None if it prints none that it needs."""
    paper = find_paper(claim.paper)
    names = dict.fromkeys(
        r.graph for r in published_numbers(claim.paper) if r.exhibit == claim.exhibit
    )
    graphs = [graph_of(f"{name}:seed=0" if "ensemble" in name else name) for name in names]
    data = paper.prepare(data_of([], claim.paper, claim.exhibit, graphs))
    cases = claim.cases(paper.evidence(data).printed().narrowed(claim.scope))
    return claim.rule.judge(cases) if cases else None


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
    return evidence(data_of(runs))
