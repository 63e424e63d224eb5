"""DDegCol, from "Ordering Heuristics for k-clique Listing".

Degeneracy order at the top. Each top branch is coloured by falling degree and searched by falling
colour, which prunes vertices of too low a colour. `rule2=on` is DDegCol+.

Route: `shared/top.py` hands out the top branches, and `shared/labelled.py` searches each on
adjacency arrays. Cliques go to `shared/sink.py`.
"""

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_COLOUR
from cliquebench.problems.listing.shared.driver import VERTEX_OPTIONS, run_lister, vertex_top
from cliquebench.problems.listing.shared.labelled import labelled_lister
from cliquebench.registry import Answer, Request, algorithm


@algorithm(
    "count", "ddegcol", {"rule2": Option(False), **VERTEX_OPTIONS}, parallel=True, lists=True
)
def ddegcol(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one vertex at a time. It stores each neighbourhood as adjacency
    arrays, and colours it to skip hopeless branches."""
    lister = labelled_lister(BY_COLOUR, request.options["rule2"])
    return run_lister(graph, request, vertex_top(request), lister)
