"""Seeded random graphs, named like `gnp:n=150:p=0.1:seed=1`. Each streams its edges in chunks."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from cliquebench.base import progress
from cliquebench.base.errors import InputError
from cliquebench.base.specs import Option, fill_options, split_spec
from cliquebench.graph.building.build import from_chunks
from cliquebench.graph.building.spool import expect_pairs
from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import signed
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.random import random_below, random_fraction, random_state
from cliquebench.kernels.reserved import reserved, room
from cliquebench.kernels.types import MAX_VERTICES, Int32s, Int64s

_CHUNK = 1 << 18


def _chunk() -> Int64s:
    return np.empty((_CHUNK, 2), np.int64)


def _gnp(state: Int64s, n: int, p: float) -> Iterator[Int64s]:
    """Yields the edges of Erdős and Rényi's G(n, p)."""
    cursor = np.array([1, -1], np.int64)
    while p > 0 and cursor[0] < n:
        pairs = _chunk()
        yield pairs[: _skip_through_pairs(state, n, p, cursor, pairs)]


@kernel
def _skip_through_pairs(state: Int64s, n: int, p: float, cursor: Int64s, pairs: Int64s) -> int:
    """Jumps over the absent pairs by geometric steps, so the cost is that of the edges."""
    v, w, size = cursor[0], cursor[1], 0
    while size < len(pairs) and v < n:
        gap = 0.0 if p >= 1 else math.log1p(-random_fraction(state)) / math.log1p(-p)
        w += 1 + int(min(gap, 4e18))
        while w >= v and v < n:
            w -= v
            v += 1
        if v < n:
            pairs[size, 0], pairs[size, 1] = v, w
            size += 1
    cursor[0], cursor[1] = v, w
    return size


