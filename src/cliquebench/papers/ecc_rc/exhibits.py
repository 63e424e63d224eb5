"""The paper's tables and figures."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pandas as pd

from cliquebench.base.measures import OUR_CODE
from cliquebench.harness.extensions.authors import is_authors
from cliquebench.harness.planning.shapes import OWN
from cliquebench.paper import Cases, Cell, Chart, Data, Measure, Panel, Paper, Point, Table
from cliquebench.report.drawing.charts import against_edges
from cliquebench.report.drawing.tables import cell
from cliquebench.report.judging.estimates import Estimate, arithmetic_mean
from cliquebench.report.judging.readings import Reading
from cliquebench.report.judging.rules import PERCENT_LESS, PERCENT_MORE

ECC_RC, BY_ID, BY_DEGREE = "ecc-rc", "g-alg:order=id", "g-alg"
BASELINES = {BY_ID: "g-ALG by id", BY_DEGREE: "g-ALG by degree"}
STORED = {f"{name}:tables=stored": f"{shown}, stored tables" for name, shown in BASELINES.items()}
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
VARIATION = {"size": (0.013, 0.016), "node_index": (0.026, 0.035), "edge_index": (0.021, 0.026)}

paper = Paper(
    "ecc-rc",
    {ECC_RC: "ECC-rc", **BASELINES, **STORED, "ecc-rc:post=off": "ECC-rc, not post-processed"},
    lambda data: data.with_columns(ms=lambda d: 1e3 * d.column("seconds")),
    {"ms": Measure("time", OUR_CODE, "ms", same_as="seconds")},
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
    """Returns the slope, intercept and correlation of milliseconds against edges.

    It returns None if there are fewer than three different sizes.
    """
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


def shares(data: Data, measure: str, baseline: str) -> Cases:
    """Returns ECC-rc's measure divided by that of exactly this variant of g-ALG, on each graph."""
    return replace(paper.evidence(data), reading=Reading({})).ratios(measure, ECC_RC, baseline)


def _gain(data: Data, measure: str, baseline: str) -> float | None:
    """Returns by how many percent ECC-rc is better on average, which the paper calls p."""
    stored = f"{baseline}:tables=stored"
    is_stored = measure == "seconds" and stored in set(data.runs.variant)
    found = shares(data, measure, stored if is_stored else baseline)
    unit = PERCENT_LESS if MEASURES[measure][1] else PERCENT_MORE
    return unit.of(arithmetic_mean(found.estimates).value) if found else None


def variation_by_seed(data: Data, distribution: str) -> pd.Series:
    """Returns each graph's coefficient of variation, over seeds, of the distribution's mean."""
    ours = data.where(variant=ECC_RC, status="ok")
    means = ours.column(f"{distribution}_mean").groupby(ours.runs.graph)
    return (means.std() / means.mean()).dropna()


@paper.exhibit(
    "table3",
    "Table 3: ECC-rc against g-ALG",
    "By how many percent ECC-rc is better, on average over the graphs; then the coefficients of "
    "variation of its three distributions, and of their means from seed to seed. The verdicts are "
    "on g-ALG by id, and the times are of g-ALG with stored tables, where that was run.",
)
def table3(data: Data) -> Table:
    is_own = any(graph["role"] == OWN for graph in data.present)
    rows: list[dict] = [
        {
            "Measure": name,
            "Goal": "min" if less else "max",
            **{
                f"vs {shown}": Cell(
                    _gain(data, measure, variant),
                    str(printed) if is_own and variant == BY_ID else "",
                )
                for variant, shown in BASELINES.items()
            },
        }
        for measure, (name, less, printed) in MEASURES.items()
    ]
    ours = data.where(variant=ECC_RC, status="ok")
    for key, name in DISTRIBUTIONS.items():
        printed = "{} to {}".format(*VARIATION[key]) if is_own else ""
        by_seed = Cell(_span(variation_by_seed(data, key)), printed)
        rows.append({"Measure": name, "CV": _span(ours.column(f"{key}_cv")), "CV by seed": by_seed})
    graphs = len(shares(data, "value", BY_ID))
    return Table(rows, f"Over {graphs} graphs. The paper's means are over its 39.")


def _span(values: pd.Series) -> str | None:
    return None if values.dropna().empty else f"{values.min():.3f} to {values.max():.3f}"


@paper.exhibit(
    "fig4",
    "Figure 4: g-ALG's time over ECC-rc's",
    "One point for each graph, with its 95% interval. A run over the limit stands at the limit.",
)
def fig4(data: Data) -> Chart:
    edges = {graph["graph"]: graph["m"] for graph in data.present}
    points = [
        Point(shown, edges[str(place.graph)], ratio.value, "", *ratio.noise)._replace(
            is_stand_in=place.graph in data.standing_in
        )
        for variant, shown in {**BASELINES, **STORED}.items()
        for place, ratio, *_ in shares(data, "seconds", variant).each(Estimate.inverse)
    ]
    spread = "Upright lines are 95% intervals."
    return Chart(
        [Panel("", "Edges", "Ratio of times", points, "scatter", True, True, spread=spread)]
    )


@paper.exhibit(
    "distributions",
    "The three distributions",
    "The share of cliques, nodes and edges with at least a value, pooled over the graphs.",
)
def distributions(data: Data) -> Chart:
    runs = (
        data.where(seed=0)
        .with_variants(lambda name: name not in STORED and not is_authors(name))
        .ok
    )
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
