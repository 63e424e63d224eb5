"""The paper's tables and figures."""

from cliquebench.paper import Cell, Chart, Data, Measure, Paper, Table, per_graph
from cliquebench.report.drawing.tables import Column, cell

HEURISTICS = {"kcc": "RD", "kcc:vc=lr": "LR", "kcc:vc=ll": "LL", "kcc:vc=sll": "SLL"}
REPAIR, RECOMPUTE = "updates", "updates:by=recompute"
TIME, SIZE = "Time (s)", "Cover size"
KCCB_WHOLE = "kccb:bound=neighbours"
_GUESSED = ("ego-Facebook", "soc-Epinions1")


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
        KCCB_WHOLE: "KCCB, all out-neighbours",
    },
    _derive,
    {"percent": Measure("share of the vertices in the cover", unit="%")},
    quoted=("MCC", "EMCC"),
    guessed={
        "fig8": (*_GUESSED, "ego-Twitter", "web-BerkStan"),
        "fig9": _GUESSED,
        "fig10": _GUESSED,
    },
)


def _without_naive(data: Data) -> Data:
    return data.with_variants(lambda name: name != "naive")


@paper.exhibit("table1", "Table 1: datasets", "The graphs, and the lines of their files.")
def table1(data: Data) -> Table:
    return Table(
        [
            {
                "Graph": graph["label"],
                ("As read", "vertices"): Cell(
                    data.measured(graph, "n_in_file"), data.printed(graph, "n")
                ),
                ("As read", "edge lines"): cell(data, graph, "edges_read"),
                ("Cleaned", "n"): data.measured(graph, "n"),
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
    "The time while 10% of the edges leave in one batch and return in another. "
    "It includes editing the graph itself, which is the same for both ways.",
)
def fig11(data: Data) -> Chart:
    return per_graph(data, "update_and_edit_seconds", TIME, columns=5, log_y=True)
