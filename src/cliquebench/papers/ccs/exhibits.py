"""The paper's tables and figures."""

import statistics
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from cliquebench.base.measures import ALGORITHM, GRAPH, MEASURES, OUR_CODE
from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.paper import Cases, Cell, Chart, Data, Measure, Panel, Paper, Point, Table
from cliquebench.report.data import family_of
from cliquebench.report.drawing.charts import against_edges
from cliquebench.report.judging.cases import Source
from cliquebench.report.judging.estimates import arithmetic_mean, geometric_mean
from cliquebench.report.judging.readings import Reading
from cliquebench.report.judging.rules import PERCENT_LESS, TIMES
from cliquebench.report.published import published_numbers

OURS = {"ccsg": "CCSG", "ccsd": "CCSD"}
RIVALS = {"g-alg": "g-ALG", "ecc-rc": "c-ALG"}
EXACT = {"gfpt": "GFPT", "gfpt-ni": "GFPT-NI", "cfpt": "CFPT", "mfpt": "MFPT"}
PIVOTS = {"mfpt:cliques=koch": "Koch", "mfpt:cliques=ttt": "TTT", "mfpt": "ELS"}
G_ALG_STORED, GFPT_KEEPING = "g-alg:tables=stored", "gfpt:covered=keep"
NAMES = {**OURS, **RIVALS, **PIVOTS, **EXACT, "exact": "Optimum"}
NAMES |= {G_ALG_STORED: "g-ALG, stored tables", GFPT_KEEPING: "GFPT, keeping vertices"}
NAMES |= {"ccsd:post=off": "CCSD, not post-processed"}
_COMPARED = (*RIVALS, *EXACT)
_STORED = "g-ALG is timed with its stored tables."


def _measures() -> dict[str, Measure]:
    measures = {
        "finished": Measure("share of the graphs that were finished", OUR_CODE, "%", True),
        "ms": Measure("time", OUR_CODE, "ms", same_as="seconds"),
        "optimum": Measure("proven optimum", GRAPH, more_is_better=None),
        "size_over_optimum": Measure("cover size relative to the smallest possible"),
        "nontrivial": Measure("cliques (without edges that lie in no triangle)"),
        "made": Measure("cliques that are not trivial, before post-processing"),
        "fewer_nodes": Measure("nodes of GFPT-NI over its own", more_is_better=True),
    }
    for rival in _COMPARED:
        shown = NAMES[rival]
        for name in ("seconds", "nodes"):
            base = MEASURES[name]
            label = f"{base.label}, where {shown} finished"
            measures[f"{name}_if_{rival}"] = base._replace(label=label, noisy=False, same_as=name)
        measures[f"lead_on_{rival}"] = Measure(f"speed-up over {shown}", OUR_CODE, "×", True)
        measures[f"reduction_on_{rival}"] = Measure(f"reduction on {shown}", ALGORITHM, "%", True)
    return measures


def _derive(data: Data) -> Data:
    """Adds the measures that compare each run with its rivals on the same graph.

    It then merges the graphs of each random ensemble into one row.
    """
    runs = data.runs
    trivial = runs.graph.map({graph["graph"]: graph.get("trivial") for graph in data.present})
    family = runs.graph.map({graph["graph"]: family_of(graph) for graph in data.graphs})
    own = {
        name: data.column(name).where(runs.status == "ok") for name in ("seconds", "value", "nodes")
    }
    own["nontrivial"] = own["value"] - trivial.astype(float)
    optimum = own["value"].where(own["value"] == data.column("bound"))

    def on_each_graph(values: pd.Series) -> pd.Series:
        return values.groupby(runs.graph).transform("max")

    def geometric(values: pd.Series) -> pd.Series:
        logs = np.log(values.where(values > 0))
        return np.exp(logs.groupby([family, runs.variant]).transform("mean"))

    columns = {
        "finished": 100.0 * (runs.status == "ok"),
        "ms": 1e3 * own["seconds"],
        "optimum": optimum,
        "size_over_optimum": own["value"] / on_each_graph(optimum),
        "nontrivial": own["nontrivial"],
        "made": own["nontrivial"] + data.column("redundant"),
    }
    for rival in _COMPARED:
        ran = G_ALG_STORED if rival == "g-alg" and G_ALG_STORED in set(runs.variant) else rival
        theirs = {
            name: on_each_graph(values.where(runs.variant == (ran if name == "seconds" else rival)))
            for name, values in own.items()
        }
        for name in ("seconds", "nodes"):
            columns[f"{name}_if_{rival}"] = own[name].where(theirs["value"].notna())
        columns[f"lead_on_{rival}"] = geometric(theirs["seconds"] / own["seconds"])
        others = theirs["nontrivial"].where(theirs["nontrivial"] > 0)
        columns[f"reduction_on_{rival}"] = 100 * (1 - own["nontrivial"] / others)
        if rival == "gfpt-ni":
            columns["fewer_nodes"] = geometric(theirs["nodes"] / own["nodes"])
    return data.with_columns(**{name: lambda _, v=v: v for name, v in columns.items()}).by_family()


