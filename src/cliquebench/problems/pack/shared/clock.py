"""The option `clock`: where a packing's time starts.

The paper's times include initialisation, as its programs start from a list of edges. So does the
clock under `clock=edges`, which then also counts building the graph.
"""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from cliquebench.base.specs import Option
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.registry import Answer, Request

CLOCK = {"clock": Option("graph", choices=("graph", "edges"))}


def on_the_clock(graph: Graph, request: Request, pack: Callable[[Graph], Answer]) -> Answer:
    """Calls `pack` on the graph, which it first builds anew if the request's clock counts that."""
    if request.options.get("clock") != "edges":
        return pack(graph)
    edges, started = graph.edges(), perf_counter()
    answer = pack(from_edges(edges))
    return replace(answer, seconds=perf_counter() - started)
