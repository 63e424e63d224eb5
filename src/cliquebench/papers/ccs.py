"""A Framework for Computing Greedy Clique Cover."""

from typing import Any

import numpy as np
import pandas as pd

from cliquebench.report.charts import Chart, Panel, Point, against_edges
from cliquebench.report.data import Data
from cliquebench.report.judging import (
    TIMING_NOISE,
    always,
    at_least,
    describe,
    geometric_mean,
    linear_in_edges,
    ratios,
    work_beside,
)
from cliquebench.report.paper import FAILS, HOLDS, PARTLY, Finding, Paper
from cliquebench.report.tables import Cell, Table, cell

OURS = {"ccsg": "CCSG", "ccsd": "CCSD"}
RIVALS = {"g-alg": "g-ALG", "ecc-rc": "c-ALG"}
EXACT = {"gfpt": "GFPT", "gfpt-ni": "GFPT-NI", "cfpt": "CFPT", "mfpt": "MFPT"}
PIVOTS = {"mfpt:cliques=koch": "Koch", "mfpt:cliques=ttt": "TTT", "mfpt": "ELS"}
NAMES = {**OURS, **RIVALS, **PIVOTS, **EXACT}
REDUCTIONS = {"g-alg": (27.14, 30.15), "ecc-rc": (13.15, 16.36)}
LEADS = {"g-alg": (80.22, 93.91), "ecc-rc": (2.51, 2.91)}

RULES_DO_FIRE = (
    "The paper: it saw no rule fit during the search. Once Rule 1 deletes a covered vertex, Rule 2 "
    "fits edges near it, and that shrinks GFPT's tree far below those of CFPT and MFPT."
)
EASIER_WINDOW = "The data: the gap grows with the uncovered edges, and this scale keeps fewer."
WHY_SMALL_REDUCTION = {
    "g-alg": "The data: the paper's mean comes from its brain networks. On its three social "
    "networks it finds at most 1.2%.",
    "ecc-rc": "The data: the paper's mean comes from brain and gene networks. On its five social "
    "networks it finds 0.5% to 5.5%.",
}
WHY_SMALL_LEAD = {
    "g-alg": "The data: the paper's mean comes from brain networks and com-Youtube; on DBLP and "
    "Amazon it finds about 2×. Also, our g-ALG visits only cliques that hold an earlier neighbour.",
    "ecc-rc": "Likely our implementation: ECC-rc and CCSG share their arrays and intersections. "
    "The paper does not describe its program for ECC-rc.",
}


def _derive(data: Data) -> Data:
    """Sets each run beside every rival's on the same graph, and an ensemble's graphs in one row."""
    runs = data.runs
    trivial = runs.graph.map({graph["graph"]: graph.get("trivial") for graph in data.present})
    own = {
        name: data.column(name).where(runs.status == "ok") for name in ("seconds", "value", "nodes")
    }
    family = runs.graph.map({g["graph"]: g.get("family", g["graph"]) for g in data.graphs})
    columns = {"finished": 100.0 * (runs.status == "ok"), "ms": 1e3 * own["seconds"]}

    def geometric(values: pd.Series) -> pd.Series:
        return np.exp(
            np.log(values.where(values > 0)).groupby([family, runs.variant]).transform("mean")
        )

    for rival in (*RIVALS, *EXACT):
        theirs = {
            name: values.where(runs.variant == rival).groupby(runs.graph).transform("max")
            for name, values in own.items()
        }
        columns |= {f"{name}_if_{rival}": own[name].where(theirs["value"].notna()) for name in own}
        columns[f"lead_on_{rival}"] = geometric(theirs["seconds"] / own["seconds"])
        columns[f"size_over_{rival}"] = geometric(own["value"] / theirs["value"])
        ours, others = (value - trivial.astype(float) for value in (own["value"], theirs["value"]))
        columns[f"reduction_on_{rival}"] = 100 * (1 - ours / others.where(others > 0))
        if rival == "gfpt-ni":
            columns["fewer_nodes"] = geometric(theirs["nodes"] / own["nodes"])
    return data.with_columns(**{name: lambda _, v=v: v for name, v in columns.items()}).by_family()


paper = Paper("ccs", NAMES, _derive)


