"""The fastest method for the request, as the benchmarks found it."""

from dataclasses import replace

from cliquebench.base.specs import fill_options
from cliquebench.graph.csr import Graph
from cliquebench.problems.listing.best.splitting import count_by_splitting
from cliquebench.problems.listing.bitcol import OPTIONS, bitcol
from cliquebench.problems.listing.pivot import PER, pivot
from cliquebench.registry import Answer, Request, algorithm


@algorithm("count", "best", PER, parallel=True, lists=True)
def best(graph: Graph, request: Request) -> Answer:
    """Counts by splitting, or for each vertex by `pivot`, and lists by `bitcol` with Rule 2."""
    if request.consumer:
        options = fill_options("bitcol", OPTIONS, {"rule2": True})
        return bitcol(graph, replace(request, options=options))
    if request.options["per"] == "vertex":
        return pivot(graph, request)
    counts = count_by_splitting(graph, request.k, request.threads)
    return Answer(counts[0]) if request.k else Answer.of_counts(counts)
