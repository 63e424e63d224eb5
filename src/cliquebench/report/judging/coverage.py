"""How much of a paper's own experiment a verdict rests on."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

from cliquebench.harness.config import defaults
from cliquebench.harness.planning.grids import expand
from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.report.judging.cases import Instance
from cliquebench.report.text import counted


def _instances(grid: Mapping[str, Any]) -> Iterator[Instance]:
    for graph in grid["graphs"]:
        settings = {**grid, **grid.get("per_graph", {}).get(graph, {})}
        omega = defaults()["datasets"].get(graph, {}).get("omega")
        sizes = expand(settings["k"], omega) if "k" in settings else [0]
        drawn = [f"{graph}:seed={seed}" for seed in range(settings.get("instances", 0))]
        for name, k, tau in product(drawn or [graph], sizes, expand(settings.get("tau", 1))):
            yield Instance(graph, name, k, tau)


@cache
def whole_experiment(paper: str, exhibit: str) -> frozenset[Instance]:
    """By the bundled grids, so that no config can pass other graphs off as the paper's."""
    described = defaults()["papers"][paper]
    grids = (described["grids"][name] for name in described["exhibits"][exhibit])
    return frozenset(
        instance
        for grid in grids
        for instance in _instances({"graphs": described["graphs"], **grid})
    )


@cache
def _graphs_of(paper: str) -> frozenset[str]:
    described = defaults()["papers"][paper]
    places = (described, *described["grids"].values())
    return frozenset(name for place in places for name in place.get("graphs", ()))


def is_the_papers(paper: str, graph: PlannedGraph) -> bool:
    """Graphs that a scale draws from an easier window are not."""
    return graph["role"] == OWN and graph["graph"] in _graphs_of(paper) and not graph.get("eased")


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
