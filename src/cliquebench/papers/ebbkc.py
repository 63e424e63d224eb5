"""Efficient k-Clique Listing: An Edge-Oriented Branching Strategy."""

from dataclasses import replace

import pandas as pd

from cliquebench.report.charts import Chart, Point, across_graphs, per_graph
from cliquebench.report.data import Data
from cliquebench.report.judging import (
    TIMING_NOISE,
    always,
    at_least,
    describe,
    ratios,
    side_by_side,
    similar,
    work_beside,
)
from cliquebench.report.paper import Finding, Paper
from cliquebench.report.tables import Table, cell

EBBKC, WITHOUT_ET, WITHOUT_RULE2 = "ebbkc-h", "ebbkc-h:et=off", "ebbkc-h:rule2=off"
BASELINES = {"bitcol": "BitCol", "sdegree": "SDegree", "ddegcol": "DDegCol", "ddegree": "DDegree"}
BITCOL_PLUS, DDEGCOL_PLUS = "bitcol:rule2=on", "ddegcol:rule2=on"
BY_EDGE, BY_NODE = "bitcol:et=auto:parallel=edge", "bitcol:et=auto"
VISITING = ":sink=checksum"
PLEXES = [f"ebbkc-h:et={t}" for t in range(1, 6)]
TIME = "Time (s)"
AND_BRANCHES = " The last panels count branches, which do not depend on the machine."

TRUSS_COSTS = (
    "The paper: EBBkC pays for a truss order and builds a subgraph for each edge, where BitCol "
    "builds one for each vertex. It earns that back only in long searches at a large k. The "
    "authors' own programs rank the same way on fbwosn, at k = 4, 8, 21, 26 and 30."
)
SHORT_SEARCH = (
    "The data: on graphs this small, the truss order and a subgraph for each edge often cost more "
    "than the rival's whole run. EBBkC wins where the search is long."
)
ET_ON_BITSETS = (
    "Open choice: on bitsets a combination takes as many steps as branching does, so only large "
    "plexes gain, and each test costs a pass over the branch."
)
_HOW = {"": "when counting", VISITING: "when each clique is visited"}
SEARCH = "search_seconds"  # variants of one algorithm share its order, whose noise would hide them
_FEWEST_THREADS = 8  # for a difference in balance to show


def _derive(data: Data) -> Data:
    omega = {graph["graph"]: graph.get("omega") for graph in data.present}
    return data.with_columns(omega=lambda d: d.runs.graph.map(omega))


paper = Paper(
    "ebbkc",
    {
        EBBKC: "EBBkC+ET",
        **BASELINES,
        WITHOUT_ET: "EBBkC",
        BITCOL_PLUS: "BitCol+",
        DDEGCOL_PLUS: "DDegCol+",
        EBBKC + VISITING: "EBBkC+ET",
        "ebbkc-t": "EBBkC-T+ET",
        "ebbkc-c": "EBBkC-C+ET",
        WITHOUT_RULE2: "EBBkC(stc)+ET",
        BY_EDGE: "VBBkC+ET (EP)",
        BY_NODE: "VBBkC+ET (NP)",
        WITHOUT_ET + VISITING: "EBBkC",
        **{f"{name}:parallel=edge": shown for name, shown in BASELINES.items()},
        **{v + sink: f"t = {t}" for sink in ("", VISITING) for t, v in enumerate(PLEXES, 1)},
    },
    _derive,
)


def _by_sink(data: Data, visiting: bool) -> Data:
    variants = data.runs.variant.unique()
    return data.where(variant=[name for name in variants if name.endswith(VISITING) == visiting])


def _time_and_work(data: Data, **style: object) -> Chart:
    counting = _by_sink(data, visiting=False)
    parts = [
        (counting, "seconds", TIME),
        (_by_sink(data, visiting=True), "seconds", "Time (s), visiting each clique"),
        (counting, "branches", "Branches"),
    ]
    charts = [per_graph(*part, log_y=True, **style) for part in parts]  # type: ignore[arg-type]
    return charts[0] + charts[1] + charts[2]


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


@paper.exhibit("fig10", "Figure 10: time by threads", "Tasks are edges (EP) or vertices (NP).")
def fig10(data: Data) -> Chart:
    return per_graph(data, "seconds", TIME, x="threads", log_y=True, log_x=True)


