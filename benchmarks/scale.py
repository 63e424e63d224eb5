"""Big graphs: growth from 10 to 100 million edges, read from gzipped text, and the full size.

Every step is the command that a user would give, in a folder that is removed afterwards.
"""

import gzip
import json
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench
from benchmarks.core import write_generated
from benchmarks.peak import output_and_peak

RUNS = {
    "kcc": ("cover", "-k4", "--algo", "kcc"),
    "ktcc": ("cover", "-k4", "--tau", "2", "--algo", "ktcc"),
    "hg": ("pack", "-k3", "--algo", "hg"),
    "lp": ("pack", "-k3", "--algo", "lp"),
    "ccsd": ("ecc", "--algo", "ccsd"),
    "count": ("count", "-k4"),
}
_SHOWN = {
    "value": "value",
    "seconds": "seconds",
    "MB added": "added",
    "seconds in all": "wall",
    "MB in all": "resident",
}
_DRAWS_PER_EDGE = 1.37  # `planted` draws some edges twice
_EDGES_PER_VERTEX = 20


def family(edges: int) -> tuple[str, int]:
    """A generator of a little over so many edges, whose cliques grow with them, and its n."""
    n = edges // _EDGES_PER_VERTEX
    return f"planted:n={n}:m={round(_DRAWS_PER_EDGE * edges)}", n


def command(folder: Path, *arguments: str) -> dict[str, Any]:
    """What it prints, with the `wall` seconds and the `resident` megabytes of the whole command."""
    words = [sys.executable, "-m", "cliquebench", *arguments, "--json", "--dir", str(folder)]
    started = time.perf_counter()
    printed, resident = output_and_peak(words)
    return {**json.loads(printed), "wall": time.perf_counter() - started, "resident": resident}


def solved(bench: Bench, folder: Path, graph: str, name: str) -> dict[str, Any]:
    problem, *options = RUNS[name]
    record = command(folder, problem, graph, *options, "--threads", "1")
    if not record["verified"]:
        raise SystemExit(f"{name} on {graph} is not verified: {record['message']}")
    record["added"] = record["peak_memory_mb"] - record["baseline_memory_mb"]
    shown = {name: record[field] for name, field in _SHOWN.items()}
    bench.show(f"{name}, {record['m']:,} edges", shown, unit="")
    return record


def read(bench: Bench, folder: Path, graph: str) -> float:
    """The peak of a first reading, Python and numba included, over the size of the CSR."""
    facts = command(folder, "info", graph)
    csr = 8 * (facts["n"] + facts["m"]) / 2**20
    shown = {"seconds": facts["wall"], "MB in all": facts["resident"], "MB of the CSR": csr}
    bench.show(f"reading, {facts['m']:,} edges", shown, unit="")
    return facts["resident"] / csr


def run(bench: Bench) -> None:
    with tempfile.TemporaryDirectory(prefix="cliquebench-scale-", dir=".") as name:
        folder = Path(name)
        command(folder, "info", _gzipped(folder, 100_000))  # compiles the reader
        small, large = (_gzipped(folder, edges) for edges in (10**7, 10**8))
        read(bench, folder, small)
        bench.judge("Reading 100M edges: peak / CSR", read(bench, folder, large), at_most=2)
        for name in RUNS:
            rounds = [
                [solved(bench, folder, graph, name) for graph in (small, large)]
                for _ in range(min(bench.rounds, 3))
            ]
            for what, measure, most in (("time", "seconds", 20), ("memory", "added", 12)):
                growth = sorted(many[measure] / few[measure] for few, many in rounds)
                bench.judge(f"{name}: {what}, 100M / 10M", growth[len(growth) // 2], at_most=most)


def _gzipped(folder: Path, edges: int) -> str:
    path = folder / f"{edges}.txt.gz"
    with gzip.open(path, "wb", compresslevel=1) as file:
        write_generated(*family(edges), file)
    return str(path)
