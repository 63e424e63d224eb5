"""BitCol, from "Efficient k-clique Listing with Set Intersection Speedup".

Degeneracy order at the top bounds each neighbourhood by δ. Each is copied into bitsets, coloured
greedily by falling degree, and searched by falling colour: a vertex whose colour is below the
number of vertices still wanted cannot start a clique. `rule2=on` is BitCol+, and `et` gives the
vertex branching with early termination of the `ebbkc` paper's Figure 10.

Route: `shared/top.py` hands out the top branches, `shared/branching.py` searches each on bitsets,
and `shared/plex.py` ends it early. Cliques go to `shared/sink.py`.
"""

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_COLOUR
from cliquebench.problems.listing.shared.branching import Rules, list_on_bitsets
from cliquebench.problems.listing.shared.driver import VERTEX_OPTIONS, run_lister, vertex_top
from cliquebench.problems.listing.shared.early import et_option, plex_limit, with_known_tau
from cliquebench.problems.listing.shared.sink import Sink
from cliquebench.problems.listing.shared.top import Opener, Top
from cliquebench.registry import Answer, Request, algorithm

OPTIONS = {"rule2": Option(False), **et_option("off"), **VERTEX_OPTIONS}


@algorithm("count", "bitcol", OPTIONS, parallel=True, lists=True)
def bitcol(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one vertex at a time. It stores each neighbourhood as bitsets, and
    colours it to skip hopeless branches."""

    def solve(tau: int) -> Answer:
        def lister(top: Top, opener: Opener, sink: Sink) -> None:
            plex = plex_limit(request, sink.k, tau)
            list_on_bitsets(
                top, opener, sink, Rules(BY_COLOUR, False, request.options["rule2"], plex)
            )

        return run_lister(graph, request, vertex_top(request), lister)

    return with_known_tau(graph, request, solve)
