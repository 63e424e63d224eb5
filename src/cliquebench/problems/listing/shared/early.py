"""The option `et`: on which t-plexes a lister terminates early."""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.truss import truss_order
from cliquebench.registry import Answer, Request


def et_option(default: str) -> dict[str, Option]:
    return {"et": Option(default, choices=("auto", "off", 1, 2, 3, 4, 5))}


def plex_limit(request: Request, k: int, tau: int) -> int:
    """Returns the largest t for which a t-plex ends a branch early, or 0 if none does.

    `auto` is the paper's choice: 2 up to k = τ/2, and 3 above.
    """
    et = request.options["et"]
    return 0 if et == "off" else et if et != "auto" else 2 if 2 * k <= tau else 3


def with_known_tau(graph: Graph, request: Request, solve: Callable[[int], Answer]) -> Answer:
    """Calls `solve` with the graph's τ if `et=auto` needs it, and else with 0.

    It serves listers that make no truss order. The paper looks τ up to set t, so finding τ is not
    timed.
    """
    if request.options["et"] != "auto":
        return solve(0)
    tau = truss_order(graph.csr, threads=request.threads).tau
    started = perf_counter()
    answer = solve(tau)
    return replace(answer, seconds=perf_counter() - started)