@paper.exhibit("fig11", "Figure 11: memory", "The graph's arrays, and what each algorithm adds.")
def fig11(data: Data) -> Chart:
    chart = across_graphs(data, "total_mb", "Memory (MB)", log_y=True)
    sizes = data.ok.drop_duplicates("label")
    graphs = [Point("Graph", *each) for each in zip(sizes.label, sizes.graph_mb, strict=True)]
    return replace(chart, panels=[replace(p, points=p.points + graphs) for p in chart.panels])


_times("fig12", "Figure 12: the largest graphs", "On up to 48 threads, with edges as tasks.")
_times("fig14", "Figure 14: ablation on two more graphs", "As Figure 6.")
_times("fig15", "Figure 15: Rule 2 on two more graphs", "As Figure 8.")


def _rivals(data: Data) -> list[str]:
    return [name for name in data.runs.variant.unique() if name.partition(":")[0] in BASELINES]


def _lead(data: Data) -> pd.Series:
    """The fastest baseline's time over EBBkC's."""
    times = side_by_side(data, "seconds", [EBBKC, *_rivals(data)])
    return (times[_rivals(data)].min(axis=1) / times[EBBKC]).dropna()


def _near_omega(data: Data) -> Data:
    return replace(data, runs=data.runs[data.column("k") >= data.column("omega") - 5])


@paper.claim("table1", "τ is below δ", "on every graph", "Our implementation: this is a theorem.")
def tau_is_below_delta(data: Data) -> Finding | None:
    return always((g["truss"] < g["degeneracy"] for g in data.present if g.get("truss")), "graphs")


def is_fastest(data: Data) -> Finding | None:
    lead = _lead(data)
    also = f"; the best baseline takes {describe(lead)} its time" if len(lead) else ""
    return always(lead * TIMING_NOISE >= 1, also=also)


def leads_near_omega(data: Data) -> Finding | None:
    """The paper quotes each graph's best case, against BitCol."""
    bitcol = next((name for name in _rivals(data) if name.startswith("bitcol")), "bitcol")
    leads = ratios(_near_omega(data), "seconds", bitcol, EBBKC)
    return at_least(leads.groupby(level="graph").max(), 9)


for _name in ("fig4", "fig5", "fig12"):
    paper.claim(_name, "EBBkC+ET is the fastest", "on every graph", TRUSS_COSTS)(is_fastest)
for _name in ("fig5", "fig12"):
    paper.claim(
        _name,
        "At its best k near ω, EBBkC+ET leads BitCol by one to two orders of magnitude",
        "9.2× on dblp, 97.7× on dielfilter, about 100× on wikipedia",
        "The data: the lead grows with the number of cliques, and so with the distance from ω. It "
        "is small on a graph that has few at the values of k that finish.",
    )(leads_near_omega)


def _faster(
    exhibit: str, what: str, slow: str, fast: str, reason: str, measure: str = "seconds"
) -> None:
    @paper.claim(exhibit, what, "faster", reason)
    def judge(data: Data) -> Finding | None:
        lead = ratios(data, measure, slow, fast)
        return at_least(lead, TIMING_NOISE, work_beside(data, slow, fast))


for _name in ("fig6", "fig14"):
    _faster(_name, "EBBkC beats BitCol+, both on bitsets", BITCOL_PLUS, WITHOUT_ET, TRUSS_COSTS)
    _faster(_name, "EBBkC beats DDegCol+, on arrays", DDEGCOL_PLUS, WITHOUT_ET, SHORT_SEARCH)
for _name, _sink in (("fig6", ""), ("fig6", VISITING), ("fig14", "")):
    _what = f"Early termination shortens the search, {_HOW[_sink]}"
    _faster(_name, _what, WITHOUT_ET + _sink, EBBKC + _sink, ET_ON_BITSETS, SEARCH)
_faster(
    "fig7",
    "The hybrid order's search beats the truss order's",
    "ebbkc-t",
    EBBKC,
    "Likely the data: both build the same subgraphs, which takes most of the time.",
    SEARCH,
)
_faster("fig7", "The hybrid order beats the colour order", "ebbkc-c", EBBKC, SHORT_SEARCH)
_faster("fig7", "The colour order beats the truss order", "ebbkc-t", "ebbkc-c", SHORT_SEARCH)
_faster("fig10", "EBBkC+ET beats VBBkC+ET with edges as tasks", BY_EDGE, EBBKC, SHORT_SEARCH)


