"""An example algorithm. Put yours in its place."""

import random

import cliquebench


@cliquebench.register("pack")
def restarts(graph, k, seed, metrics, tries=20):
    """Packs greedily from low degrees to high, with several random ties, and keeps the best."""
    chance = random.Random(seed)
    around = [set(graph.neighbours(v).tolist()) for v in range(graph.n)]
    packings = []
    for _ in range(tries):
        rank = [len(neighbours) + 2 * chance.random() for neighbours in around]
        packings.append(pack(around, k, rank))
    best = max(packings, key=len)
    metrics["best_try"] = packings.index(best) + 1
    return best


def pack(around, k, rank):
    free, cliques = set(range(len(around))), []
    for v in sorted(free, key=rank.__getitem__):
        if v not in free:
            continue
        if clique := extend(around, k, [v], sorted(around[v] & free, key=rank.__getitem__)):
            cliques.append(clique)
            free -= set(clique)
    return cliques


def extend(around, k, clique, candidates):
    """Returns a k-clique that starts with `clique`, or None if there is none."""
    if len(clique) == k:
        return clique
    for i, v in enumerate(candidates):
        later = [w for w in candidates[i + 1 :] if w in around[v]]
        if found := extend(around, k, [*clique, v], later):
            return found
    return None
