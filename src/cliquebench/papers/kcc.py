"""Covering K-Cliques in Billion-Scale Graphs."""

from cliquebench.report.charts import Chart, per_graph
from cliquebench.report.data import Data
from cliquebench.report.judging import always, at_least, ratios, side_by_side, similar, trend
from cliquebench.report.paper import Finding, Paper
from cliquebench.report.tables import Cell, Column, Table, cell

HEURISTICS = {"kcc": "RD", "kcc:vc=lr": "LR", "kcc:vc=ll": "LL", "kcc:vc=sll": "SLL"}
REPAIR, RECOMPUTE = "updates", "updates:by=recompute"
TIME, SIZE = "Time (s)", "Cover size"

FAST_KCCB = (
    "Open choice: our KCCB applies Equation (1) to a branch's own candidates. Applied to all of a "
    "vertex's out-neighbours, it gives a cover of the same size from many times as many branches."
)
SHORT_RUNS = "The machine: the runs last milliseconds, and the trend is as small as their spread."
GREEDY = (
    "Likely the data: each cover is found greedily and anew, so small ones need not be in order."
)


def _derive(data: Data) -> Data:
    return data.with_columns(percent=lambda d: 100 * d.column("value") / d.column("n"))


paper = Paper(
    "kcc",
    {
        "kcc": "KCC",
        "kccb": "KCCB",
        "ktcc": "KTCC",
        **{variant: f"KCC with {name}" for variant, name in HEURISTICS.items() if name != "RD"},
        REPAIR: "Dynamic update",
        RECOMPUTE: "Recomputation",
        "naive": "Naive",
    },
    _derive,
)


def _without_naive(data: Data) -> Data:
    return data.where(variant=[name for name in data.runs.variant.unique() if name != "naive"])


@paper.exhibit("table1", "Table 1: datasets", "The paper counts the lines of each file as edges.")
def table1(data: Data) -> Table:
    return Table(
        [
            {
                "Graph": graph["label"],
                ("As read", "vertices"): cell(data, graph, "n_in_file"),
                ("As read", "edge lines"): cell(data, graph, "edges_read"),
                ("Cleaned", "n"): cell(data, graph, "n"),
                ("Cleaned", "m"): cell(data, graph, "m"),
            }
            for graph in data.graphs
        ]
    )


@paper.exhibit("fig6", "Figure 6: running time by k", "Time to cover every k-clique once.")
def fig6(data: Data) -> Chart:
    return per_graph(_without_naive(data), "seconds", TIME, columns=5, log_y=True)


@paper.exhibit("fig7", "Figure 7: cover size by k", "Vertices that cover every k-clique once.")
def fig7(data: Data) -> Chart:
    return per_graph(data, "value", SIZE, columns=5, kind="bars")


@paper.exhibit(
    "fig8",
    "Figure 8: cover size of KCC by vertex cover heuristic",
    "The series named KCC uses RD, its default.",
)
def fig8(data: Data) -> Chart:
    return per_graph(data, "value", SIZE, kind="bars")


@paper.exhibit("fig9", "Figure 9: running time by τ", "Time to cover every 9-clique τ times.")
def fig9(data: Data) -> Chart:
    return per_graph(data, "seconds", TIME, x="tau", log_y=True)


@paper.exhibit("fig10", "Figure 10: cover size by τ", "Vertices that cover every 9-clique τ times.")
def fig10(data: Data) -> Chart:
    return per_graph(data, "value", SIZE, x="tau", kind="bars")


@paper.exhibit(
    "table2",
    "Table 2: group buying",
    "The share of users to reach, and the time to find them. MCC and EMCC are not run: the paper "
    "quotes them from One Set to Cover All Maximal Cliques Approximately, and so do we.",
)
def table2(data: Data) -> Table:
    sizes = sorted({*data.runs.k, *(int(row.k) for row in data.published if row.k)})
    variants = list(data.runs.variant.unique()) or ["kcc"]
    rows = []
    for graph in data.graphs:
        for measure, name in (("percent", "Vertices (%)"), ("seconds", TIME)):
            row: dict[Column, object] = {"Graph": graph["label"], "Metric": name}
            for quoted in ("MCC", "EMCC"):
                row[quoted] = Cell(None, data.printed(graph, measure, quoted))
            for variant in variants:
                for k in sizes:
                    group = paper.names.get(variant, variant)
                    row[group, f"k={k}"] = cell(data, graph, measure, variant, k=k)
            rows.append(row)
    return Table(rows)


@paper.exhibit(
    "fig11",
    "Figure 11: cumulative update time",
    "Work on the hierarchy while 10% of the edges leave in one batch and return in another. "
    "Editing the graph itself is the same for both ways, and is left out.",
)
def fig11(data: Data) -> Chart:
    return per_graph(data, "update_seconds", TIME, columns=5, log_y=True)


@paper.claim("fig6", "KCC is over ten times as fast as KCCB", "over 10×", FAST_KCCB)
def kcc_is_faster(data: Data) -> Finding | None:
    return at_least(ratios(data, "seconds", "kccb", "kcc"), 10)


