"""`best` against the sizes and bounds that others reached, its budget, and `exact` against MFPT."""

import time
from statistics import geometric_mean

from benchmarks.bench import Bench
from cliquebench.base.gaps import gap_between
from cliquebench.harness.running.measure import Method, measure
from cliquebench.problems.lookup import find_problem, make_request

SECONDS = 20
GAPS = {"cover": 0.025, "pack": 0.08}
TO_BEAT = {  # the best of the first release and of other searches
    "cover": {
        "email-Eu-core": {4: 296, 6: 182},
        "ego-Facebook": {4: 1772, 6: 1164},
        "email-Enron": {4: 4236, 6: 1196},
        "soc-Epinions1": {4: 2764, 6: 961},
        "facebook-wosn-links": {4: 12523, 6: 5713},
    },
    "pack": {
        "email-Eu-core": {4: 171, 6: 89},
        "ego-Facebook": {3: 1255, 4: 857, 6: 467},
        "email-Enron": {4: 3303, 6: 891},
        "soc-Epinions1": {4: 2067, 6: 552},
        "facebook-wosn-links": {4: 8230, 6: 3131},
    },
}
EDGE_COVERS = {  # the size that Root reached, and the best bound that was known
    "email-Eu-core": (2834, 2817),
    "email-Enron": (42206, 42179),
    "musae-facebook": (50624, 50570),
    "wiki-Vote": (35060, 34149),
}
BIG = "planted:n=500000:m=13700000"  # 10 million edges
ENSEMBLES = [(150, p) for p in (0.1, 0.102, 0.104, 0.106, 0.108, 0.11)]
ENSEMBLES += [(n, 0.07) for n in range(250, 301, 10)]
ENSEMBLES += [(200, 0.09), (500, 0.05), (750, 0.04), (1000, 0.035)]


def run(bench: Bench) -> None:
    for part in (_covers_and_packings, _edge_covers, _large_k, _big_graph, _ensembles):
        part(bench)


def _covers_and_packings(bench: Bench) -> None:
    for problem, graphs in TO_BEAT.items():
        for name, sizes in graphs.items():
            for k, size in sizes.items():
                value, bound = _row(bench, problem, name, k)
                target = {"at_least" if find_problem(problem).maximise else "at_most": size}
                bench.judge(f"{problem}, {name}, k = {k}: size", value, **target)
                gap = 100 * gap_between(value, bound)
                bench.judge(f"{problem}, {name}, k = {k}: gap, %", gap, at_most=100 * GAPS[problem])


def _edge_covers(bench: Bench) -> None:
    for name, (size, known) in EDGE_COVERS.items():
        value, bound = _row(bench, "ecc", name, None)
        bench.judge(f"ecc, {name}: size", value, at_most=size)
        bench.judge(f"ecc, {name}: bound", bound, at_least=known)


def _large_k(bench: Bench) -> None:
    for problem in TO_BEAT:
        for k in (27, 45, 69):
            _best(bench, problem, "ego-Facebook", k, 1)


def _big_graph(bench: Bench) -> None:
    graph = bench.graph(BIG)
    for problem in TO_BEAT:
        algorithm, request = make_request(problem, f"best:seconds={SECONDS}", 4, threads=2)
        record = measure(algorithm, graph, request, Method()).record
        found = {"edges": graph.m, "size": record["value"], "bound": record["certified_bound"]}
        bench.show(f"{problem}, a big graph", found, unit="")
        bench.judge(f"{problem}: time / budget", record["seconds"] / SECONDS, at_most=1.1)
        added = record["peak_memory_mb"] - record["baseline_memory_mb"]
        bench.judge(f"{problem}: memory / the graph's", added / graph.megabytes, at_most=6)


def _timed(contender):
    started = time.perf_counter()
    return contender(), time.perf_counter() - started


def _row(bench: Bench, problem, name, k) -> tuple[int, int]:
    _best(bench, problem, name, k, None)
    return _best(bench, problem, name, k, SECONDS)


def _best(bench: Bench, problem, name, k, budget) -> tuple[int, int]:
    """The size and the certified bound, both checked."""
    graph, spec = bench.graph(name), f"best:seconds={budget}" if budget else "best"
    answer, seconds = _timed(bench.ours(problem, spec, graph, k, threads=2))
    given = graph, make_request(problem, spec, k)[1], answer
    fault, checking = _timed(
        lambda: find_problem(problem).verify(*given) or find_problem(problem).fault_of_bound(*given)
    )
    if fault:
        raise SystemExit(f"{problem}, {name}: {fault}")
    value, bound = answer.value, answer.certificate.bound
    row = f"{problem}, {name}, k = {k}, {spec}"
    found = {"size": value, "bound": bound, "seconds": seconds, "seconds to check": checking}
    bench.show(row, found, unit="")
    if budget:
        bench.judge(f"{row}: seconds", seconds, at_most=1.1 * budget + 0.1)
    return value, bound


def _ensembles(bench: Bench) -> None:
    slowest, ratios = 0.0, []
    for n, p in ENSEMBLES:
        for seed in range(32):
            graph = bench.graph(f"ensemble:n={n}:p={p}:seed={seed}")
            answer, seconds = _timed(bench.ours("ecc", "exact", graph, None))
            slowest = max(slowest, seconds if answer.value == answer.bound else float("inf"))
        graph = bench.graph(f"ensemble:n={n}:p={p}:least=35:most=50")  # which MFPT can finish
        sides = {spec: bench.ours("ecc", spec, graph, None) for spec in ("exact", "mfpt")}
        seconds = bench.race(sides, same_value=True)
        ratios.append(seconds["mfpt"] / seconds["exact"])
    bench.judge("exact: seconds for the slowest of the 512 graphs", slowest, at_most=1)
    bench.note("mfpt / exact, on kernels of 35 to 50 edges", geometric_mean(ratios))
