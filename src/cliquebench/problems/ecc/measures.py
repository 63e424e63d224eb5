"""The statistics of a cover that the paper `ecc-rc` reports (section 2.1). They are not timed."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.sorted_lists import first_at_least
from cliquebench.kernels.types import Csr, Int32s, Int64s
from cliquebench.problems.ecc.verify import covering_index


def measures(graph: Graph, cover: Groups) -> dict[str, object]:
    """Returns the mean, maximum, coefficient of variation and distribution of the cliques' sizes
    and of the covering indices, which count the cliques that hold a vertex or an edge."""
    times = covering_index(graph, cover)
    histograms = {
        "size": np.bincount(np.diff(cover.offsets)),
        "node_index": np.bincount(_histogram(cover.members, graph.n)),
        "edge_index": _histogram(times, int(times.max(initial=0)) + 1),
    }
    histograms["edge_index"][0] = 0  # the slots at the edges' higher ends
    found: dict[str, object] = {
        "weight": len(cover.members),
        "trivial_cliques": _trivial(graph.csr, cover),
    }
    for name, histogram in histograms.items():
        found |= {f"{name}_{key}": value for key, value in _summary(histogram).items()}
    return found


def _histogram(values: Int32s, size: int) -> Int64s:
    """Returns how often each value occurs. `np.bincount` would first copy them at twice the
    width."""
    counts = np.zeros(size, np.int64)
    _tally(values, counts)
    return counts


@kernel
def _tally(values: Int32s, counts: Int64s) -> None:
    for value in values:
        counts[value] += 1


def _summary(histogram: np.ndarray) -> dict[str, object]:
    values = np.flatnonzero(histogram)
    if not values.any():
        return {"mean": 0.0, "max": 0, "cv": 0.0, "distribution": {}}
    counts = histogram[values]
    mean = float(np.average(values, weights=counts))
    deviation = float(np.sqrt(np.average((values - mean) ** 2, weights=counts)))
    distribution = dict(zip(map(str, values), counts.tolist(), strict=True))
    return {
        "mean": mean,
        "max": int(values[-1]),
        "cv": deviation / mean,
        "distribution": distribution,
    }


@kernel
def _trivial(csr: Csr, cover: Groups) -> int:
    """Returns how many of the cover's cliques are a single edge that lies in no triangle."""
    offsets, neighbours, trivial = csr.offsets, csr.neighbours, 0
    for group in range(len(cover.offsets) - 1):
        if cover.offsets[group + 1] - cover.offsets[group] == 2:
            u, v = cover.members[cover.offsets[group]], cover.members[cover.offsets[group] + 1]
            if offsets[u + 1] - offsets[u] > offsets[v + 1] - offsets[v]:
                u, v = v, u
            alone, place = True, offsets[v]
            for w in neighbours[offsets[u] : offsets[u + 1]]:
                place = first_at_least(neighbours, place, offsets[v + 1], w)
                if place < offsets[v + 1] and neighbours[place] == w:
                    alone = False
                    break
            trivial += alone
    return trivial
