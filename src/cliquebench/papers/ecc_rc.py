"""Clique Covering of Large Real-World Networks."""

from collections import Counter

import numpy as np
import pandas as pd

from cliquebench.report.charts import Chart, Panel, Point, against_edges
from cliquebench.report.data import Data
from cliquebench.report.judging import describe, linear_in_edges, ratios, side_by_side
from cliquebench.report.paper import FAILS, HOLDS, PARTLY, Finding, Paper
from cliquebench.report.tables import Cell, Table, cell

ECC_RC, BY_ID, BY_DEGREE = "ecc-rc", "g-alg:order=id", "g-alg"
BASELINES = {BY_ID: "g-ALG by id", BY_DEGREE: "g-ALG by degree"}
DISTRIBUTIONS = {"size": "Clique size", "node_index": "Node index", "edge_index": "Edge index"}
MEASURES = {  # the name, whether less is better, and the printed gain in percent
    "value": ("Number of cliques", True, 5),
    "size_max": ("Maximum clique size", False, 2),
    "size_mean": ("Average clique size", False, -5),
    "node_index_max": ("Maximum node covering", True, 23),
    "node_index_mean": ("Average node covering", True, 11),
    "edge_index_max": ("Maximum edge covering", True, 29),
    "edge_index_mean": ("Average edge covering", True, 12),
    "seconds": ("Average time", True, 62),
}
ORDER_MATTERS = (
    "Open choice: the paper names no order of vertices for g-ALG, and that decides much, as the "
    "two columns of Table 3 show. Only some of its 39 graphs can be had."
)

paper = Paper(
    "ecc-rc",
    {ECC_RC: "ECC-rc", **BASELINES},
    lambda data: data.with_columns(ms=lambda d: 1e3 * d.column("seconds")),
)


def _sizes(data: Data, **more: tuple[str, str]) -> Table:
    columns = {"Nodes": ("n", ""), "Edges": ("m", ""), **more}
    return Table(
        [
            {"Graph": graph["label"], **{n: cell(data, graph, *of) for n, of in columns.items()}}
            for graph in data.graphs
        ]
    )


@paper.exhibit("table1", "Table 1: the largest networks", "With the time of ECC-rc.")
def table1(data: Data) -> Table:
    return _sizes(data, **{"Time (ms)": ("ms", ECC_RC)})


@paper.exhibit("table2", "Table 2: datasets", "The graphs on which the two are compared.")
def table2(data: Data) -> Table:
    return _sizes(data)


def _times(data: Data) -> pd.DataFrame:
    return data.where(variant=ECC_RC).ok.groupby("graph")[["m", "ms"]].mean()


def _regression(data: Data) -> tuple[float, float, float] | None:
    """Slope, intercept and correlation of milliseconds against edges."""
    times = _times(data)
    if times.m.nunique() < 3:
        return None
    slope, intercept = np.polyfit(times.m, times.ms, 1)
    return slope, intercept, times.m.corr(times.ms)


@paper.exhibit("fig3", "Figure 3: time against edges", "On every graph at hand, with a linear fit.")
def fig3(data: Data) -> Chart:
    points, notes = against_edges(data, "ms"), []
    if fit := _regression(data):
        edges = np.geomspace(data.ok.m.min(), data.ok.m.max(), 40)
        line = zip(edges.tolist(), (fit[0] * edges + fit[1]).tolist(), strict=True)
        points += [Point("Linear fit", x, y) for x, y in line if y >= data.ok.ms.min()]
        sign = "−" if fit[1] < 0 else "+"
        notes = [
            f"ms = {fit[0]:.3g} m {sign} {abs(fit[1]):.3g}, r = {fit[2]:.3f}.",
            "As printed: ms = 0.041 m − 71005, r = 0.990.",
        ]
    panel = Panel(
        "", "Edges", "Time (ms)", points, "scatter", True, True, frozenset({"Linear fit"})
    )
    return Chart([panel], notes=notes)


def _gain(data: Data, measure: str, baseline: str) -> float | None:
    """The paper's p, in percent, averaged over the graphs on which all three have the measure."""
    found = side_by_side(data.averaged_over_seeds(), measure, [ECC_RC, *BASELINES])
    share = (found[ECC_RC] / found[baseline])[found[baseline] > 0]
    sign = -1 if MEASURES[measure][1] else 1
    return None if share.empty else float(100 * sign * (share - 1).mean())


