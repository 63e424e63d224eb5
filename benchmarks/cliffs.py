"""Graphs on which a search once grew far faster than its job. Each time includes verifying."""

import subprocess
import sys
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.bench import Bench, Contender
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.harness.running.warming import warm_up
from cliquebench.problems.lookup import find_problem, make_request


def multipartite(n: int, part_of: Callable[[np.ndarray, int], np.ndarray]) -> Graph:
    u, v = np.triu_indices(n, 1)
    return from_edges(np.column_stack((u, v))[part_of(u, n) != part_of(v, n)])


CASES = {  # the parts of the vertices, their number, the problem and k
    "a complete bipartite graph, k = 4": (lambda v, n: 2 * v // n, 2000, "count", 4),
    "a cocktail-party graph, every k": (lambda v, n: v // 2, 1000, "count", None),
    "a clique, k = ω": (lambda v, n: v, 1264, "count", "omega"),
    "a clique, maximal": (lambda v, n: v, 1264, "maximal", None),
}


def run(bench: Bench) -> None:
    for title, (part_of, n, problem, k) in CASES.items():
        sizes = 2 * round(n / 10**0.5 / 2), n
        graphs = {f"{size} vertices": multipartite(size, part_of) for size in sizes}
        seconds = bench.race({name: _verified(problem, g, k) for name, g in graphs.items()})
        bench.show(title, seconds)
        small, large = seconds.values()
        bench.judge(f"Ten times the edges, {title}", large / small, at_most=30)
    _largest_cliques(bench)


def _verified(problem: str, graph: Graph, k: int | str | None) -> Contender:
    algorithm, request = make_request(problem, "best", k, threads=1)
    warm_up(algorithm, request)

    def solve() -> None:
        assert find_problem(problem).verify(graph, request, algorithm.solve(graph, request)) is None

    return solve


def _largest_cliques(bench: Bench) -> None:
    start, file = [sys.executable, "-m", "cliquebench"], str(bench.file("C125.9"))
    commands = {
        name: partial(
            subprocess.run,
            [*start, name, file, "-komega", "--threads=1"],
            check=True,
            capture_output=True,
        )
        for name in ("count", "list")
    }
    for warm in commands.values():
        assert b"), verified" in warm().stderr
    listing = bench.ours("count", "bitcol:rule2=on:sink=each", bench.graph("C125.9"), "omega")
    seconds = bench.race({"listing": listing, **commands})
    bench.show("C125.9, k = ω", seconds)
    for name in commands:
        bench.judge(f"The command {name} / listing", seconds[name] / seconds["listing"], at_most=5)
