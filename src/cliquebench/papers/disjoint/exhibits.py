"""The paper's tables and figures."""

from collections.abc import Callable
from typing import Any

from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.report.data import Data
from cliquebench.report.drawing.charts import Chart, per_graph
from cliquebench.report.drawing.tables import Cell, Column, Table, cell
from cliquebench.report.paper import Paper

WORKLOADS = {
    "updates": "Deletion",
    "updates:workload=insertions": "Insertion",
    "updates:workload=mixed": "Mixed",
}
NAMES = {"lp": "LP", "hg": "HG", "gc": "GC", "l": "L", "exact": "OPT", **WORKLOADS}
HG_FROM_EDGES, GC_BY_CHANCE = "hg:clock=edges", "gc:ties=random"
NAMES |= {HG_FROM_EDGES: "HG with initialisation", GC_BY_CHANCE: "GC, ties by chance"}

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


def _by_k(
    data: Data, cells: Callable[[PlannedGraph, int], dict[str, object]], note: str = ""
) -> Table:
    rows: list[dict[Column, Any]] = []
    for graph in data.graphs:
        rows.append({"Graph": graph["label"]})
        for k in _sizes(data):
            rows[-1] |= {(f"k={k}", name): value for name, value in cells(graph, k).items()}
    return Table(rows, note)


def _by_algorithm(data: Data, measure: str, variants: list[str], note: str = "") -> Table:
    variants = variants + [name for name in data.runs.variant.unique() if name not in NAMES]

    def cells(graph: PlannedGraph, k: int) -> dict[str, object]:
        return {
            NAMES.get(name, name): _optimum(data, graph, k)
            if (name, measure) == ("exact", "value")
            else cell(data, graph, measure, name, k=k)
            for name in variants
        }

    return _by_k(data, cells, note)


def _optimum(data: Data, graph: PlannedGraph, k: int) -> Cell:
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
    def cells(graph: PlannedGraph, k: int) -> dict[str, object]:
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
    "table8",
    "Table VIII: quality after updates",
    "The size, less that of LP from scratch: the mean over the seeds.",
)
def table8(data: Data) -> Table:
    return _by_algorithm(data, "gain", list(WORKLOADS))
