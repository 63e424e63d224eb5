"""KTCC (Algorithm 5). A cover of the (k - τ + 1)-cliques meets every k-clique in τ vertices.

Route: `shared/hierarchy.py` stacks the covers of `shared/vertex_cover.py`.
"""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import core_members
from cliquebench.problems.cover.shared.hierarchy import VC, hierarchy_levels
from cliquebench.registry import Answer, Request, algorithm


@algorithm("cover", "ktcc", VC)
def ktcc(graph: Graph, request: Request) -> Answer:
    """Builds a cover for any τ from k - τ nested vertex covers of the (k - τ)-core, and lists no
    clique."""
    height = request.k - request.tau
    core = core_members(graph.csr, height)
    level = hierarchy_levels(graph.csr.as_lists(), core, height, request.options["vc"])
    return Answer.of_rows(np.flatnonzero(level == height).astype(np.int32))
