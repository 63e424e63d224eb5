"""Uses all that version 0.1.0 offers to Python, and prints the names of all that it offers.

It passes on that version, whose output is `surface.txt`. Do not adapt it to a later one.
"""

import inspect
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import typer.main

import cliquebench as cb
from cliquebench.cli.app import app
from cliquebench.harness.config import defaults
from cliquebench.problems.lookup import PROBLEMS, algorithms_of

EDGES = [*combinations("abcd", 2), ("d", "e")]


def load():
    Path("g.csv").write_text("w,from,to\n" + "".join(f"1,{u},{v}\n" for u, v in EDGES))
    numbered = nx.convert_node_labels_to_integers(nx.Graph(EDGES))
    for source in (
        EDGES,
        numbered,
        np.array(numbered.edges),
        nx.to_scipy_sparse_array(numbered),
        pd.DataFrame(EDGES, columns=["source", "target"]),
    ):
        assert cb.load(source).m == 7
    graph = cb.load(source=Path("g.csv"), format="csv", columns=["from", "to"])
    assert (graph.n, graph.m, graph.labels[4], graph.cleaning.duplicates) == (5, 7, "e", 0)
    assert graph.degrees().tolist() == np.diff(graph.csr.offsets).tolist() == [3, 3, 3, 4, 1]
    assert graph.neighbours(4).tolist() == graph.csr.neighbours[-1:].tolist() == [3]
    assert len(graph.edges()) == 7
    try:
        cb.load("missing.txt")
    except cb.InputError as error:
        assert isinstance(error, ValueError)
    else:
        raise AssertionError("a missing file was read")
    return graph


def solve(graph):
    assert cb.count(graph) == {2: 7, 3: 4, 4: 1}
    assert cb.count(graph=graph, k=3, algo="kclist", threads=1) == 4
    assert cb.count(graph, 3, per_vertex=True) == {**dict.fromkeys("abcd", 3), "e": 0}
    assert [sorted(each) for each in cb.cliques(graph, 4, algo="kclist", threads=1)] == [[*"abcd"]]
    cover = cb.cover(graph, 3, 2, algo="ktcc", threads=1, seed=1)
    assert (cover.value, len(cover.solution), cover.algorithm) == (3, 3, "ktcc")
    assert (cover.bound, cover.seconds >= 0, type(cover.metrics)) == (None, True, dict)
    assert cb.verify(problem="cover", graph=graph, solution=cover, k=3, tau=2)
    assert cb.verify("pack", graph, cb.pack(graph, 4, algo="hg", threads=1, seed=1), 4)
    assert cb.ecc(graph, algo="ccsd", threads=1, seed=1).value == 2
    wrong = cb.verify("ecc", graph, [("a", "b")])
    assert not wrong and wrong.witness
    for kept in cb.DynamicCover(graph, 4, tau=1), cb.DynamicPacking(graph, 4, threads=1):
        kept.delete("a", "b")
        kept.insert("a", "b")
        kept.insert_many([("x", "y")])
        kept.delete_many([("x", "y")])
        assert kept.value == len(kept.solution) >= 1


def compare(graph):
    @cb.register("cover", name="all")
    def every_vertex(graph, k, tau, seed, threads, backwards=False):
        return range(graph.n)[:: -1 if backwards else 1]

    limits = {"time_limit": "1m", "memory_limit": "2G", "directory": "out"}
    algos = ["all:backwards=on", "kcc"]
    summary = cb.compare("cover", [graph], algos, [3], tau=1, repeats=1, threads=1, **limits)
    runs = cb.read_results(directory="out")
    assert summary.value[0] == runs.value.max() == 5
    yield from (f"summary {name}" for name in summary.columns)
    yield from (f"results {name}" for name in runs.columns)
    yield from (f"file {path}" for path in Path("out/results").glob("compare/*.csv"))


def python_names():
    for name in cb.__all__:
        yield f"python {name}"
        if callable(found := getattr(cb, name)) and name != "InputError":
            for place, each in enumerate(inspect.signature(found).parameters.values()):
                position = "" if each.kind == each.KEYWORD_ONLY else f" at {place}"
                yield f"python {name} {each.name}{position}"


def flags(command, words="cliquebench"):
    yield from (f"{words} {flag}" for each in command.params for flag in each.opts if "-" in flag)
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{words} {name}")


def algorithms():
    for problem in PROBLEMS:
        for name, algorithm in algorithms_of(problem).items():
            yield f"{problem} {name}"
            for key, option in algorithm.options.items():
                for value in dict.fromkeys((option.default, *option.choices)):
                    yield f"{problem} {name}:{key}={value}"


def config_keys(config):
    for key, value in config.items():
        yield f"config {key}"
        if key in ("timing", "download", "slurm", "scales"):
            yield from (f"config {key}.{inner}" for inner in value)
    for name, paper in config["papers"].items():
        yield from (
            f"{kind} {name}/{each}" for kind in ("grids", "exhibits") for each in paper[kind]
        )


if __name__ == "__main__":
    solve(graph := load())
    offered = [*compare(graph), *python_names(), *flags(typer.main.get_command(app))]
    print(*sorted({*offered, *algorithms(), *config_keys(defaults())}), sep="\n")
