"""A packing's sets are k-cliques, share no vertex, and leave no k-clique untouched."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.problems.certificates.light import find_missed_clique
from cliquebench.problems.witness import first_non_clique, show
from cliquebench.registry import Answer, Request


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    packing = answer.solution
    assert packing is not None
    if packing.size != answer.value:
        return f"the packing has {packing.size} cliques, not {answer.value}"
    if len(wrong := np.flatnonzero(np.diff(packing.offsets) != request.k)):
        members = packing.slice(wrong[0], wrong[0] + 1).members
        return f"{show(graph, members)} has {len(members)} vertices, not {request.k}"
    uses = np.bincount(packing.members, minlength=graph.n)
    if uses.max(initial=0) > 1:
        return f"vertex {graph.labels[int(uses.argmax())]} is used {uses.max()} times"
    if fault := first_non_clique(graph, packing):
        return fault
    if (free := find_missed_clique(graph, request.k, uses > 0, 1)) is not None:
        return f"the packing is not maximal: the clique {show(graph, free)} is free"
    if answer.bound is not None and answer.bound < answer.value:
        return f"the bound {answer.bound} is below the packing's own size"
    return None
