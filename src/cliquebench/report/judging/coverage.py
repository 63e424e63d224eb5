"""How much of a paper's own experiment a verdict rests on, and whether that is enough.

The experiment is that of the bundled grids, so that no config can pass another off as the paper's.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, product
from typing import Any

from cliquebench.harness.config import defaults
from cliquebench.harness.planning.grids import expand
from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.harness.tags import with_tag
from cliquebench.report.data import without_budget
from cliquebench.report.judging.cases import Cases, Instance
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.text import counted

Grid = Mapping[str, Any]
_NEAR_THE_LARGEST = 30  # a quarter of the papers' ranges of edges, on a logarithmic axis


@cache
def grids_of(paper: str, exhibit: str) -> list[Grid]:
    described = defaults()["papers"][paper]
    grids = (described["grids"][name] for name in described["exhibits"][exhibit])
    return [{"graphs": described["graphs"], **grid} for grid in grids]


def variants_of(grid: Grid) -> set[str]:
    """Returns the variants that the grid runs at any scale, as records spell them."""
    layers = [grid, *(grid.get(scale, {}) for scale in defaults()["scales"])]
    specs = (spec for layer in layers for spec in layer.get("algorithms", ()))
    return {with_tag(without_budget(spec)) for spec in specs}


def _parameters(grid: Grid, graph: str, omega: int | None) -> tuple[list[int], list[int]]:
    """Returns the paper's values of k and of τ on a graph."""
    settings = {**grid, **grid.get("per_graph", {}).get(graph, {})}
    omega = omega or defaults()["datasets"].get(graph, {}).get("omega")
    return expand(settings["k"], omega) if "k" in settings else [0], expand(settings.get("tau", 1))


def _instances(grid: Grid) -> Iterator[Instance]:
    for graph in grid["graphs"]:
        drawn = [f"{graph}:seed={seed}" for seed in range(grid.get("instances", 0))]
        for name, k, tau in product(drawn or [graph], *_parameters(grid, graph, None)):
            yield Instance(graph, name, k, tau)


@cache
def whole_experiment(paper: str, exhibit: str) -> frozenset[Instance]:
    return frozenset(each for grid in grids_of(paper, exhibit) for each in _instances(grid))


@cache
def graphs_of(paper: str) -> frozenset[str]:
    described = defaults()["papers"][paper]
    places = (described, *described["grids"].values())
    return frozenset(name for place in places for name in place.get("graphs", ()))


def is_the_papers(paper: str, graph: PlannedGraph) -> bool:
    """Tells whether a graph is one of the paper's own.

    A random graph that was generated with easier settings is not.
    """
    return graph["role"] == OWN and graph["graph"] in graphs_of(paper) and not graph.get("eased")


def of_the_papers(paper: str, exhibit: str, used: Collection[Instance]) -> str:
    whole = whole_experiment(paper, exhibit)
    graphs = {each.graph for each in whole}
    return (
        f"{len(graphs & {each.graph for each in used})} of {counted(len(graphs), 'graph')}, "
        f"{len(whole.intersection(used))} of {counted(len(whole), 'case')}"
    )


def of_others(used: Collection[Instance]) -> str:
    graphs = len({each.graph for each in used})
    return f"{counted(graphs, 'other graph')}, {counted(len(used), 'case')}"


def why_too_little(paper: str, exhibit: str, runs: Evidence, cases: Cases) -> str:
    """Returns why these cases are too few for any verdict, or nothing if they are enough."""
    used = cases.rests_on | cases.idle
    if len(cases.lost - used) > len(used):
        return "The limits leave more than half of the instances without a result."
    families = sorted({each.family for each in cases.rests_on})
    grids = grids_of(paper, exhibit)
    gaps = [gap for name in families if (gap := _gap(grids, runs, name, used))]
    if 2 * len(gaps) > len(families):
        return f"The cases are not spread over the paper's range: {gaps[0]}."
    return ""


def why_too_small(paper: str, runs: Evidence, cases: Cases, edges_up_to: int) -> str:
    """Returns why the available graphs of the paper are too small to show growth, or ""."""
    graphs = [runs.graphs[each.family] for each in cases.rests_on]
    largest = max(graph["m"] for graph in graphs)
    if largest * _NEAR_THE_LARGEST >= edges_up_to or not is_the_papers(paper, graphs[0]):
        return ""
    return f"The paper's graphs have up to {edges_up_to:,} edges, and these only {largest:,}."


def _gap(grids: Sequence[Grid], runs: Evidence, name: str, used: Collection[Instance]) -> str:
    """Names a stretch of more than a quarter of a parameter's values that has no case."""
    graph, own = runs.graphs[name], [each for each in used if each.family == name]
    if not any(each.k for each in own):
        return ""
    ranges = [_parameters(grid, name, graph.get("omega")) for grid in grids]
    sizes = sorted({k for ks, _ in ranges for k in ks if runs.scope(graph, k)})
    taus = sorted({tau for _, each in ranges for tau in each})
    tried_sizes, tried_taus = {each.k for each in own}, {each.tau for each in own}
    for symbol, values, tried in (("k", sizes, tried_sizes), ("τ", taus, tried_taus)):
        stretches = [list(run) for known, run in groupby(values, tried.__contains__) if not known]
        longest = max(stretches, key=len, default=[])
        if len(longest) > max(len(values) // 4, 1):
            return f"{graph['label']} has none for {symbol} = {longest[0]} to {longest[-1]}"
    return ""


def threads_of(paper: str, exhibit: str) -> int:
    """Returns the number of threads on which the paper timed this exhibit; 1 for a sweep."""
    given = (grid.get("threads", 1) for grid in grids_of(paper, exhibit))
    return max((each for each in given if isinstance(each, int)), default=1)
