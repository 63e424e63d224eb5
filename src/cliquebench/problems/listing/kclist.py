"""kClist, from "Listing k-cliques in Sparse Real-World Graphs" (Algorithm 1 in `kcc`).

Edges point along the degeneracy order, and the search recurses into out-neighbourhoods, which
takes O(k m (δ/2)^(k-2)) time.

Route: `shared/top.py` hands out the top branches, and `shared/labelled.py` searches each on
adjacency arrays. Cliques go to `shared/sink.py`.
"""

from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_DAG
from cliquebench.problems.listing.shared.driver import VERTEX_OPTIONS, run_lister, vertex_top
from cliquebench.problems.listing.shared.labelled import labelled_lister
from cliquebench.registry import Answer, Request, algorithm


@algorithm("count", "kclist", VERTEX_OPTIONS, parallel=True, lists=True)
def kclist(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one vertex at a time, in degeneracy order. It stores each
    neighbourhood as adjacency arrays."""
    return run_lister(graph, request, vertex_top(request), labelled_lister(BY_DAG))
