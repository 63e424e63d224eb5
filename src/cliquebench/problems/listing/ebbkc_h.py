"""EBBkC-H (Algorithm 5), which the paper also calls just EBBkC.

The truss order at the top bounds each branch by τ < δ, for O(δ m + k m (τ/2)^(k-2)) time. Each
branch is then coloured, and searched by edges in colour order under Rules 1 and 2.

Route: `shared/top.py` hands out the top branches, `shared/branching.py` searches each on bitsets,
and `shared/plex.py` ends it early. Cliques go to `shared/sink.py`. With `sets=arrays`, the search
is that of DDegCol in `shared/labelled.py`, so that the two differ only in how they branch.
"""

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_COLOUR
from cliquebench.problems.listing.shared.branching import Rules, list_on_bitsets
from cliquebench.problems.listing.shared.driver import SINK, run_lister
from cliquebench.problems.listing.shared.early import et_option, plex_limit
from cliquebench.problems.listing.shared.labelled import labelled_lister
from cliquebench.problems.listing.shared.sink import Sink
from cliquebench.problems.listing.shared.top import Opener, Top, by_truss
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {
    "rule2": Option(True),
    **et_option("auto"),
    "sets": Option("bits", choices=("bits", "arrays")),
    **SINK,
}


def _no_plexes_on_arrays(request: Request) -> str | None:
    if request.options["sets"] == "arrays" and request.options["et"] != "off":
        return "has no early termination on arrays. With sets=arrays, also give et=off."
    return None


@algorithm("count", "ebbkc-h", _OPTIONS, parallel=True, lists=True, refuses=_no_plexes_on_arrays)
def ebbkc_h(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one edge at a time. It takes the first edge in truss order, and the
    further edges in the order of a colouring."""
    rule2 = request.options["rule2"]
    if request.options["sets"] == "arrays":
        return run_lister(
            graph, request, by_truss, labelled_lister(BY_COLOUR, rule2, on_edges=True)
        )

    def lister(top: Top, opener: Opener, sink: Sink) -> None:
        plex = plex_limit(request, sink.k, top.capacity)
        list_on_bitsets(top, opener, sink, Rules(BY_COLOUR, True, rule2, plex))

    return run_lister(graph, request, by_truss, lister)
