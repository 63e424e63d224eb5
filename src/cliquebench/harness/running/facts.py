"""The figures of a graph, kept beside its cache. The costly ones are measured under limits."""

import logging
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, cast

from cliquebench.base.files import stored_json, write_json
from cliquebench.graph.csr import Graph
from cliquebench.graph.facts import Facts, cleaning_facts, structure_facts
from cliquebench.harness.records import Limits
from cliquebench.harness.running.messages import Crashed, Found, Message, Progress, Stopped
from cliquebench.harness.running.supervisor import Supervisor
from cliquebench.harness.running.warming import sample_graph

_LEAST_SECONDS = 60
_SUFFIX = ".facts.json"


def _omega(graph: Graph) -> int:
    from cliquebench.problems.listing.exact.largest import clique_number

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


def stored_facts(graph: Graph, cache: Path) -> dict[str, Any]:
    known = stored_json(cache.with_suffix(_SUFFIX)) or {}
    return known if known.get("digest") == graph.digest else {"format": 1, "digest": graph.digest}


def facts_of(graph: Graph, costly: dict[str, Limits], cache: Path) -> Facts:
    """Returns the facts of a graph, and computes and stores those that are not yet known.

    A costly fact that exceeds its limits is None, and is tried again only under higher limits.
    """
    path, known = cache.with_suffix(_SUFFIX), stored_facts(graph, cache)
    if "structure" not in known:
        known["structure"] = structure_facts(graph)
        write_json(path, known)
    for name, limits in costly.items():
        allowed = max(limits.seconds or math.inf, _LEAST_SECONDS), limits.memory_mb or math.inf
        seconds, memory_mb = known.setdefault("beyond", {}).get(name, (0, 0))
        if name not in known and (allowed[0] > seconds or allowed[1] > memory_mb):
            match _supervised(FACTS[name], graph, *allowed):
                case Found(value):
                    known[name] = value
                case Stopped():
                    known["beyond"][name] = allowed
                case Crashed(log, was_killed=True):
                    raise ChildProcessError(f"{name} of {graph.name}: {log}")
                case Crashed(log):
                    logging.getLogger("cliquebench").warning("%s of %s: %s", name, graph.name, log)
            write_json(path, known)
    found = {**known["structure"], **cleaning_facts(graph), **{n: known.get(n) for n in costly}}
    return cast(Facts, found)


def _supervised(
    fact: Callable[[Graph], int], graph: Graph, seconds: float, memory_mb: float
) -> Message:
    fact(sample_graph())
    with Supervisor(lambda: [Found(int(fact(graph)))], memory_mb) as child:
        child.allow(seconds)
        return next(each for each in child.messages() if not isinstance(each, Progress))