paper = Paper("ccs", NAMES, _derive, _measures())


def _declared_cell(data: Data, graph: PlannedGraph, measure: str, variant: str) -> Cell:
    """Returns the measure under the declared reading, beside the printed one."""
    declared = paper.reading.resolve(Source(measure, variant))
    ran = declared.variant if declared.variant in set(data.runs.variant) else variant
    return Cell(data.measured(graph, measure, ran), data.printed(graph, measure, variant))


def _table(name: str, title: str, caption: str, columns: dict[Any, tuple[str, str]]) -> None:
    """Adds a table with a row for each graph. `columns` gives each column's measure and variant."""

    @paper.exhibit(name, title, caption)
    def draw(data: Data) -> Table:
        windows = {graph["eased"] for graph in data.present if graph.get("eased")}
        note = "".join(f"The easier graphs are drawn with {window}. " for window in sorted(windows))
        return Table(
            [
                {
                    "Graph": graph["label"],
                    **{n: _declared_cell(data, graph, *of) for n, of in columns.items()},
                }
                for graph in data.graphs
            ],
            note,
        )


def _each(group: str, measure: str, *variants: str) -> dict[Any, tuple[str, str]]:
    return {(group, NAMES[variant]): (measure, variant) for variant in variants}


_table(
    "table1",
    "Table 1: exact algorithms",
    "Mean seconds on the graphs that GFPT finished.",
    _each("Time (s)", "seconds_if_gfpt", "gfpt", "cfpt", "mfpt"),
)
_table(
    "table2",
    "Table 2: search nodes",
    "Means on the graphs that GFPT-NI finished. The paper has one column for it and GFPT.",
    _each("Nodes", "nodes_if_gfpt-ni", "gfpt", "gfpt-ni", "mfpt")
    | {"GFPT-NI / MFPT": ("fewer_nodes", "mfpt")},
)


def printed_by_graph(measure: str, ours: str) -> dict[str, float]:
    """Returns the printed value for each graph, from Tables 10 to 13.

    Tables 3 and 4 are the means of these values.
    """
    rows = published_numbers("ccs")
    return {
        row.graph: float(row.value) for row in rows if (row.measure, row.variant) == (measure, ours)
    }


def _summary(
    data: Data,
    measure: str,
    mean: Callable[[list[float]], float],
    ours_of: Callable[[Cases], float | str],
) -> Table:
    """Returns Table 3 or 4, with each printed mean taken over the same graphs as ours.

    Our means come from the cases of the claims, so that a table and its claims agree.
    """

    def mean_cell(part: Data, ours: str, rival: str) -> Cell:
        runs = paper.evidence(part)
        is_stored = G_ALG_STORED in set(part.runs.variant)
        runs = runs if is_stored else replace(runs, reading=Reading({}))
        compared = ("seconds", rival, ours) if measure == "lead" else ("nontrivial", ours, rival)
        cases, printed = runs.ratios(*compared), printed_by_graph(f"{measure}_on_{rival}", ours)
        same = [printed[str(case.place.graph)] for case in cases if case.place.graph in printed]
        beside = f"{mean(same):.2f}" if same and len(same) == len(cases) else ""
        return Cell(ours_of(cases) if cases else None, beside)

    parts = {
        "of the paper's": data.with_graphs(lambda graph: graph["role"] == OWN),
        "others": data.with_graphs(lambda graph: graph["role"] != OWN),
    }
    return Table(
        [
            {
                "Against": NAMES[rival],
                **{shown: mean_cell(part, ours, rival) for ours, shown in OURS.items()},
                "Graphs": f"{len(part.present)} {whose}",
            }
            for whose, part in parts.items()
            for rival in (RIVALS if part.present else ())
        ],
        "A published mean is over the same graphs as ours.",
    )


