"""`best` against the sizes that other searches reached, its budget, and `exact` against MFPT."""

import time
from statistics import geometric_mean

from benchmarks.bench import Bench
from cliquebench.graph.building.build import from_edges
from cliquebench.kernels.random import permutation, random_state
from cliquebench.problems.lookup import make_request, verifier_of

SECONDS = 10
TO_BEAT = {  # a plain local search for covers and packings, and Redu3ECC for edge covers
    "cover": {
        "email-Eu-core": {4: 296, 6: 182},
        "ego-Facebook": {4: 1781, 6: 1171},
        "email-Enron": {4: 4259, 6: 1205},
        "musae-facebook": {4: 3682, 6: 1734},
        "soc-Epinions1": {4: 2780, 6: 964},
        "ego-Twitter": {4: 19982, 6: 11341},
    },
    "pack": {
        "ego-Facebook": {3: 1255, 4: 851, 5: 618, 6: 462},
        "email-Enron": {3: 5841, 4: 3258, 5: 1642, 6: 871},
        "facebook-wosn-links": {3: 14706, 4: 8043, 5: 4822, 6: 3049},
        "fb-pages-media": {3: 6152, 4: 3093, 5: 1665, 6: 946},
    },
    "ecc": {
        "email-Eu-core": {None: 2836},
        "email-Enron": {None: 42217},
        "musae-facebook": {None: 50646},
        "wiki-Vote": {None: 35087},
    },
}
BELOW_ECC_RC = {"ego-Facebook": 0.9, "soc-Epinions1": 0.95}
ENSEMBLES = [(150, p) for p in (0.1, 0.102, 0.104, 0.106, 0.108, 0.11)]
ENSEMBLES += [(n, 0.07) for n in range(250, 301, 10)]
ENSEMBLES += [(200, 0.09), (500, 0.05), (750, 0.04), (1000, 0.035)]


def run(bench: Bench) -> None:
    for problem, graphs in TO_BEAT.items():
        for name, sizes in graphs.items():
            for k, size in sizes.items():
                ratio = _best(bench, problem, name, bench.graph(name), k) / size
                target = {"at_least" if problem == "pack" else "at_most": 1}
                bench.judge(f"{problem}, {name}, k = {k}: best / {size}", ratio, **target)
    for name, share in BELOW_ECC_RC.items():
        graph = bench.graph(name)
        ratio = _best(bench, "ecc", name, graph) / bench.ours("ecc", "ecc-rc", graph, None)().value
        bench.judge(f"{name}: best / ecc-rc", ratio, at_most=share)
    graph = bench.graph("email-Enron")
    shuffled = from_edges(permutation(graph.n, random_state(0))[graph.edges()])
    for problem in TO_BEAT:
        _best(bench, problem, "email-Enron, shuffled", shuffled, None if problem == "ecc" else 4)
    _ensembles(bench)


def _timed(contender):
    started = time.perf_counter()
    return contender(), time.perf_counter() - started


def _best(bench: Bench, problem, name, graph, k=None) -> int:
    answer, seconds = _timed(bench.ours(problem, f"best:seconds={SECONDS}", graph, k, threads=2))
    if fault := verifier_of(problem)(graph, make_request(problem, "best", k)[1], answer):
        raise SystemExit(f"{problem}, {name}: {fault}")
    print(f"  {problem}, {name}, k = {k}: {answer.value}, bound {answer.bound}, {seconds:.1f} s")
    if seconds > 1.1 * SECONDS:
        bench.missed.append(f"the budget of {problem} on {name}")
    return answer.value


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
    print(f"mfpt / exact, on kernels of 35 to 50 edges: {geometric_mean(ratios):.3g}")
