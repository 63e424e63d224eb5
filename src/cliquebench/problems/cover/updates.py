"""The experiment of Appendix A.2: remove a share of the edges at once, then add them back.

Route: `shared/hierarchy.py` builds the hierarchy, and `shared/dynamic.py` keeps it up to date.
"""

from dataclasses import replace
from time import perf_counter

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.mutable import MutableGraph
from cliquebench.kernels.random import permutation, random_state
from cliquebench.problems.cover.shared.dynamic import DynamicHierarchy, edit
from cliquebench.problems.cover.shared.hierarchy import VC, hierarchy_levels
from cliquebench.problems.workloads import OURS, Batch, Experiment, Spent, Workload
from cliquebench.registry import Answer, Request, algorithm


def _draw(graph: Graph, request: Request) -> Workload:
    drawn = permutation(graph.m, random_state(request.seed))
    edges = graph.edges()[drawn[: round(request.options["share"] * graph.m)]]
    return Workload(edges[:0], [Batch.of(edges, False), Batch.of(edges, True)])


def _describe(answer: Answer, request: Request, spent: Spent) -> Answer:
    """Returns the answer of a user's algorithm, with the times of the experiment added.

    Such an algorithm edits its own graph, so the editing cannot be timed separately.
    """
    metrics = {**answer.metrics, "update_seconds": spent.updates, "edit_seconds": 0.0}
    return replace(answer, metrics=metrics, seconds=spent.start + spent.updates)


EXPERIMENT = Experiment({"share": Option(0.1, least=0, most=1)}, _draw, _describe)
_OPTIONS = {"by": Option("repair", choices=("repair", "recompute")), **EXPERIMENT.options, **VC}


@algorithm("cover", OURS, _OPTIONS)
def updates(graph: Graph, request: Request) -> Answer:
    """Measures how long it takes to keep a cover up to date while a share of the edges is deleted
    and then inserted again.

    `update_seconds` is the work on the hierarchy. Editing the graph is the same for both ways,
    and is given apart as `edit_seconds`.
    """
    height, heuristic = min(request.k - request.tau, graph.n), request.options["vc"]
    edges = _draw(graph, request).batches[0].edges
    mutable = MutableGraph(graph)
    hierarchy = DynamicHierarchy(mutable, height, heuristic)
    everyone = np.ones(graph.n, np.bool_)
    repairing = request.options["by"] == "repair"
    editing = updating = 0.0
    for inserting in (False, True):
        started = perf_counter()
        changed = edit(mutable, edges, inserting)
        edited = perf_counter()
        if repairing:
            hierarchy.repair(changed, inserting)
        else:
            level = hierarchy_levels(mutable.pool.lists, everyone, height, heuristic)
        updating += perf_counter() - edited
        editing += edited - started
    cover = hierarchy.cover() if repairing else np.flatnonzero(level == height).astype(np.int32)
    return Answer.of_rows(cover, update_seconds=updating, edit_seconds=editing)
