"""The paper's tables and figures."""

from dataclasses import replace
from typing import Any

from cliquebench.harness.extensions.authors import is_authors
from cliquebench.paper import Chart, Data, Measure, Paper, Point, Table, across_graphs, per_graph
from cliquebench.report.drawing.tables import cell

EBBKC, WITHOUT_ET, WITHOUT_RULE2 = "ebbkc-h", "ebbkc-h:et=off", "ebbkc-h:rule2=off"
BASELINES = {"bitcol": "BitCol", "sdegree": "SDegree", "ddegcol": "DDegCol", "ddegree": "DDegree"}
BITCOL_PLUS, DDEGCOL_PLUS = "bitcol:rule2=on", "ddegcol:rule2=on"
BY_EDGE, BY_NODE = "bitcol:et=auto:parallel=edge", "bitcol:et=auto"
ON_ARRAYS = WITHOUT_ET + ":sets=arrays"
VISITING = ":sink=each"
PLEXES = [f"ebbkc-h:et={t}" for t in range(1, 6)]
COUNTING = "Time (s), counting levels at once"
AND_BRANCHES = " The last panels count branches, which do not depend on the machine."


def _derive(data: Data) -> Data:
    """Adds the bound on the speed-up, and the display names of the series.

    Older records that visited each clique by `sink=checksum` are treated as `sink=each`.
    """
    if not any(name.endswith(VISITING) for name in data.runs.variant):
        visiting = [name.replace(":sink=checksum", VISITING) for name in data.runs.variant]
        data = data.with_columns(variant=lambda _: visiting)
    return data.with_columns(
        speed_up_bound=lambda d: 1 / d.column("largest_task_share"),
        series=lambda d: [
            paper.names.get(*pair) for pair in zip(d.runs.variant, d.runs.series, strict=True)
        ],
    )


_NAMES = {
    EBBKC: "EBBkC+ET",
    **BASELINES,
    WITHOUT_ET: "EBBkC",
    ON_ARRAYS: "EBBkC on arrays",
    BITCOL_PLUS: "BitCol+",
    DDEGCOL_PLUS: "DDegCol+",
    "ebbkc-t": "EBBkC-T+ET",
    "ebbkc-c": "EBBkC-C+ET",
    WITHOUT_RULE2: "EBBkC(stc)+ET",
    BY_EDGE: "VBBkC+ET (EP)",
    BY_NODE: "VBBkC+ET (NP)",
    **{f"{name}:parallel=edge": shown for name, shown in BASELINES.items()},
    **{variant: f"t = {t}" for t, variant in enumerate(PLEXES, 1)},
}
paper = Paper(
    "ebbkc",
    {name + sink: _NAMES[name] for name in _NAMES for sink in ("", VISITING)},
    _derive,
    {"speed_up_bound": Measure("bound on the speed-up", more_is_better=True)},
)


def _by_sink(data: Data, visiting: bool) -> Data:
    return data.with_variants(
        lambda name: (name.endswith(VISITING) or is_authors(name)) == visiting
    )


def _time_by_sink(data: Data, **style: Any) -> Chart:
    """Plots the times, in separate panels for runs that visit each clique and runs that only count.

    A variant has the same name in both, so they cannot share a panel.
    """
    visits, counts = _by_sink(data, True), _by_sink(data, False)
    if visits.rows:  # the paper's programs visit each clique, so its points belong there
        counts = replace(counts, published=[])
    visiting, counting = (
        per_graph(runs, "seconds", label, log_y=True, **style)
        for runs, label in ((visits, "Time (s), visiting each clique"), (counts, COUNTING))
    )
    return visiting + counting


def _for_work(data: Data) -> Data:
    """Returns our runs that visit each clique, or the others if there are none."""
    visits = any(name.endswith(VISITING) for name in data.runs.variant)
    return _by_sink(data, visits).with_variants(lambda name: not is_authors(name))


def _time_and_work(data: Data, **style: Any) -> Chart:
    work = per_graph(_for_work(data), "branches", "Branches", log_y=True, **style)
    return _time_by_sink(data, **style) + work


@paper.exhibit(
    "table1",
    "Table 1: datasets",
    "Δ is the largest degree, δ the degeneracy, τ the most triangles that an edge has when the "
    "truss order removes it, and ω the size of the largest clique.",
)
def table1(data: Data) -> Table:
    facts = {"n": "n", "m": "m", "Δ": "max_degree", "δ": "degeneracy", "τ": "truss", "ω": "omega"}
    return Table(
        [
            {"Graph": graph["label"], **{name: cell(data, graph, facts[name]) for name in facts}}
            for graph in data.graphs
        ]
    )


def _times(name: str, title: str, caption: str, **style: object) -> None:
    paper.exhibit(name, title, caption + AND_BRANCHES)(lambda data: _time_and_work(data, **style))


_times("fig4", "Figure 4: graphs with a small ω", "Time to count the k-cliques by listing.")
_times("fig5", "Figure 5: graphs with a large ω", "The same, for small k and for k near ω.")
_times("fig6", "Figure 6: ablation", "EBBkC with and without early termination, and the + forms.")


@paper.exhibit(
    "table2", "Table 2: time of the orders", "Seconds, with the renumbering of the graph."
)
def table2(data: Data) -> Table:
    return Table(
        [
            {
                "Graph": graph["label"],
                "Truss order": cell(data, graph, "order_seconds", EBBKC),
                "Degeneracy order": cell(data, graph, "order_seconds", "bitcol"),
            }
            for graph in data.graphs
        ]
    )


_times("fig7", "Figure 7: the three edge orders", "Truss, colour and hybrid (EBBkC+ET).")
_times("fig8", "Figure 8: Rule 2", "EBBkC+ET with the rule, and without it (stc).")
_times("fig9", "Figure 9: early termination by t", "Stopping at t-plexes.", kind="bars")


@paper.exhibit(
    "fig10",
    "Figure 10: time by threads",
    "Tasks are edges (EP) or vertices (NP). The bars are no measured speed-ups, but bounds: all "
    "work over that of the largest task, which no number of threads can exceed.",
)
def fig10(data: Data) -> Chart:
    once = _for_work(data).where(threads=1)
    bounds = across_graphs(once, "speed_up_bound", "Bound on the speed-up", log_y=True)
    return _time_by_sink(data, x="threads", log_x=True) + bounds


@paper.exhibit("fig11", "Figure 11: memory", "The graph's arrays, and what each algorithm adds.")
def fig11(data: Data) -> Chart:
    chart = across_graphs(data, "total_mb", "Memory (MB)", log_y=True)
    sizes = data.ok.drop_duplicates("label")
    graphs = [Point("Graph", *each) for each in zip(sizes.label, sizes.graph_mb, strict=True)]
    return replace(chart, panels=[replace(p, points=p.points + graphs) for p in chart.panels])


_times("fig12", "Figure 12: the largest graphs", "On up to 48 threads, with edges as tasks.")
_times("fig14", "Figure 14: ablation on two more graphs", "As Figure 6.")
_times("fig15", "Figure 15: Rule 2 on two more graphs", "As Figure 8.")
