"""Counting beside CCR on one thread: the search alone, and the whole command.

Our command pays for starting Python and for verifying its answer, and CCR pays for neither. So
this suite also finds the size of graph from which our whole command is the faster one.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from benchmarks.bench import Bench, skip
from benchmarks.waiting import ACTOR, TUNED_ON, in_an_empty_folder
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph

NOT_TUNED_ON = ["wiki-Vote", "fb-pages-media", "email-EuAll", "trust", "ca-CondMat", "GoogleNw"]
SHARES_OF_ACTORS = [0.1, 0.2, 0.3, 0.4, 0.5]
SPARSE_EDGES = [300_000, 1_000_000, 3_000_000, 10_000_000]
Case = tuple[Graph, int]


def run(bench: Bench) -> None:
    if "ccr" not in bench.peer_paths:
        skip("CCR / ours", "ccr")
        return
    for title, cases in (
        ("not tuned on", [(name, 6) for name in NOT_TUNED_ON]),
        ("tuned on", TUNED_ON),
    ):
        searches, wholes = zip(*(_leads(bench, bench.graph(g), k) for g, k in cases), strict=True)
        bench.judge(f"Search: CCR / ours, on graphs {title}", geometric_mean(searches), 5)
        bench.note(f"Search: CCR / ours, on the worst of the graphs {title}", min(searches))
        bench.note(f"Whole command: CCR / ours, on graphs {title}", geometric_mean(wholes))
    for title, series in (("samples of actors", _actors), ("sparse graphs", _sparse)):
        lost = [graph.m for graph, k in series(bench) if _leads(bench, graph, k)[1] < 1]
        bench.note(f"The most edges at which our command loses, on {title}", max(lost, default=0))


def _actors(bench: Bench) -> Iterator[Case]:
    """Yields the subgraphs that ever larger random samples of the actors induce."""
    whole = bench.graph(ACTOR)
    edges, lots = whole.edges(), np.random.default_rng(0).random(whole.n)
    for share in SHARES_OF_ACTORS:
        yield from_edges(edges[(lots[edges] < share).all(axis=1)]), 4


def _sparse(bench: Bench) -> Iterator[Case]:
    for edges in SPARSE_EDGES:
        yield bench.graph(f"planted:n={edges // 20}:m={edges}"), 4


def _leads(bench: Bench, graph: Graph, k: int) -> tuple[float, float]:
    """Returns CCR's time over ours for the search, and for the whole command."""
    row = f"{graph.name}, {graph.m:,} edges, k = {k}"
    searches = {"ours": bench.ours("count", "best", graph, k), "CCR": bench.peer("ccr", graph, k)}
    search = bench.race(searches, same_value=True)
    bench.show(f"search, {row}", search)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.txt")
        np.savetxt(file, graph.edges(), "%d")
        ours = [sys.executable, "-m", "cliquebench", "count", file, f"-k{k}", "--threads=1"]
        theirs = [Path(bench.peer_paths["ccr"]).resolve(), "noUVM", "-f_txt", file, "-k", str(k)]
        in_an_empty_folder(ours)  # it may have to compile
        whole = bench.race(
            {
                "ours": lambda: in_an_empty_folder(ours),
                "ours, unverified": lambda: in_an_empty_folder([*ours, "--no-verify"]),
                "CCR": lambda: in_an_empty_folder(theirs),
            }
        )
    bench.show(f"whole command, {row}", whole)
    return search["CCR"] / search["ours"], whole["CCR"] / whole["ours"]