@paper.claim(
    "fig6",
    "Both take longer as k grows",
    "in general",
    SHORT_RUNS,
)
def time_grows_with_k(data: Data) -> Finding | None:
    cases = [case for name in ("kcc", "kccb") for case in trend(data, "seconds", name, "k", True)]
    return always(cases, "pairs of graph and algorithm")


@paper.claim(
    "fig6",
    "The naive method is at least ten times as slow as KCCB",
    "at least 10×",
    "Likely the data: with few k-cliques, storing them costs little more than KCCB's search.",
)
def naive_is_slower(data: Data) -> Finding | None:
    return at_least(ratios(data, "seconds", "naive", "kccb"), 10)


@paper.claim(
    "fig6",
    "The naive method's cover is about as large as KCCB's (within 15%)",
    "similar",
    "Likely open choice: both are greedy, but they meet the cliques in different orders.",
)
def naive_is_similar(data: Data) -> Finding | None:
    return similar(ratios(data, "value", "naive", "kccb"), 0.15)


@paper.claim(
    "fig7",
    "KCC's cover is about as large as KCCB's (within 15%)",
    "similar",
    "The data: the hierarchy keeps many vertices whose cliques others cover, and colour pruning "
    "finds few of them. The sizes agree on collaboration graphs, but not on most social ones. The "
    "paper prints both only for BerkStan.",
)
def sizes_are_similar(data: Data) -> Finding | None:
    return similar(ratios(data, "value", "kcc", "kccb"), 0.15)


@paper.claim("fig7", "Covers shrink as k grows", "in general", GREEDY)
def size_falls_with_k(data: Data) -> Finding | None:
    cases = [case for name in ("kcc", "kccb") for case in trend(data, "value", name, "k", False)]
    return always(cases, "pairs of graph and algorithm")


@paper.claim(
    "fig8",
    "RD gives the smallest cover of the four heuristics",
    "in all cases",
    "Likely the data: a smaller layer need not give a smaller cover after pruning.",
)
def rd_is_smallest(data: Data) -> Finding | None:
    sizes = side_by_side(data, "value", list(HEURISTICS))
    return always(sizes["kcc"] <= sizes.min(axis=1))


@paper.claim("fig9", "KTCC is over ten times as fast as KCCB", "over 10×", FAST_KCCB)
def ktcc_is_faster(data: Data) -> Finding | None:
    return at_least(ratios(data, "seconds", "kccb", "ktcc"), 10)


@paper.claim(
    "fig9",
    "KCCB takes longer as τ grows",
    "in general",
    "Open choice: we apply Equation (1) to a branch's own candidates and skip branches with too "
    "few, so the work falls as τ grows. With all of a vertex's out-neighbours it rises.",
)
def kccb_slows_with_tau(data: Data) -> Finding | None:
    return always(trend(data, "seconds", "kccb", "tau", True), "graphs")


@paper.claim(
    "fig9",
    "KTCC takes less time as τ grows",
    "in general",
    SHORT_RUNS,
)
def ktcc_speeds_with_tau(data: Data) -> Finding | None:
    return always(trend(data, "seconds", "ktcc", "tau", False), "graphs")


@paper.claim(
    "fig10",
    "KTCC's cover is about as large as KCCB's (within 15%)",
    "similar",
    "The data: KTCC covers all (k − τ + 1)-cliques, also those in no k-clique, and drops no spare "
    "vertex. KCCB adds one only for a k-clique that lacks it. The paper prints both only for "
    "BerkStan.",
)
def tau_sizes_are_similar(data: Data) -> Finding | None:
    return similar(ratios(data, "value", "ktcc", "kccb"), 0.15)


@paper.claim("fig10", "Covers grow with τ", "in general", GREEDY)
def size_grows_with_tau(data: Data) -> Finding | None:
    cases = [case for name in ("ktcc", "kccb") for case in trend(data, "value", name, "tau", True)]
    return always(cases, "pairs of graph and algorithm")


@paper.claim(
    "table2",
    "From k = 4, KCC needs fewer users than EMCC",
    "under 4.5%",
    "Likely the paper: it quotes EMCC's share, which covers maximal cliques instead.",
)
def kcc_beats_emcc(data: Data) -> Finding | None:
    cases = []
    for graph in data.present:
        if quoted := data.printed(graph, "percent", "EMCC"):
            runs = data.where(graph=graph["graph"], variant="kcc").ok
            cases += list(runs.percent[runs.k >= 4] < float(quoted))
    return always(cases)


@paper.claim(
    "fig11",
    "Updating is about twice as fast as recomputing, or more",
    "about 2×",
    "Likely the data: a tenth of the edges reaches most of a small graph.",
)
def updating_is_faster(data: Data) -> Finding | None:
    whole = data.with_columns(whole=lambda d: d.column("update_seconds") + d.column("edit_seconds"))
    with_edits = at_least(ratios(whole, "whole", RECOMPUTE, REPAIR), 1)
    also = f"; with the graph's own edits {with_edits.measured}" if with_edits else ""
    return at_least(ratios(data, "update_seconds", RECOMPUTE, REPAIR), 1.5, also)
