"""Finding Near-Optimal Maximum Set of Disjoint k-Cliques in Real-World Social Networks."""

from collections.abc import Callable
from typing import Any

from cliquebench.report.charts import Chart, per_graph
from cliquebench.report.data import Data, GraphRow
from cliquebench.report.judging import (
    TIMING_NOISE,
    always,
    at_least,
    describe,
    ratios,
    side_by_side,
    similar,
    trend,
    work_beside,
)
from cliquebench.report.paper import Finding, Paper
from cliquebench.report.tables import Cell, Column, Table, cell

WORKLOADS = {
    "updates": "Deletion",
    "updates:workload=insertions": "Insertion",
    "updates:workload=mixed": "Mixed",
}
NAMES = {"lp": "LP", "hg": "HG", "gc": "GC", "l": "L", "exact": "OPT", **WORKLOADS}

paper = Paper(
    "disjoint",
    NAMES,
    lambda data: data.without_budgets().with_columns(
        optimum=lambda d: d.runs.value.where(d.runs.value == d.runs.bound, None),
        index_ms=lambda d: 1e3 * d.column("index_seconds"),
        update_ns=lambda d: 1e9 * d.column("update_seconds"),
    ),
)


def _sizes(data: Data) -> list[int]:
    return sorted(set(data.runs.k)) or [3, 4, 5, 6]


def _by_k(data: Data, cells: Callable[[GraphRow, int], dict[str, Any]], note: str = "") -> Table:
    rows: list[dict[Column, Any]] = []
    for graph in data.graphs:
        rows.append({"Graph": graph["label"]})
        for k in _sizes(data):
            rows[-1] |= {(f"k={k}", name): value for name, value in cells(graph, k).items()}
    return Table(rows, note)


def _by_algorithm(data: Data, measure: str, variants: list[str], note: str = "") -> Table:
    variants = variants + [name for name in data.runs.variant.unique() if name not in NAMES]

    def cells(graph: GraphRow, k: int) -> dict[str, Any]:
        return {
            NAMES.get(name, name): _optimum(data, graph, k)
            if (name, measure) == ("exact", "value")
            else cell(data, graph, measure, name, k=k)
            for name in variants
        }

    return _by_k(data, cells, note)


def _optimum(data: Data, graph: GraphRow, k: int) -> Cell:
    """A range, where the budget ended before the proof."""
    found = cell(data, graph, "optimum", "exact", k=k)
    ends = [data.measured(graph, measure, "exact", k=k) for measure in ("value", "bound")]
    if found.value is None and None not in ends:
        return Cell("{:,} to {:,}".format(*ends), found.published)
    return found


@paper.exhibit("table1", "Table I: datasets", "The graphs, and their numbers of k-cliques.")
def table1(data: Data) -> Table:
    return Table(
        [
            {
                "Graph": graph["label"],
                **{name: cell(data, graph, name) for name in "nm"},
                **{f"k={k}": cell(data, graph, "value", "pivot", k=k) for k in _sizes(data)},
            }
            for graph in data.graphs
        ]
    )


@paper.exhibit("fig6", "Figure 6: running time by k", "OPT stops at its budget, proven or not.")
def fig6(data: Data) -> Chart:
    return per_graph(data, "seconds", "Time (s)", columns=5, log_y=True)


@paper.exhibit(
    "table2", "Table II: size of the packing", "In full, where the paper prints Δ to HG."
)
def table2(data: Data) -> Table:
    note = "A range for OPT is the best packing found and the proven bound."
    return _by_algorithm(data, "value", ["exact", "hg", "gc", "lp"], note)


@paper.exhibit("table3", "Table III: memory", "Megabytes, with the graph's arrays.")
def table3(data: Data) -> Table:
    return _by_algorithm(data, "total_mb", ["exact", "hg", "gc", "lp"])


