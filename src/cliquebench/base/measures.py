"""The measures of runs and of graphs. A paper may declare more for its own exhibits."""

from typing import NamedTuple

# What a measure, and so a verdict that rests on it, is about.
GRAPH, ALGORITHM, OUR_CODE, AUTHORS_CODE = "graph", "algorithm", "our code", "authors' code"
ABOUTS = (GRAPH, ALGORITHM, OUR_CODE, AUTHORS_CODE)


class Measure(NamedTuple):
    """Declares a number that runs report, such as a counter, so that it can be drawn and judged.

    `label` names it in sentences, and `more_is_better` says which end of a table is bold.
    """

    label: str
    about: str = ALGORITHM
    unit: str = ""
    more_is_better: bool | None = False  # None if neither is better, or if the problem decides
    noisy: bool = False  # it differs between the rounds of one run
    same_as: str = ""  # the measure of which it is a selection, or a multiple

    @property
    def is_time(self) -> bool:
        return self.unit == "s"


def _fact(label: str) -> Measure:
    return Measure(label, GRAPH, more_is_better=None)


def _time(label: str) -> Measure:
    return Measure(label, OUR_CODE, "s", noisy=True)


def _memory(label: str) -> Measure:
    return Measure(label, OUR_CODE, "MB", noisy=True)


MEASURES = {
    "n": _fact("vertices"),
    "n_in_file": _fact("vertices in the file"),
    "m": _fact("edges"),
    "edges_read": _fact("lines of edges"),
    "max_degree": _fact("largest degree"),
    "degeneracy": _fact("degeneracy"),
    "truss": _fact("truss number τ"),
    "omega": _fact("size of the largest clique"),
    "trivial": _fact("edges in no triangle"),
    "trivial_cliques": _fact("edges in no triangle"),
    "graph_mb": Measure("size of the graph", GRAPH, "MB", None),
    # The answer.
    "value": Measure("size of the solution", more_is_better=None),
    "bound": Measure("proven bound", more_is_better=None),
    "certified_bound": Measure("certified bound", more_is_better=None),
    "from_scratch": Measure("size of a new packing", more_is_better=True),
    "gain": Measure("size less that of a new packing", more_is_better=True),
    "index_size": Measure("size of the index"),
    "redundant": Measure("redundant cliques"),
    "size_max": Measure("largest clique size", more_is_better=True),
    "size_mean": Measure("mean clique size", more_is_better=True),
    "size_cv": Measure("variation of the clique sizes"),
    "node_index_max": Measure("largest node covering index"),
    "node_index_mean": Measure("mean node covering index"),
    "node_index_cv": Measure("variation of the node covering index"),
    "edge_index_max": Measure("largest edge covering index"),
    "edge_index_mean": Measure("mean edge covering index"),
    "edge_index_cv": Measure("variation of the edge covering index"),
    # Counts of work.
    "branches": Measure("branches"),
    "plexes": Measure("branches that were terminated early", more_is_better=None),
    "cliques": Measure("stored cliques"),
    "nodes": Measure("nodes of the search tree"),
    "taken_by_rules": Measure("cliques that the rules took in the search", more_is_better=None),
    "largest_task_share": Measure("largest task's share of the work"),
    "ccs_max": Measure("largest total size of the candidate clique sets"),
    "ccs_tsi": Measure("total size of the intersections"),
    # Time and memory.
    "seconds": _time("time"),
    "order_seconds": _time("time of the order"),
    "search_seconds": _time("time of the search"),
    "score_seconds": _time("time of the scoring"),
    "index_seconds": _time("time to build the index"),
    "rebuild_seconds": _time("time of a new solution"),
    "update_seconds": _time("time of the updates"),
    "solution_seconds": _time("time to read out the solution"),
    "edit_seconds": _time("time to edit the graph"),
    "update_and_edit_seconds": _time("time of the updates, with the edits of the graph"),
    "memory_mb": _memory("added memory"),
    "total_mb": _memory("memory"),
}
NOISY = frozenset(name for name, measure in MEASURES.items() if measure.noisy)
