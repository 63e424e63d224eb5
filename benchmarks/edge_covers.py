"""Edge clique covers: against the authors' Java, against each other, and as graphs grow."""

from statistics import geometric_mean

import numpy as np

from benchmarks.bench import Bench, skip
from cliquebench.graph.building.build import from_edges

GRAPHS = [
    "ca-GrQc", "ca-CondMat", "email-Eu-core", "email-Enron", "musae-facebook", "wiki-Vote",
    "ego-Facebook", "soc-Epinions1",
]  # fmt: skip
GREEDY = ["ecc-rc", "ccsg", "ccsd"]


def run(bench: Bench) -> None:
    for part in (_real, _searching, _growth):
        part(bench)


def _real(bench: Bench) -> None:
    rows = []
    for name in GRAPHS:
        graph = bench.graph(name)
        ours = {spec: bench.ours("ecc", spec, graph, None) for spec in GREEDY}
        rows.append(bench.race({**ours, "authors'": bench.peer("ecc-rc", graph)}))
        bench.show(name, rows[-1])

    def lead(slow: str, fast: str) -> float:
        return geometric_mean(row[slow] / row[fast] for row in rows)

    if "ecc-rc" in bench.peer_paths:
        bench.judge("The authors' ECC-rc / ours", lead("authors'", "ecc-rc"), 5)
    else:
        skip("The authors' ECC-rc / ours", "ecc-rc")
    for spec in GREEDY[1:]:
        bench.judge(f"Our ecc-rc / {spec}", lead("ecc-rc", spec), 1)


def _searching(bench: Bench) -> None:
    graphs = [
        bench.graph(f"ensemble:n=150:p=0.1:least=30:most=40:seed={seed}") for seed in range(4)
    ]
    for spec in ("cfpt", "mfpt", "gfpt-ni", "gfpt"):
        runs = [bench.ours("ecc", spec, graph, None)().metrics for graph in graphs]
        rate = sum(run["nodes"] for run in runs) / sum(run["search_seconds"] for run in runs)
        bench.note(f"{spec}: millions of search nodes a second", rate / 1e6)


def _growth(bench: Bench) -> None:
    sizes = (1_000_000, 10_000_000)
    small, large = (bench.graph(f"planted:n={m // 10}:m={m}") for m in sizes)
    stars = [from_edges(np.arange(1, n + 1)[:, None] * [0, 1]) for n in (100_000, 1_000_000)]
    for spec in GREEDY:
        graphs = {"small": small, "large": large, "small star": stars[0], "large star": stars[1]}
        seconds = bench.race({name: bench.ours("ecc", spec, graphs[name], None) for name in graphs})
        bench.show(spec, seconds)
        bench.judge(
            f"{spec}: time, 10M / 1M edges", seconds["large"] / seconds["small"], at_most=15
        )
        few, many = (bench.megabytes("ecc", spec, graph, None) for graph in (small, large))
        bench.judge(f"{spec}: memory, 10M / 1M edges", many / few, at_most=15)
        growth = seconds["large star"] / seconds["small star"]
        bench.judge(f"{spec}: time on stars, 1M / 100K leaves (quadratic: 100)", growth, at_most=40)