@paper.exhibit("table4", "Table IV: LP against the optimum", "ER is the share that LP misses.")
def table4(data: Data) -> Table:
    def cells(graph: GraphRow, k: int) -> dict[str, Any]:
        lp, optimum = cell(data, graph, "value", "lp", k=k), _optimum(data, graph, k)
        known = isinstance(lp.value, int) and isinstance(optimum.value, int)
        error = f"{(optimum.value - lp.value) / max(optimum.value, 1):.1%}" if known else None
        return {"LP": lp, "OPT": optimum, "ER": error}

    rows = zip(data.graphs, _by_k(data, cells).rows, strict=True)
    return Table(
        [
            {"Graph": "", **{name: cell(data, graph, name) for name in "nm"}, **row}
            for graph, row in rows
        ]
    )


@paper.exhibit("table5", "Table V: time on Watts-Strogatz graphs", "Seconds, by average degree.")
def table5(data: Data) -> Table:
    return _by_algorithm(data, "seconds", ["hg", "gc", "lp"])


@paper.exhibit("table6", "Table VI: size on Watts-Strogatz graphs", "By average degree.")
def table6(data: Data) -> Table:
    return _by_algorithm(data, "value", ["hg", "gc", "lp"])


@paper.exhibit("table7", "Table VII: the index", "The time to build it, and its candidate cliques.")
def table7(data: Data) -> Table:
    measures = {"Time (ms)": "index_ms", "Size": "index_size"}
    return _by_k(
        data,
        lambda graph, k: {n: cell(data, graph, m, "updates", k=k) for n, m in measures.items()},
    )


@paper.exhibit("fig7", "Figure 7: average update time", "With the edit of the graph itself.")
def fig7(data: Data) -> Chart:
    return per_graph(data, "update_ns", "Time (ns)", columns=5, log_y=True)


@paper.exhibit(
    "table8", "Table VIII: quality after updates", "The size, less that of LP from scratch."
)
def table8(data: Data) -> Table:
    return _by_algorithm(data, "gain", list(WORKLOADS))


def _large(data: Data) -> Data:
    """Times of a millisecond are mostly the start of threads."""
    return data.where(graph=[graph["graph"] for graph in data.present if graph["m"] >= 10_000])


@paper.claim(
    "fig6",
    "HG is faster than L and LP",
    "on every graph",
    "Likely the machine: HG runs on one thread, and the others on all.",
)
def hg_is_fastest(data: Data) -> Finding | None:
    times = side_by_side(data, "seconds", ["hg", "l", "lp"])
    return always(times["hg"] <= TIMING_NOISE * times.min(axis=1))


@paper.claim(
    "fig6",
    "HG's time hardly depends on k (within a factor of 2)",
    "nearly the same",
    "Likely the paper: a larger k makes more searches fail, and those cost most. Its times include "
    "an initialisation, which may hide that.",
)
def hg_is_flat(data: Data) -> Finding | None:
    times = _large(data).where(variant="hg").ok.groupby("graph").seconds
    return always(times.max() <= 2 * times.min(), "graphs")


@paper.claim(
    "fig6",
    "LP is one to two orders of magnitude faster than GC",
    "10× to 100×",
    "The data: the gap grows with the cliques for each edge. Where it would be largest, GC runs "
    "out of memory or is not run at this scale, which gives no ratio.",
)
def lp_beats_gc(data: Data) -> Finding | None:
    return at_least(ratios(_large(data), "seconds", "gc", "lp"), 10)


@paper.claim(
    "fig6",
    "Pruning makes LP faster than L, above k = 3",
    "up to 10×",
    "Our implementation: both spend the same time on scores, and our L too stops at the first "
    "vertex that completes a clique.",
)
def pruning_pays(data: Data) -> Finding | None:
    larger = _large(data).where(k=[k for k in _sizes(data) if k > 3])
    return at_least(
        ratios(larger, "seconds", "l", "lp"), TIMING_NOISE, work_beside(larger, "l", "lp")
    )