@paper.exhibit("table3", "Table 3: mean reduction", "Percent fewer cliques, trivial ones left out.")
def table3(data: Data) -> Table:
    def reduction(cases: Cases) -> float:
        return PERCENT_LESS.of(arithmetic_mean(cases.estimates).value)

    return _summary(data, "reduction", statistics.fmean, reduction)


@paper.exhibit(
    "table4",
    "Table 4: mean speed-up",
    "The geometric mean of the ratios of times, over all graphs and rounds. Tables 11 and 13 take "
    f"the median round, so their mean can differ a little. {_STORED}",
)
def table4(data: Data) -> Table:
    def lead(cases: Cases) -> float | str:
        mean = geometric_mean(cases.estimates)
        return TIMES.show(mean).removesuffix("×") if mean.is_bound else mean.value

    return _summary(data, "lead", statistics.geometric_mean, lead)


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
_table(
    "table6",
    "Table 6: completion rates",
    "The percentage of the graphs that were finished within this campaign's time limit. "
    "The paper's limit is four hours.",
    _each("Finished", "finished", *EXACT, GFPT_KEEPING),
)
for _number, _slow in ((7, "gfpt"), (8, "gfpt-ni")):
    _table(
        f"table{_number}",
        f"Table {_number}: against {NAMES[_slow]}",
        f"Mean seconds on the graphs that {NAMES[_slow]} finished, and geometric means of ratios.",
        _each("Time (s)", f"seconds_if_{_slow}", _slow, "cfpt", "mfpt")
        | _each("Speed-up", f"lead_on_{_slow}", "cfpt", "mfpt"),
    )
_table(
    "table9",
    "Table 9: real graphs",
    "Trivial cliques are edges in no triangle.",
    {"n": ("n", ""), **_FACTS, "Trivial cliques": ("trivial", "")},
)
for _number, _rival in ((10, "g-alg"), (12, "ecc-rc")):
    _table(
        f"table{_number}",
        f"Table {_number}: size against {NAMES[_rival]}",
        "Reductions are in percent, with trivial cliques left out.",
        _each("Cliques", "value", _rival) | _each("Reduction", f"reduction_on_{_rival}", *OURS),
    )
    _table(
        f"table{_number + 1}",
        f"Table {_number + 1}: time against {NAMES[_rival]}",
        f"A speed-up is the ratio of the times. {_STORED * (_rival == 'g-alg')}".strip(),
        _each("Time (s)", "seconds", _rival) | _each("Speed-up", f"lead_on_{_rival}", *OURS),
    )
for _number, _exact in ((14, "mfpt"), (15, "cfpt")):
    _table(
        f"table{_number}",
        f"Table {_number}: CCSG against {NAMES[_exact]}",
        "Sizes are means over all graphs that were drawn, and our exact solver proves the optimum. "
        f"Times are on the graphs that {NAMES[_exact]} finished.",
        _each("Cliques", "value", *OURS)
        | _each("Cliques", "optimum", "exact")
        | _each("Time (s)", f"seconds_if_{_exact}", "ccsg", _exact)
        | {"Size ratio": ("size_over_optimum", "ccsg")}
        | {"Speed-up": (f"lead_on_{_exact}", "ccsg")},
    )
_table(
    "table16",
    "Table 16: MFPT by its search for maximal cliques",
    "Mean seconds.",
    {name: ("seconds", variant) for variant, name in PIVOTS.items()},
)
