"""The conditions that a certificate must meet, in exact integers. docs/certificates.md says why.

Each check returns why the certificate does not prove its bound, or None.
"""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.types import Int64s
from cliquebench.problems.certificates.heavy import find_heavy_clique
from cliquebench.problems.certificates.light import find_light_clique
from cliquebench.problems.witness import first_non_clique, show
from cliquebench.registry import Certificate, Request

_LARGEST_SCALE = 10**9  # so that no sum of weights overflows


def _fault_of_weights(graph: Graph, certificate: Certificate) -> str | None:
    weights, scale = certificate.weights, certificate.scale
    if not 1 <= scale <= _LARGEST_SCALE:
        return f"its scale is {scale}, and not between 1 and {_LARGEST_SCALE}"
    if len(wrong := np.flatnonzero((weights < 0) | (weights > scale))):
        where = _shown(graph, certificate, wrong[0])
        return f"the weight {weights[wrong[0]]} of {where} is not between 0 and the scale"
    return None


def _shown(graph: Graph, certificate: Certificate, row: int) -> str:
    return show(graph, certificate.sets.slice(row, row + 1).members)


def _repeated(keys: Int64s) -> int | None:
    order = np.argsort(keys)
    return next(iter(order[1:][np.diff(keys[order]) == 0].tolist()), None)


def check_cover(graph: Graph, request: Request, certificate: Certificate) -> str | None:
    if fault := _fault_of_weights(graph, certificate):
        return fault
    cliques, weights, scale, claimed = certificate
    sizes = np.diff(cliques.offsets)
    if len(small := np.flatnonzero(sizes < request.k)):
        return f"{_shown(graph, certificate, small[0])} has fewer than {request.k} vertices"
    if fault := first_non_clique(graph, cliques):
        return fault
    load = np.zeros(graph.n, np.int64)
    np.add.at(load, cliques.members, np.repeat(weights, sizes))
    total = int(np.minimum(load, scale).sum()) - (request.k - request.tau) * int(weights.sum())
    proven = max(-(-total // scale), 0)
    return None if claimed <= proven else f"its weights prove {proven}, not {claimed}"


def check_packing(graph: Graph, request: Request, certificate: Certificate) -> str | None:
    if fault := _fault_of_weights(graph, certificate):
        return fault
    vertices, weights, scale, claimed = certificate
    if len(wrong := np.flatnonzero(np.diff(vertices.offsets) != 1)):
        return f"{_shown(graph, certificate, wrong[0])} is not one vertex"
    if (row := _repeated(vertices.members.astype(np.int64))) is not None:
        return f"{_shown(graph, certificate, row)} has two weights"
    if claimed < (proven := int(weights.sum()) // scale):
        return f"its weights prove {proven}, not {claimed}"
    weight = np.zeros(graph.n, np.int64)
    weight[vertices.members] = weights
    clique = find_light_clique(graph, request.k, weight, scale, request.threads, vertices.members)
    if clique is None:
        return None
    return f"the clique {show(graph, clique)} weighs {weight[clique].sum()}, less than {scale}"


def check_edge_cover(graph: Graph, request: Request, certificate: Certificate) -> str | None:
    if fault := _fault_of_weights(graph, certificate):
        return fault
    pairs, weights, scale, claimed = certificate
    if len(wrong := np.flatnonzero(np.diff(pairs.offsets) != 2)):
        return f"{_shown(graph, certificate, wrong[0])} is not an edge"
    if fault := first_non_clique(graph, pairs):
        return fault
    edges = np.sort(pairs.members.reshape(-1, 2), axis=1)
    if (row := _repeated(edges[:, 0].astype(np.int64) * graph.n + edges[:, 1])) is not None:
        return f"{_shown(graph, certificate, row)} has two weights"
    if claimed > (proven := -(-int(weights.sum()) // scale)):
        return f"its weights prove {proven}, not {claimed}"
    clique = find_heavy_clique(graph, edges, weights, scale, request.threads)
    if clique is None:
        return None
    weight = weights[np.isin(edges, clique).all(axis=1)].sum()
    return f"the clique {show(graph, clique)} weighs {weight}, more than {scale}"
