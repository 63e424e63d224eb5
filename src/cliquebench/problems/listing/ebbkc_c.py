"""EBBkC-C (Algorithm 4).

The whole graph is coloured once, and edges are taken in colour order at every depth, under Rules 1
and 2. Only the largest degree Δ bounds a branch, so the time is O(k m (Δ/2)^(k-2)).

Route: `shared/top.py` hands out the top branches, `shared/branching.py` searches each on bitsets,
and `shared/plex.py` ends it early. Cliques go to `shared/sink.py`.
"""

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_DAG
from cliquebench.problems.listing.shared.branching import Rules, list_on_bitsets
from cliquebench.problems.listing.shared.driver import SINK, run_lister
from cliquebench.problems.listing.shared.early import et_option, plex_limit, with_known_tau
from cliquebench.problems.listing.shared.sink import Sink
from cliquebench.problems.listing.shared.top import Opener, Top, by_colour
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {"rule2": Option(True), **et_option("auto"), **SINK}


@algorithm("count", "ebbkc-c", _OPTIONS, parallel=True, lists=True)
def ebbkc_c(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one edge at a time. One colouring of the whole graph gives the
    order of the edges."""
    rule2 = request.options["rule2"]

    def solve(tau: int) -> Answer:
        def lister(top: Top, opener: Opener, sink: Sink) -> None:
            rules = Rules(BY_DAG, True, rule2, plex_limit(request, sink.k, tau))
            list_on_bitsets(top, opener, sink, rules)

        return run_lister(graph, request, lambda graph, k, _: by_colour(graph, k, rule2), lister)

    return with_known_tau(graph, request, solve)
