"""A newcomer's first wait beside an earlier release's, and maximal cliques beside igraph's."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

import igraph

from benchmarks.bench import Bench, skip
from cliquebench.formats.answers.rows import RowFormatter
from cliquebench.graph.groups import Groups
from cliquebench.problems.lookup import make_request

EIGHT_EDGES = "1 2\n1 3\n2 3\n2 4\n3 4\n4 5\n5 6\n4 6\n"
COMMANDS = [["count"], ["cover", "-k3"], ["ecc"], ["pack", "-k3"]]
GRAPHS = ["email-Enron", "wiki-Vote", "soc-Epinions1", "soc-Slashdot0902", "com-DBLP", "cit-HepTh"]


def run(bench: Bench) -> None:
    _cold_starts(bench)
    _maximal_cliques(bench)


def _cold_seconds(program: list[str], command: list[str]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "graph.txt").write_text(EIGHT_EDGES)
        cold, started = {**os.environ, "NUMBA_CACHE_DIR": folder}, time.perf_counter()
        words = [*program, *command, "graph.txt"]
        subprocess.run(words, cwd=folder, env=cold, check=True, capture_output=True)
        return time.perf_counter() - started


def _cold_starts(bench: Bench) -> None:
    for command in COMMANDS:
        seconds = {"ours": _cold_seconds([sys.executable, "-m", "cliquebench"], command)}
        if release := bench.peer_paths.get("release"):
            seconds["release"] = _cold_seconds([str(Path(release).resolve())], command)
        bench.show(f"{command[0]}, with an empty cache", seconds)
        if release:
            lead = seconds["release"] / seconds["ours"]
            bench.judge(f"{command[0]}: release / ours", lead, 0.91)
        else:
            skip(f"{command[0]}: release / ours", "release")


def _maximal_cliques(bench: Bench) -> None:
    """Both sides write every clique as text to the null device."""
    ratios = []
    for name in GRAPHS:
        graph = bench.graph(name)
        other, formatter = igraph.Graph(n=graph.n, edges=graph.edges()), RowFormatter(graph.labels)
        algorithm, request = make_request("maximal", "best", threads=1)
        with Path(os.devnull).open("wb") as null:

            def write(rows, formatter=formatter, null=null):
                null.write(formatter.format(Groups.of_rows(rows)))

            def written(graph=graph, solve=algorithm.solve, request=request, write=write):
                return solve(graph, replace(request, consumer=write))

            contenders = {
                "counted": bench.ours("maximal", "best", graph, None),
                "written": written,
                "igraph": lambda other=other: other.maximal_cliques(2, file=os.devnull),
                "CCR, counted": bench.peer("ccr-maximal", graph),
            }
            seconds = bench.race(contenders)
        bench.show(f"maximal cliques, {name}", seconds)
        ratios.append(seconds["igraph"] / seconds["written"])
    bench.judge("igraph / ours", geometric_mean(ratios), 5)