def _table(name: str, title: str, caption: str, columns: dict[Any, tuple[str, str]]) -> None:
    """`columns` gives each column's measure and variant."""

    @paper.exhibit(name, title, caption)
    def draw(data: Data) -> Table:
        windows = {graph["eased"] for graph in data.present if graph.get("eased")}
        note = "".join(
            f"Fewer and easier graphs than the paper's, drawn with {w}." for w in windows
        )
        return Table(
            [
                {
                    "Graph": graph["label"],
                    **{n: cell(data, graph, *of) for n, of in columns.items()},
                }
                for graph in data.graphs
            ],
            note,
        )


def _each(group: str, measure: str, *variants: str) -> dict[Any, tuple[str, str]]:
    return {(group, NAMES[variant]): (measure, variant) for variant in variants}


_table(
    "table1", "Table 1: exact algorithms", "Mean seconds on the graphs that GFPT finished.",
    _each("Time (s)", "seconds_if_gfpt", "gfpt", "cfpt", "mfpt"),
)  # fmt: skip
_table(
    "table2", "Table 2: search nodes",
    "Means on the graphs that GFPT-NI finished. The paper has one column for it and GFPT.",
    _each("Nodes", "nodes_if_gfpt-ni", "gfpt", "gfpt-ni", "mfpt")
    | {"GFPT-NI / MFPT": ("fewer_nodes", "mfpt")},
)  # fmt: skip


def _mean_reduction(data: Data, ours: str, rival: str) -> float | None:
    values = data.where(variant=ours).column(f"reduction_on_{rival}").dropna()
    return float(values.mean()) if len(values) else None


def _mean_lead(data: Data, ours: str, rival: str) -> float | None:
    values = data.where(variant=ours).column(f"lead_on_{rival}").dropna()
    return geometric_mean(values) if len(values) else None


def _summary(data: Data, mean: Any, printed: dict[str, tuple[float, float]]) -> Table:
    return Table(
        [
            {
                "Against": shown,
                **{
                    OURS[ours]: Cell(mean(data, ours, rival), str(number))
                    for ours, number in zip(OURS, printed[rival], strict=True)
                },
            }
            for rival, shown in RIVALS.items()
        ]
    )


@paper.exhibit("table3", "Table 3: mean reduction", "Percent fewer cliques, trivial ones left out.")
def table3(data: Data) -> Table:
    return _summary(data, _mean_reduction, REDUCTIONS)


@paper.exhibit("table4", "Table 4: mean speed-up", "The geometric mean of the ratios of times.")
def table4(data: Data) -> Table:
    return _summary(data, _mean_lead, LEADS)


def _scatter(data: Data, measure: str, label: str, **bounds: Any) -> Chart:
    points = against_edges(data.where(variant=list(OURS)), measure)
    points += [Point(name, g["m"], of(g)) for name, of in bounds.items() for g in data.present]
    return Chart([Panel("", "Edges m", label, points, "scatter", log_y=True, log_x=True)])


@paper.exhibit("fig4", "Figure 4: size of the candidate clique sets", "Their largest total.")
def fig4(data: Data) -> Chart:
    return _scatter(data, "ccs_max", "CCS_max", m=lambda graph: graph["m"])


@paper.exhibit("fig5", "Figure 5: size of the intersections", "Their total at step 4.")
def fig5(data: Data) -> Chart:
    bounds = {"mΔ": lambda g: g["m"] * g["max_degree"], "md": lambda g: g["m"] * g["degeneracy"]}
    return _scatter(data, "ccs_tsi", "CCS_tsi", **bounds)


@paper.exhibit("fig6", "Figure 6: time against edges", "One point for each graph.")
def fig6(data: Data) -> Chart:
    return _scatter(data, "ms", "Time (ms)")


_FACTS = {"m": ("m", ""), "d": ("degeneracy", ""), "Δ": ("max_degree", "")}
_table("table5", "Table 5: the G(n, p) ensembles", "Means over each ensemble.", _FACTS)
_table("table6", "Table 6: completion rates", "Percent.", _each("Finished", "finished", *EXACT))
for _number, _slow in ((7, "gfpt"), (8, "gfpt-ni")):
    _table(
        f"table{_number}", f"Table {_number}: against {NAMES[_slow]}",
        f"Mean seconds on the graphs that {NAMES[_slow]} finished, and geometric means of ratios.",
        _each("Time (s)", f"seconds_if_{_slow}", _slow, "cfpt", "mfpt")
        | _each("Speed-up", f"lead_on_{_slow}", "cfpt", "mfpt"),
    )  # fmt: skip
