"""The figures of a graph that are costly: measured under limits, and kept beside its cache."""

import math
from collections.abc import Callable
from pathlib import Path

from cliquebench.base.files import stored_json, write_json
from cliquebench.graph.csr import Graph
from cliquebench.harness.measure import sample_graph
from cliquebench.harness.records import Limits
from cliquebench.harness.supervisor import Supervisor

_LEAST_SECONDS = 60


def _omega(graph: Graph) -> int:
    from cliquebench.problems.listing.largest import clique_number

    return clique_number(graph)


def _truss(graph: Graph) -> int:
    from cliquebench.graph.truss import truss_order

    return truss_order(graph.csr).tau


def _trivial(graph: Graph) -> int:
    from cliquebench.graph.edges import number_edges, triangles_per_edge
    from cliquebench.graph.order import degeneracy_order

    edges = number_edges(graph.csr, degeneracy_order(graph.csr).order)
    return int((triangles_per_edge(edges) == 0).sum())


FACTS: dict[str, Callable[[Graph], int]] = {"omega": _omega, "truss": _truss, "trivial": _trivial}


def costly_facts(graph: Graph, names: list[str], cache: Path, limits: Limits) -> dict[str, int]:
    """A fact that is over its limits is left out."""
    path = cache.with_suffix(".facts.json")
    known = stored_json(path) or {}
    if known.get("digest") != graph.digest:
        known = {"format": 1, "digest": graph.digest}
    for name in names:
        if name not in known and (value := _supervised(FACTS[name], graph, limits)) is not None:
            known[name] = value
            write_json(path, known)
    return {name: known[name] for name in names if name in known}


def _supervised(fact: Callable[[Graph], int], graph: Graph, limits: Limits) -> int | None:
    fact(sample_graph())
    with Supervisor(lambda send: send("fact", fact(graph)), limits.memory_mb or math.inf) as child:
        child.allow(max(limits.seconds or math.inf, _LEAST_SECONDS))
        kind, content = next(child.messages())
    return int(content) if kind == "fact" else None