def _watts_strogatz(state: Int64s, n: int, degree: int, p: float) -> Iterator[Int64s]:
    """Yields a ring lattice whose edges each move one end to a random vertex, with probability p.

    The rare move onto an existing edge or a loop is dropped, not drawn again.
    """
    if degree % 2 or degree >= n:
        raise InputError("watts-strogatz: degree must be even, and less than n")
    m = n * degree // 2
    for first in range(0, m, _CHUNK):
        pairs = _chunk()[: m - first]
        _rewire_ring(state, n, degree // 2, p, first, pairs)
        yield pairs


@kernel
def _rewire_ring(state: Int64s, n: int, reach: int, p: float, first: int, pairs: Int64s) -> None:
    for i in range(len(pairs)):
        v, step = divmod(first + i, reach)
        moved = random_fraction(state) < p
        pairs[i, 0], pairs[i, 1] = v, random_below(state, n) if moved else (v + step + 1) % n


def _rmat(state: Int64s, n: int, m: int, a: float, b: float, c: float) -> Iterator[Int64s]:
    """Yields the m edges of an R-MAT graph.

    Each edge is drawn by descending into the quadrants of the adjacency matrix, with the
    probabilities a, b, c and 1 - a - b - c.
    """
    if a + b + c > 1 or a == 0:
        raise InputError("rmat: a must be positive, and a + b + c at most 1")
    for first in range(0, m, _CHUNK):
        pairs = _chunk()[: m - first]
        _descend_quadrants(state, n, a, b, c, pairs)
        yield pairs


@kernel
def _descend_quadrants(state: Int64s, n: int, a: float, b: float, c: float, pairs: Int64s) -> None:
    size = 0
    while size < len(pairs):
        u, v, side = 0, 0, 1
        while side < n:
            draw = random_fraction(state)
            u = 2 * u + (draw >= a + b)
            v = 2 * v + (((draw >= a) & (draw < a + b)) | (draw >= a + b + c))
            side *= 2
        pairs[size, 0], pairs[size, 1] = u, v
        size += (u < n) & (v < n)


def _planted(state: Int64s, n: int, m: int, size: int) -> Iterator[Int64s]:
    """Yields the edges of overlapping cliques of up to `size` vertices, until m edges are drawn.

    Sizes follow a power law, down to single edges. The vertices lie on a ring, and a clique draws
    its members from a short stretch of it, so that cliques overlap in communities. Now and then a
    member is drawn from a few hubs instead.
    """
    members = np.empty(size, np.int64)
    while m > 0:
        pairs = np.empty((min(m, _CHUNK) + size * size, 2), np.int64)
        drawn = _plant_cliques(state, n, min(m, _CHUNK), members, pairs)
        yield pairs[:drawn]
        m -= drawn


@inline
def _draw_member(state: Int64s, n: int, centre: int, window: int) -> int:
    if random_fraction(state) < 0.1:
        return int(n * random_fraction(state) ** 3)
    return (centre + random_below(state, window)) % n


@kernel
def _plant_cliques(state: Int64s, n: int, wanted: int, members: Int64s, pairs: Int64s) -> int:
    drawn = 0
    while drawn < wanted:
        size = min(int(2 * (1 - random_fraction(state)) ** -0.6), len(members))
        centre = random_below(state, n)
        for i in range(size):
            members[i] = _draw_member(state, n, centre, 3 * len(members))
            for j in range(i):
                pairs[drawn, 0], pairs[drawn, 1] = members[j], members[i]
                drawn += 1
    return drawn


def _forest_fire(state: Int64s, n: int, p: float) -> Iterator[Int64s]:
    """Yields the edges of the forest fire model of "Graphs over Time", without directions.

    Each new vertex links to a random one, and to all that a fire from there reaches. The fire
    spreads from a vertex to a geometric number of its neighbours, p / (1 - p) on average. Above p =
    0.5 every fire would burn most of the graph. Fires spread along the earlier edges, so this is
    the only generator that keeps all edges in memory.
    """
    pairs = room(min(n * n // 2 + 1, 2**30), np.int32, 2)
    first, burnt, fire = np.full((3, n), -1, np.int32)
    following, spare = reserved(2 * len(pairs), np.int32), np.zeros(n, np.int32)
    m = _burn(state, p, first, following, burnt, fire, spare, pairs)
    for start in range(0, m, _CHUNK):
        yield pairs[start : min(start + _CHUNK, m)].astype(np.int64)


@kernel
def _burn(
    state: Int64s,
    p: float,
    first: Int32s,
    following: Int32s,
    burnt: Int32s,
    fire: Int32s,
    unburnt: Int32s,
    pairs: Int32s,
) -> int:
    """Fills `pairs` with the edges of a forest fire graph, and returns their number.

    Cell 2e + i is end i of edge e. `first` and `following` link the cells of each vertex in a list.
    """
    size = 0
    for v in range(1, len(first)):
        fire[0], head, tail = random_below(state, v), 0, 1
        burnt[fire[0]] = v
        while head < tail:
            cell, choices = first[fire[head]], 0
            head += 1
            while cell >= 0:
                unburnt[choices] = pairs[cell >> 1, 1 - (cell & 1)]
                choices += burnt[unburnt[choices]] != v
                cell = following[cell]
            while choices and random_fraction(state) < p:
                pick, choices = random_below(state, choices), choices - 1
                fire[tail], unburnt[pick] = unburnt[pick], unburnt[choices]
                burnt[fire[tail]] = v
                tail += 1
        if size + tail > len(pairs):
            raise MemoryError("the graph does not fit the memory")
        for w in fire[:tail]:
            for side, end in enumerate((v, signed(w))):
                pairs[size, side], following[2 * size + side] = end, first[end]
                first[end] = 2 * size + side
            size += 1
    return size


class Generator(NamedTuple):
    chunks: Callable[..., Iterator[Int64s]]
    options: dict[str, Option]
    edges: Callable[..., float]  # about how many, before any is drawn


def _count(least: int = 0, most: float = math.inf, default: int | None = None) -> Option:
    return Option(default, least=least, most=most, kind=int)


def _chance(default: float | None = None) -> Option:
    return Option(default, least=0, most=1, kind=float)


_N = _count(1, MAX_VERTICES)
GENERATORS = {
    "gnp": Generator(_gnp, {"n": _N, "p": _chance()}, lambda n, p: p * n * (n - 1) / 2),
    "watts-strogatz": Generator(
        _watts_strogatz,
        {"n": _N, "degree": _count(2), "p": _chance(0.2)},
        lambda n, degree, p: n * degree / 2,
    ),
    "rmat": Generator(
        _rmat,
        {"n": _N, "m": _count(), "a": _chance(0.57), "b": _chance(0.19), "c": _chance(0.19)},
        lambda n, m, **odds: m,
    ),
    "forest-fire": Generator(
        _forest_fire,
        {"n": _N, "p": Option(0.4, least=0, most=0.5)},
        lambda n, p: n / (1.05 - 2 * p),
    ),
    "planted": Generator(
        _planted, {"n": _N, "m": _count(), "size": _count(2, 2000, 20)}, lambda n, m, size: m
    ),
}


def is_generator(spec: str) -> bool:
    return spec.partition(":")[0] in GENERATORS


def _parse(spec: str) -> tuple[str, dict[str, Any], int]:
    name, given = split_spec(spec)
    options = fill_options(name, {**GENERATORS[name].options, "seed": _count(default=0)}, given)
    if missing := [key for key, value in options.items() if value is None]:
        raise InputError(f"'{spec}' needs {' and '.join(missing)}, written as :{missing[0]}=VALUE")
    return name, options, options.pop("seed")


def expected_edges(spec: str) -> int:
    name, options, _ = _parse(spec)
    return round(GENERATORS[name].edges(**options))


def generated_chunks(spec: str) -> Iterator[Int64s]:
    name, options, seed = _parse(spec)
    return GENERATORS[name].chunks(random_state(seed), **options)


def generate(spec: str) -> Graph:
    expect_pairs(edges := expected_edges(spec))
    return from_chunks(_reporting(generated_chunks(spec), edges), spec, _parse(spec)[1]["n"])


def _reporting(chunks: Iterator[Int64s], expected: int) -> Iterator[Int64s]:
    drawn = 0
    for pairs in chunks:
        yield pairs
        drawn += len(pairs)
        progress.report("generating", drawn, max(expected, drawn))