@paper.claim(
    "fig6",
    "DDegCol+ and BitCol+ take similar times (within 25%)",
    "similar",
    "Our implementation: bitsets count the last levels by popcounts, which arrays cannot.",
)
def plus_forms_are_similar(data: Data) -> Finding | None:
    return similar(ratios(data, "seconds", DDEGCOL_PLUS, BITCOL_PLUS), 0.25)


@paper.claim(
    "table2",
    "The truss order takes at most twice as long as the degeneracy order",
    "1.1× to 2×",
    "The paper: the truss order must find every triangle, while the degeneracy order only reads "
    "the edges. The printed degeneracy order is slow, at 140 to 500 ns an edge.",
)
def orders_cost_alike(data: Data) -> Finding | None:
    cost = ratios(data, "order_seconds", EBBKC, "bitcol")
    return always(cost <= 2, "graphs", f"; {describe(cost)}" if len(cost) else "")


def rule2_helps_more_with_k(data: Data) -> Finding | None:
    """By branches, from the smallest k to the average of the larger ones, and beyond a tie."""
    saved, times = (ratios(data, each, WITHOUT_RULE2, EBBKC) for each in ("branches", SEARCH))
    by_graph = [group.sort_index(level="k") for _, group in saved.groupby(level="graph")]
    cases = [g.iloc[1:].mean() > TIMING_NOISE * g.iloc[0] for g in by_graph if len(g) > 1]
    return always(
        cases, "graphs, by branches", f"; search time {describe(times)}" if len(times) else ""
    )


for _name in ("fig8", "fig15"):
    paper.claim(
        _name,
        "Rule 2 saves more as k grows",
        "in general",
        "The data: Rule 2 cuts few branches that Rule 1 and the size test have left. At small k "
        "the search is too shallow for it, and near ω the branches are cliques.",
    )(rule2_helps_more_with_k)


def _plex_claims(sink: str, how: str) -> None:
    variants = [name + sink for name in PLEXES]

    @paper.claim("fig9", f"t = 2 beats t = 1, {how}", "always", ET_ON_BITSETS)
    def two_beats_one(data: Data) -> Finding | None:
        lead = ratios(data, SEARCH, *variants[:2])
        also = f"; {describe(lead)}{work_beside(data, *variants[:2])}" if len(lead) else ""
        return always(lead > 1, also=also)

    @paper.claim("fig9", f"The best t grows with k, {how}", "in general", ET_ON_BITSETS)
    def best_t_grows(data: Data) -> Finding | None:
        fastest = side_by_side(data, SEARCH, variants).apply(pd.Series.argmin, axis=1)
        if fastest.empty:
            return None
        by_graph = [group.sort_index(level="k") for _, group in fastest.groupby(level="graph")]
        return always((g.iloc[-1] > g.iloc[0] for g in by_graph if len(g) > 1), "graphs")


for _sink, _how in _HOW.items():
    _plex_claims(_sink, _how)


@paper.claim(
    "fig10",
    "Edges as tasks scale better than vertices (judged from 8 threads up)",
    "at 32 threads",
    "Likely the data: vertices are already enough tasks to keep all threads busy.",
)
def edge_tasks_scale_better(data: Data) -> Finding | None:
    if not (data.runs.threads >= _FEWEST_THREADS).any():
        return None
    gains = []
    for _, group in ratios(data, "seconds", BY_NODE, BY_EDGE).groupby(level="graph"):
        group = group.sort_index(level="threads")
        gains += [group.iloc[-1] / group.iloc[0]] * (len(group) > 1)
    return at_least(pd.Series(gains), TIMING_NOISE, f" at {data.runs.threads.max()} threads")


@paper.claim(
    "fig11",
    "EBBkC+ET needs a few times the graph's size (at most 8)",
    "a few times",
    "Likely the data: on a very sparse graph, the numbers kept for each vertex outweigh the edges.",
)
def memory_is_modest(data: Data) -> Finding | None:
    runs = data.where(variant=EBBKC).ok
    times = (runs.total_mb / runs.graph_mb).astype(float)
    return always(times <= 8, "graphs", f"; {describe(times)}" if len(times) else "")