@paper.claim(
    "table2",
    "GC and LP find packings of nearly one size (within 1%)",
    "nearly the same",
    "Our implementation: the two break ties alike here, so any difference is a bug.",
)
def gc_equals_lp(data: Data) -> Finding | None:
    return similar(ratios(data, "value", "gc", "lp"), 0.01)


@paper.claim(
    "table2",
    "LP's packing is at least as large as HG's",
    "up to 13.3% larger",
    "Open choice: ties decide between them. The paper too has HG ahead on Football at k = 4.",
)
def lp_beats_hg(data: Data) -> Finding | None:
    gain = ratios(data, "value", "lp", "hg")
    return always(gain >= 1, also=f"; up to {gain.max() - 1:.1%} larger")


@paper.claim(
    "table3",
    "The memory of HG and LP hardly grows with k (under twofold)",
    "slightly",
    "Likely the data: each vertex's best clique grows with k, which shows on sparse graphs.",
)
def memory_is_flat(data: Data) -> Finding | None:
    runs = _large(data).where(variant=["hg", "lp"]).ok.sort_values("k")
    memory = runs.groupby(["graph", "variant"]).total_mb
    return always(memory.last() < 2 * memory.first(), "pairs of graph and algorithm")


@paper.claim(
    "table3",
    "GC needs far more memory than LP (at least fivefold)",
    "significantly more",
    "The data: a stored clique takes only 4k + 16 bytes here. Where there are most, GC runs out of "
    "memory, which gives no ratio.",
)
def gc_needs_memory(data: Data) -> Finding | None:
    return at_least(ratios(_large(data), "total_mb", "gc", "lp"), 5)


@paper.claim(
    "table4",
    "LP is within 8% of the optimum",
    "at most 8%",
    "Open choice: on graphs this small one clique is several percent, and ties decide it.",
)
def lp_is_near_optimal(data: Data) -> Finding | None:
    proven = data.with_columns(
        size=lambda d: d.runs.optimum.where(d.runs.variant != "lp", d.runs.value)
    )
    error = 1 - ratios(proven, "size", "lp", "exact")
    return always(error <= 0.08 + 1e-9, also=f"; at most {error.max():.1%}")


@paper.claim(
    "table6",
    "Packings grow with the graph's density",
    "for every method",
    "Likely the data: once nearly all vertices are packed, more edges add little.",
)
def size_grows_with_density(data: Data) -> Finding | None:
    sizes = data.ok.sort_values("m").groupby(["variant", "k"]).value
    return always(group.is_monotonic_increasing for _, group in sizes if len(group) > 1)


@paper.claim(
    "fig7",
    "Updates take longer as k grows",
    "in general",
    "The data: a larger k can leave fewer packed cliques and candidates to maintain. The paper "
    "sees this too, on Dogster and Skitter.",
)
def updates_slow_with_k(data: Data) -> Finding | None:
    cases = [
        each for name in WORKLOADS for each in trend(_large(data), "update_ns", name, "k", True)
    ]
    return always(cases, "pairs of graph and workload")


@paper.claim(
    "fig7",
    "An update is far cheaper than a packing from scratch (at least a thousandfold)",
    "millions of times, on Orkut",
    "Likely the data: the lead grows with the graph.",
)
def updates_beat_rebuilding(data: Data) -> Finding | None:
    large = _large(data)
    return at_least(
        (large.column("rebuild_seconds") / large.column("update_seconds")).dropna(), 1000
    )


@paper.claim(
    "table8",
    "After updates the packing is within 5% of one from scratch",
    "high quality",
    "The data: 10,000 updates are a ninth of Facebook's edges, and the paper too loses 7% there.",
)
def quality_is_kept(data: Data) -> Finding | None:
    kept = (data.column("value") / data.column("from_scratch")).dropna()
    return always(kept >= 0.95, also=f"; {describe(kept[kept > 0])}" if kept.any() else "")
