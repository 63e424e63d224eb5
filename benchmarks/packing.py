"""Packing against the authors' program, on one thread and with loading left out of both."""

import tempfile
from dataclasses import replace
from itertools import product
from statistics import geometric_mean

import numpy as np

from benchmarks.bench import Bench, skip
from cliquebench.kernels.random import permutation, random_state

GRAPHS = ["ego-Facebook", "email-Enron", "soc-Epinions1"]
SIZES = [3, 4, 5, 6]
UPDATES = 10_000


def run(bench: Bench) -> None:
    for part in (_static, _updates, _memory):
        part(bench)


def _static(bench: Bench) -> None:
    rows = {}
    for name, k in product(GRAPHS, SIZES):
        graph = bench.graph(name)
        ours = {
            spec: bench.ours("pack", spec, graph, k) for spec in ("hg", "lp", "lp:scores=pivot")
        }
        theirs = {f"authors' {peer}": bench.peer(peer, graph, k) for peer in ("hg", "lp")}
        rows[name, k] = bench.race({**ours, **theirs})
        bench.show(f"{name}, k = {k}", rows[name, k])
    for name, target in (("hg", 1), ("lp", 8)):
        if name not in bench.peer_paths:
            skip(f"The authors' {name} / ours", name)
            continue
        ratios = [row[f"authors' {name}"] / row[name] for row in rows.values()]
        bench.judge(f"The authors' {name} / ours", geometric_mean(ratios), target)
    if "lp" in bench.peer_paths:
        row = rows["ego-Facebook", 6]
        ratio = row["authors' lp"] / row["lp:scores=pivot"]
        bench.judge("The authors' lp / lp:scores=pivot, ego-Facebook, k = 6", ratio, 10)


def _updates(bench: Bench) -> None:
    if "updates" not in bench.peer_paths:
        skip("The authors' updates / ours", "updates")
        return
    ratios = {"deletions": [], "insertions": []}
    for name, k in product(GRAPHS, SIZES):
        graph = bench.graph(name)
        with tempfile.NamedTemporaryFile() as file:
            drawn = permutation(graph.m, random_state(0))[:UPDATES]  # those that we draw too
            np.savetxt(file.name, graph.edges()[drawn], "%d")
            for workload, phase in (("deletions", "delete"), ("insertions", "add")):
                ours = bench.ours("pack", f"updates:workload={workload}:edges={UPDATES}", graph, k)
                contenders = {
                    "ours": lambda ours=ours: _per_update(ours()),
                    "authors'": bench.peer("updates", graph, k, edges=file.name, phase=phase),
                }
                seconds = bench.race(contenders)
                bench.show(f"{name}, k = {k}, one of the {workload}", seconds)
                ratios[workload].append(seconds["authors'"] / seconds["ours"])
    for workload, found in ratios.items():
        bench.judge(f"The authors' {workload} / ours", geometric_mean(found), 2)


def _per_update(answer):
    return replace(answer, seconds=answer.metrics["update_seconds"])


def _memory(bench: Bench) -> None:
    """From k = 3 to 5 the cliques of ego-Facebook grow 320-fold."""
    graph = bench.graph("ego-Facebook")
    for spec in ("hg", "l", "lp"):
        few, many = (bench.megabytes("pack", spec, graph, k) + graph.megabytes for k in (3, 5))
        bench.judge(f"{spec}: memory at k = 5 / at k = 3", many / few, at_most=1.5)