_table(
    "table9", "Table 9: real graphs", "Trivial cliques are edges in no triangle.",
    {"n": ("n", ""), **_FACTS, "Trivial cliques": ("trivial", "")},
)  # fmt: skip
for _number, _rival in ((10, "g-alg"), (12, "ecc-rc")):
    _table(
        f"table{_number}", f"Table {_number}: size against {NAMES[_rival]}",
        "Reductions are in percent, with trivial cliques left out.",
        _each("Cliques", "value", _rival) | _each("Reduction", f"reduction_on_{_rival}", *OURS),
    )  # fmt: skip
    _table(
        f"table{_number + 1}", f"Table {_number + 1}: time against {NAMES[_rival]}",
        "A speed-up is the ratio of the times.",
        _each("Time (s)", "seconds", _rival) | _each("Speed-up", f"lead_on_{_rival}", *OURS),
    )  # fmt: skip
for _number, _exact in ((14, "mfpt"), (15, "cfpt")):
    _table(
        f"table{_number}", f"Table {_number}: CCSG against {NAMES[_exact]}",
        f"Means on the graphs that {NAMES[_exact]} finished, and geometric means of ratios.",
        _each("Cliques", f"value_if_{_exact}", "ccsg", _exact)
        | _each("Time (s)", f"seconds_if_{_exact}", "ccsg", _exact)
        | {"Size ratio": (f"size_over_{_exact}", "ccsg")}
        | {"Speed-up": (f"lead_on_{_exact}", "ccsg")},
    )  # fmt: skip
_table(
    "table16", "Table 16: MFPT by its search for maximal cliques", "Mean seconds.",
    {name: ("seconds", variant) for variant, name in PIVOTS.items()},
)  # fmt: skip


def _faster(exhibit: str, slow: str, fast: str, factor: float, printed: str, reason: str) -> None:
    what = f"{NAMES[fast]} is at least {factor:g} times as fast as {NAMES[slow]}"

    @paper.claim(exhibit, what, printed, reason)
    def judge(data: Data) -> Finding | None:
        nodes = work_beside(data, slow, fast, "nodes")
        return at_least(ratios(data, "seconds", slow, fast), factor, nodes)


_faster("table7", "gfpt", "cfpt", 100, "100× to 5,000×", RULES_DO_FIRE)
_faster("table7", "gfpt", "mfpt", 250, "250× to 900×", RULES_DO_FIRE)
_faster("table8", "gfpt-ni", "cfpt", 70, "73× to 725×", EASIER_WINDOW)
_faster("table8", "gfpt-ni", "mfpt", 50, "50× to 173×", EASIER_WINDOW)
_faster("table14", "mfpt", "ccsg", 100, "orders of magnitude", EASIER_WINDOW)
for _rival, _leads in LEADS.items():
    for _ours, _lead in zip(OURS, _leads, strict=True):
        _faster("table4", _rival, _ours, int(0.8 * _lead), f"{_lead}×", WHY_SMALL_LEAD[_rival])


@paper.claim("table2", "GFPT and GFPT-NI search the same tree", "on all graphs", RULES_DO_FIRE)
def rules_never_fire(data: Data) -> Finding | None:
    more = ratios(data, "nodes", "gfpt-ni", "gfpt")
    return always(
        more == 1, also=f"; GFPT-NI's has {describe(more)} the nodes" if len(more) else ""
    )


@paper.claim(
    "table2",
    "MFPT's tree is at least 50 times smaller than GFPT-NI's",
    "50× to 150×",
    EASIER_WINDOW,
)
def mfpt_searches_less(data: Data) -> Finding | None:
    return at_least(ratios(data, "nodes", "gfpt-ni", "mfpt"), 50)


