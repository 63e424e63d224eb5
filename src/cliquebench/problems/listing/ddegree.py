"""DDegree, from "Ordering Heuristics for k-clique Listing".

Degeneracy order at the top, and inside each top branch the order of degrees within it.

Route: `shared/top.py` hands out the top branches, and `shared/labelled.py` searches each on
adjacency arrays. Cliques go to `shared/sink.py`.
"""

from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_DEGREE
from cliquebench.problems.listing.shared.driver import VERTEX_OPTIONS, run_lister, vertex_top
from cliquebench.problems.listing.shared.labelled import labelled_lister
from cliquebench.registry import Answer, Request, algorithm


@algorithm("count", "ddegree", VERTEX_OPTIONS, parallel=True, lists=True)
def ddegree(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one vertex at a time. It stores each neighbourhood as adjacency
    arrays, and searches it in order of degree."""
    return run_lister(graph, request, vertex_top(request), labelled_lister(BY_DEGREE))