@paper.exhibit(
    "table3",
    "Table 3: ECC-rc against g-ALG",
    "By how many percent ECC-rc is better, on average over the graphs; then the coefficients of "
    "variation of its three distributions, and of their means from seed to seed.",
)
def table3(data: Data) -> Table:
    rows: list[dict] = [
        {
            "Measure": name,
            "Goal": "min" if less else "max",
            **{
                f"vs {shown}": Cell(_gain(data, measure, variant), str(printed))
                for variant, shown in BASELINES.items()
            },
        }
        for measure, (name, less, printed) in MEASURES.items()
    ]
    ours = data.where(variant=ECC_RC, status="ok")
    printed = ("0.013 to 0.016", "0.026 to 0.035", "0.021 to 0.026")
    for (key, name), theirs in zip(DISTRIBUTIONS.items(), printed, strict=True):
        means = ours.column(f"{key}_mean").groupby(ours.runs.graph)
        within, across = ours.column(f"{key}_cv"), means.std() / means.mean()
        rows.append(
            {"Measure": name, "CV": _span(within), "CV by seed": Cell(_span(across), theirs)}
        )
    graphs = len(side_by_side(data.averaged_over_seeds(), "value", [ECC_RC, *BASELINES]))
    return Table(rows, f"Covers are compared on the {graphs} graphs that all three finished.")


def _span(values: pd.Series) -> str | None:
    return None if values.dropna().empty else f"{values.min():.3f} to {values.max():.3f}"


@paper.exhibit("fig4", "Figure 4: g-ALG's time over ECC-rc's", "One point for each graph.")
def fig4(data: Data) -> Chart:
    edges = {graph["graph"]: graph["m"] for graph in data.present}
    points = [
        Point(shown, edges[instance[0]], ratio)
        for variant, shown in BASELINES.items()
        for instance, ratio in ratios(
            data.averaged_over_seeds(), "seconds", variant, ECC_RC
        ).items()
    ]
    return Chart([Panel("", "Edges", "Ratio of times", points, "scatter", True, True)])


@paper.exhibit(
    "distributions",
    "The three distributions",
    "The share of cliques, nodes and edges with at least a value, pooled over the graphs.",
)
def distributions(data: Data) -> Chart:
    runs = data.where(seed=0).ok
    everywhere = runs[runs.groupby("graph").variant.transform("size") == runs.variant.nunique()]
    panels = []
    for key, name in DISTRIBUTIONS.items():
        points = []
        for series, group in everywhere.groupby("series"):
            pooled = sum(map(Counter, group[f"{key}_distribution"]), Counter[str]())
            left = total = pooled.total()
            for value in sorted(map(int, pooled)):
                points.append(Point(series, value, left / total))
                left -= pooled[str(value)]
        panels.append(Panel("", name, "Share with at least this", points, "curves", True, True))
    return Chart(panels)


@paper.claim(
    "fig3",
    "ECC-rc's time is linear in the edges (correlation at least 0.95)",
    "0.990",
    "The data: triangles set the cost, and the graphs at hand span too few sizes to hide that.",
)
def time_is_linear(data: Data) -> Finding | None:
    return linear_in_edges(_times(data))


def _claim_gain(measure: str, name: str, printed: int) -> None:
    @paper.claim(
        "table3", f"{name}: ECC-rc gains at least half of this", f"{printed}%", ORDER_MATTERS
    )
    def judge(data: Data) -> Finding | None:
        by_id, by_degree = (_gain(data, measure, variant) for variant in BASELINES)
        if by_id is None or by_degree is None:
            return None
        verdict = HOLDS if by_id >= printed / 2 else PARTLY if by_id > 0 else FAILS
        return Finding(verdict, f"{by_id:.1f}% (against g-ALG by degree {by_degree:.1f}%)")


for _measure, (_name, _, _printed) in MEASURES.items():
    if _printed > 0:
        _claim_gain(_measure, _name, _printed)


@paper.claim("table3", "ECC-rc's cliques are smaller on average", "by 5%", ORDER_MATTERS)
def cliques_are_smaller(data: Data) -> Finding | None:
    if (gain := _gain(data, "size_mean", BY_ID)) is None:
        return None
    return Finding(HOLDS if gain < 0 else FAILS, f"by {-gain:.1f}%")


@paper.claim(
    "fig4",
    "g-ALG is very often orders of magnitude slower (100 times, on a quarter of the graphs)",
    "several orders",
    "Likely our implementation: our g-ALG visits only the cliques that hold an earlier neighbour. "
    "The paper's own mean gain, 62%, is close to ours.",
)
def g_alg_is_far_slower(data: Data) -> Finding | None:
    slower = ratios(data.averaged_over_seeds(), "seconds", BY_ID, ECC_RC)
    if slower.empty:
        return None
    share = (slower >= 100).mean()
    return Finding(HOLDS if share >= 0.25 else PARTLY if share else FAILS, describe(slower))