def _claim_reduction(ours: str, rival: str, printed: float) -> None:
    what = f"{NAMES[ours]} needs fewer cliques than {NAMES[rival]}, by at least half of this"

    @paper.claim("table3", what, f"{printed}%", WHY_SMALL_REDUCTION[rival])
    def judge(data: Data) -> Finding | None:
        if (mean := _mean_reduction(data, ours, rival)) is None:
            return None
        return Finding(
            HOLDS if mean >= printed / 2 else PARTLY if mean > 0 else FAILS, f"{mean:.1f}%"
        )


for _rival, _reductions in REDUCTIONS.items():
    for _ours, _reduction in zip(OURS, _reductions, strict=True):
        _claim_reduction(_ours, _rival, _reduction)


@paper.claim(
    "table3",
    "Post-processing drops at most 0.1% of CCSG's cliques",
    "0.05% on average",
    "The data: 0.1% is the most on the paper's graphs, and no bound.",
)
def little_is_redundant(data: Data) -> Finding | None:
    """Trivial cliques are left out, as in every reduction of the paper."""
    runs = data.where(variant="ccsg", status="ok")
    made = runs.column("value") + runs.column("redundant") - runs.column("trivial_cliques")
    share = (runs.column("redundant") / made.where(made > 0)).dropna()
    return always(share <= 0.001, "graphs", f"; mean {share.mean():.3%}, most {share.max():.3%}")


@paper.claim(
    "fig4",
    "The candidate clique sets stay within a few times m (at most 10)",
    "O(m)",
    "Likely the data: the proven bound is m plus Δ for each clique.",
)
def sets_are_linear(data: Data) -> Finding | None:
    runs = data.where(variant="ccsg", status="ok")
    size = (runs.column("ccs_max") / runs.column("m")).dropna()
    return always(size <= 10, "graphs", f"; {describe(size)} m" if len(size) else "")


@paper.claim(
    "fig5",
    "The intersections stay below m d",
    "on every graph",
    "Likely the data: the paper observes this bound, and does not prove it for CCSG.",
)
def intersections_are_bounded(data: Data) -> Finding | None:
    totals = [(g, data.measured(g, "ccs_tsi", "ccsg")) for g in data.present]
    return always(
        (t <= g["m"] * g["degeneracy"] for g, t in totals if isinstance(t, int | float)), "graphs"
    )


@paper.claim(
    "table1",
    "CFPT is faster than MFPT on most ensembles",
    "on most",
    "Likely the data: on easier graphs the reduction that both share takes much of the time.",
)
def cfpt_beats_mfpt(data: Data) -> Finding | None:
    leads = ratios(data, "seconds", "mfpt", "cfpt")
    if leads.empty:
        return None
    ahead = leads.groupby(level="graph").agg(geometric_mean) > 1
    measured = f"{ahead.sum()} of {len(ahead)} ensembles; {describe(leads)}"
    return Finding(HOLDS if ahead.mean() > 0.5 else FAILS, measured)


@paper.claim(
    "fig6",
    "CCSG's time is linear in the edges (correlation at least 0.95)",
    "nearly linear",
    "The data: triangles set the cost, and the graphs at hand span too few sizes to hide that.",
)
def time_is_linear(data: Data) -> Finding | None:
    return linear_in_edges(data.where(variant="ccsg").ok)


@paper.claim(
    "table14",
    "CCSG is within 2.5% of the optimum",
    "1% to 2% on average",
    "Likely the data: the figure is for sparse random graphs, where the rules force most cliques.",
)
def greedy_is_near_optimal(data: Data) -> Finding | None:
    excess = ratios(data, "value", "ccsg", "mfpt")
    if excess.empty:
        return None
    mean = geometric_mean(excess) - 1
    return Finding(HOLDS if mean <= 0.025 else FAILS, f"{mean:.1%} ({len(excess)} graphs)")


@paper.claim(
    "table16",
    "ELS makes MFPT faster than Koch's and TTT's pivots",
    "about 1.1×",
    "Our implementation: the sets searched rarely exceed two vertices, so on bitsets all three do "
    "nearly the same work.",
)
def els_is_fastest(data: Data) -> Finding | None:
    leads = [ratios(data, "seconds", variant, "mfpt") for variant in list(PIVOTS)[:2]]
    return at_least(pd.concat(leads), TIMING_NOISE)
