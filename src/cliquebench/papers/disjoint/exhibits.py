"""The paper's tables and figures."""

from collections.abc import Callable
from typing import Any

from cliquebench.base.measures import OUR_CODE
from cliquebench.harness.extensions.authors import is_authors
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.paper import Cell, Chart, Data, Measure, Paper, Table, per_graph
from cliquebench.report.drawing.tables import Column, cell

WORKLOADS = {
    "updates": "Deletion",
    "updates:workload=insertions": "Insertion",
    "updates:workload=mixed": "Mixed",
}
FROM_EDGES, BY_CHANCE = ":clock=edges", ":ties=random"
GREEDY = {"lp": "LP", "hg": "HG", "gc": "GC", "l": "L"}
GC_BY_CHANCE = "gc" + BY_CHANCE  # with LP's ties, GC must give LP's packing
NAMES = {**GREEDY, "exact": "OPT", **WORKLOADS}
NAMES |= {name + option: NAMES[name] for option in (FROM_EDGES, BY_CHANCE) for name in GREEDY}
NAMES |= {"updates" + BY_CHANCE: "Index"}


def _derive(data: Data) -> Data:
    return data.without_budgets().with_columns(
        optimum=lambda d: d.runs.value.where(d.runs.value == d.runs.bound, None),
        index_ms=lambda d: 1e3 * d.column("index_seconds"),
        update_ns=lambda d: 1e9 * d.column("update_seconds"),
    )


paper = Paper(
    "disjoint",
    NAMES,
    _derive,
    {
        "optimum": Measure("proven optimum", more_is_better=None),
        "index_ms": Measure("time to build the index", OUR_CODE, "ms", same_as="index_seconds"),
        "update_ns": Measure("time of an update", OUR_CODE, "ns", same_as="update_seconds"),
    },
    counters=("pivot",),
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
    """Returns a table of a measure, with a column for each k and variant.

    The user's own variants and the authors' programs get further columns.
    """
    names = dict(zip(data.runs.variant, data.runs.series, strict=True)) | NAMES
    variants = variants + [name for name in names if name not in NAMES]

    def one(graph: PlannedGraph, k: int, name: str) -> Cell:
        if (name, measure) == ("exact", "value"):
            return _optimum(data, graph, k)
        plain = name.partition(":")[0] if name.endswith((FROM_EDGES, BY_CHANCE)) else name
        ran = name if name in set(data.runs.variant) else plain
        printed = (data.printed(graph, measure, each, k=k) for each in (name, plain))
        return Cell(data.measured(graph, measure, ran, k=k), max(printed))

    return _by_k(data, lambda graph, k: {names[n]: one(graph, k, n) for n in variants}, note)


def _optimum(data: Data, graph: PlannedGraph, k: int) -> Cell:
    """Returns a cell with the optimum, or with a range if time ran out before it was proven."""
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


@paper.exhibit(
    "fig6",
    "Figure 6: running time by k",
    "The first panels include building the graph from its edges, as the paper's times do. "
    "OPT stops at its budget, whether or not it has a proof.",
)
def fig6(data: Data) -> Chart:
    def is_whole(name: str) -> bool:
        return name.endswith(FROM_EDGES) or is_authors(name)

    def times(runs: Data, label: str) -> Chart:
        return per_graph(runs, "seconds", label, columns=5, log_y=True)

    whole, alone = data.with_variants(is_whole), data.with_variants(lambda name: not is_whole(name))
    return times(whole, "Time from the edges (s)") + times(alone, "Time from the graph (s)")


@paper.exhibit(
    "table2", "Table II: size of the packing", "In full, where the paper prints Δ to HG."
)
def table2(data: Data) -> Table:
    note = "A range for OPT is the best packing found and the proven bound."
    return _by_algorithm(data, "value", ["exact", "hg", GC_BY_CHANCE, "lp"], note)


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
    is_whole = {name + FROM_EDGES for name in ("hg", "gc", "lp")} <= set(data.runs.variant)
    variants = [name + FROM_EDGES * is_whole for name in ("hg", "gc", "lp")]
    note = f"The times {'include' if is_whole else 'leave out'} building the graph."
    return _by_algorithm(data, "seconds", variants, note)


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
