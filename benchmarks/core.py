"""The tuned core: listing, the cover hierarchy, reading, and the start of a command."""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import IO

import igraph
import numpy as np

from benchmarks.bench import Bench, skip
from cliquebench.datasets.generators import generated_chunks
from cliquebench.formats.answers.rows import RowFormatter
from cliquebench.formats.read import read_graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels


def run(bench: Bench) -> None:
    for part in (_listing, _covering, _reading, _starting):
        part(bench)


def _listing(bench: Bench) -> None:
    graph = bench.graph("ego-Facebook")
    contenders = {
        "authors": bench.peer("bitcol", graph, 6),
        "one thread": bench.ours("count", "bitcol", graph, 6),
        "two threads": bench.ours("count", "bitcol", graph, 6, threads=2),
    }
    seconds = bench.race(contenders, same_value=True)
    bench.show("bitcol, ego-Facebook, k = 6", seconds)
    if "authors" in seconds:
        bench.judge("The authors' BitCol / ours", seconds["authors"] / seconds["one thread"], 5)
    else:
        skip("The authors' BitCol / ours", "bitcol")
    bench.judge("One thread / two", seconds["one thread"] / seconds["two threads"], 1.7)


def _covering(bench: Bench) -> None:
    graph = bench.graph("ego-Twitter")
    other = igraph.Graph(n=graph.n, edges=graph.edges())
    seconds = bench.race({"kcc": bench.ours("cover", "kcc", graph, 6), "coreness": other.coreness})
    bench.show("ego-Twitter, k = 6", seconds)
    bench.judge("kcc / igraph's coreness", seconds["kcc"] / seconds["coreness"], at_most=3)


def write_generated(spec: str, n: int, file: IO[bytes]) -> None:
    """The generator's raw edges, with their loops and duplicates."""
    formatter = RowFormatter(Labels(np.arange(n, dtype=np.int64)))
    for pairs in generated_chunks(spec):
        formatter.write(Groups.of_rows(pairs), file)


def _reading(bench: Bench) -> None:
    with tempfile.NamedTemporaryFile(suffix=".txt") as file:
        write_generated("rmat:n=1000000:m=10000000", 1_000_000, file)
        file.flush()
        edges = {}
        contenders = {
            "ours": lambda: edges.update(ours=read_graph(Path(file.name)).m),
            "igraph": lambda: edges.update(
                igraph=igraph.Graph.Read_Edgelist(file.name, directed=False).simplify().ecount()
            ),
        }
        contenders["ours"]()
        seconds = bench.race(contenders)
    assert edges["ours"] == edges["igraph"]
    bench.show("reading 10 million edges", seconds)
    bench.judge("igraph's reading / ours", seconds["igraph"] / seconds["ours"], 3)


def _starting(bench: Bench) -> None:
    bench.graph("football")
    folder = str(bench.store.folder.parent)
    commands = {
        "count": [sys.executable, "-m", "cliquebench", "count", "football", "-k4", "--dir", folder],
        "import numba": [sys.executable, "-c", "import numba"],
    }
    contenders = {
        name: lambda command=command: subprocess.run(command, check=True, capture_output=True)
        for name, command in commands.items()
    }
    contenders["count"]()
    seconds = bench.race(contenders)
    bench.show("a warm start", seconds)
    bench.judge("count / import numba", seconds["count"] / seconds["import numba"], at_most=3)
