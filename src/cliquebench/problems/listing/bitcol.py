"""BitCol, from "Efficient k-clique Listing with Set Intersection Speedup".

Degeneracy order at the top bounds each neighbourhood by δ. Each is copied into bitsets, coloured
greedily by falling degree, and searched by falling colour: a vertex whose colour is below the
number of vertices still wanted cannot start a clique.
"""

from cliquebench.graph.arranged import BY_COLOUR, Arranged, Sorter, arrange, new_arranged
from cliquebench.graph.bitsets import set_stack
from cliquebench.graph.csr import Graph
from cliquebench.graph.jit import kernel
from cliquebench.graph.subgraph import Subgraph
from cliquebench.graph.threads import next_task
from cliquebench.graph.types import Words
from cliquebench.problems.listing.branching import search_bitsets
from cliquebench.problems.listing.sink import Sink
from cliquebench.problems.listing.top import SINK, Top, by_degeneracy, open_branch, run_lister
from cliquebench.registry import Answer, Request, algorithm


@algorithm("count", "bitcol", SINK, parallel=True, lists=True)
def bitcol(graph: Graph, request: Request) -> Answer:
    """Vertex branching on coloured bitsets."""

    def lister(top: Top, sub: Subgraph, sink: Sink) -> None:
        sets = set_stack(top.capacity + 2, top.capacity)
        _list(top, sub, *new_arranged(top.capacity), sets, sink)

    return run_lister(graph, request, by_degeneracy, lister)


@kernel
def _list(
    top: Top, sub: Subgraph, arranged: Arranged, sorter: Sorter, sets: Words, sink: Sink
) -> None:
    task = next_task(sink.queue, -1)
    while task >= 0:
        size, wanted = open_branch(top, task, sub, sink)
        if size:
            size = arrange(top.dag, top.colours, sub, size, wanted, BY_COLOUR, sorter, arranged)
        if size:
            search_bitsets(arranged, size, wanted, sets, sink)
        task = next_task(sink.queue, task)
