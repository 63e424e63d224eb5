"""What the benchmarks share: graphs, peers, interleaved timing, and the table of results."""

import math
import statistics
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from benchmarks.figures import Figure
from cliquebench.datasets.store import Store
from cliquebench.formats.read import read_graph
from cliquebench.graph.csr import Graph
from cliquebench.harness.extensions.authors import entries
from cliquebench.harness.extensions.authors_programs import start_of
from cliquebench.harness.extensions.declared import add_program, anchored
from cliquebench.harness.running.measure import Method, measure
from cliquebench.harness.running.warming import warm_up
from cliquebench.problems.lookup import make_request
from cliquebench.registry import Answer

Contender = Callable[[], Any]

# The metric that is a program's time here, with its unit. Campaigns time more of the process.
# Build hg and lp without -DPRINT_CLIQUE, and with their clocks started after the file is read.
_PRINTED_TIMES = {
    "bitcol": ("search_seconds", "s"),
    "sdegree": ("search_seconds", "s"),
    "hg": ("printed_ms", "ms"),
    "lp": ("printed_ms", "ms"),
}


@dataclass
class Bench:
    store: Store
    peer_paths: Mapping[str, str]
    rounds: int
    suite: str = ""  # the one that is running
    figures: list[Figure] = field(default_factory=list)

    def file(self, name: str) -> Path | None:
        """Graphs that no paper uses are looked for in the folders beside the mirror."""
        found = self.store.mirror.parent.glob(f"*/{name}.*") if self.store.mirror else ()
        return min(found, default=None)

    def graph(self, name: str) -> Graph:
        file = self.file(name)
        return (
            read_graph(file) if file and file.parent != self.store.mirror else self.store.load(name)
        )

    def ours(
        self, problem: str, spec: str, graph: Graph, k: int | None, threads: int = 1
    ) -> Contender:
        algorithm, request = make_request(problem, spec, k, threads=threads)
        warm_up(algorithm, request, verify=False)
        return lambda: algorithm.solve(graph, request)

    def megabytes(self, problem: str, spec: str, graph: Graph, k: int | None) -> float:
        """What a run on all cores adds to the baseline."""
        algorithm, request = make_request(problem, spec, k)
        warm_up(algorithm, request)
        record = measure(algorithm, graph, request, Method(verify=False)).record
        return record["peak_memory_mb"] - record["baseline_memory_mb"]

    def peer(
        self, name: str, graph: Graph, k: int | None = None, **blanks: Any
    ) -> Contender | None:
        """`blanks` fill the placeholders that only this peer's declaration has."""
        if name not in self.peer_paths:
            return None
        text = yaml.safe_dump(_declaration(name), width=math.inf)
        for blank, value in blanks.items():
            text = text.replace(f"{{{blank}}}", str(value))
        declared, path = yaml.safe_load(text), Path(self.peer_paths[name]).resolve()
        declared = {**declared, "command": [*start_of(str(path)), *declared["command"]]}
        add_program("peer", anchored(declared, path.parent))
        return self.ours(declared["problem"], "peer", graph, k)

    def race(
        self, contenders: Mapping[str, Contender | None], same_value: bool = False, rounds: int = 0
    ) -> dict[str, float]:
        """Median seconds. Rounds are interleaved, so that a noisy spell hits all sides alike."""
        entered = {name: contender for name, contender in contenders.items() if contender}
        times: dict[str, list[float]] = {name: [] for name in entered}
        values, spent = {}, dict.fromkeys(entered, 0.0)
        for _ in range(rounds or self.rounds):
            for name, contender in entered.items():
                if spent[name] < 5:  # long runs vary little, and are not repeated
                    started = time.perf_counter()
                    answer = contender()
                    spent[name] += time.perf_counter() - started
                    own = answer.seconds if isinstance(answer, Answer) else None
                    times[name].append(time.perf_counter() - started if own is None else own)
                    values[name] = getattr(answer, "value", None)
        if same_value and len(set(values.values())) > 1:
            raise SystemExit(f"The answers differ: {values}")
        return {name: statistics.median(taken) for name, taken in times.items()}

    def show(self, what: str, values: Mapping[str, float], unit: str = " s") -> None:
        """Prints and keeps the raw values of one row."""
        said = (f"{name} {_number(value)}{unit}" for name, value in values.items())
        print(f"  {what}: {', '.join(said)}", flush=True)
        self.figures += (Figure(self.suite, what, name, value) for name, value in values.items())

    def note(self, what: str, value: float) -> None:
        """Prints and keeps a result that has no target."""
        print(f"{what}: {_number(value)}", flush=True)
        self.figures.append(Figure(self.suite, what, "", value))

    def judge(
        self, what: str, ratio: float, at_least: float = 0, at_most: float = float("inf")
    ) -> None:
        met = bool(at_least <= ratio <= at_most)
        target = f"at least {at_least:g}" if at_least else f"at most {at_most:g}"
        print(f"{what}: {ratio:.5g} ({target}: {'met' if met else 'MISSED'})", flush=True)
        self.figures.append(Figure(self.suite, what, "", ratio, target, met))


def _number(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:.3g}"


def _declaration(name: str) -> dict[str, Any]:
    if name not in entries():
        return yaml.safe_load(Path(__file__).with_name("peers.yaml").read_text())[name]
    declared: dict[str, Any] = dict(entries()[name]["call"])
    if name in _PRINTED_TIMES:
        metric, unit = _PRINTED_TIMES[name]
        declared |= {"seconds": declared["metrics"][metric], "seconds_unit": unit}
    if name == "sdegree":  # the figures in docs/performance.md are for a graph as it is numbered
        del declared["input"]
    if name == "ecc-rc":  # and for Java with its own choice of threads
        del declared["environment"]
    return declared


def skip(what: str, peer: str) -> None:
    print(f"{what}: skipped, as there is no --peer {peer}=PATH")
