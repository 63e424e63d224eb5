"""The verifier's search within a neighbourhood of any size, modulo a prime.

The cliques of a set are those without a vertex v, and those with it, which lie among its
neighbours. Vertices adjacent to all others are optional, as any subset of them extends any clique.
Two sets with all edges between them are counted separately, and their counts are convolved.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.kernels.bits import (
    bit,
    bits_below,
    extract,
    lowest_bit,
    popcount,
    without_lowest,
    words_for,
    wrapping_add,
    wrapping_mul,
)
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import Int64s, Words
from cliquebench.problems.listing.verify.neighbourhoods import (
    Higher,
    Local,
    drop_members,
    edges_among,
    load,
    take_highest,
    take_members,
)
from cliquebench.problems.listing.verify.one_word import OneWord, count_within

TOTAL = 0
_DEEP = 12  # from this size on, colouring may pay


class Search(NamedTuple):
    local: Local
    small: OneWord
    sets: Words  # [depth, word]
    optional: Int64s  # [depth]: how many vertices are optional
    unseen: Int64s  # [depth]: how many more vertices are taken before the set is surveyed again
    counts: Int64s  # [TOTAL, or a part of a split set; size of the cliques]
    binomials: Int64s
    prime: int
    queue: Int64s


@inline
def _plus_product(summed: int, left: int, right: int, prime: int) -> int:
    """Returns `(summed + left * right) % prime`, although the product may not fit a word.

    Floats estimate the quotient to within one, and wrapping arithmetic then gives the remainder.
    """
    quotient = int(float(left) * float(right) * (1.0 / prime))
    rest = wrapping_add(wrapping_mul(left, right), wrapping_mul(quotient, -prime))
    rest += prime * ((rest < 0) - (rest >= prime)) + summed
    return rest - prime * (rest >= prime)


@inline
def _size_of(members: Words, words: int) -> int:
    size = 0
    for word in range(words):
        size += popcount(members[word])
    return size


@inline
def _survey(search: Search, depth: int, words: int) -> tuple[int, int, int, int]:
    """Removes from a set the vertices adjacent to all others, and counts them as optional.

    Returns the size of the rest, its number of edges, a vertex of least degree, and that degree.
    """
    members, adjacent = search.sets[depth], search.local.adjacent
    size = _size_of(members, words)
    least, ends, full = size << 32, 0, 0
    for word in range(words):
        waiting, kept = members[word], 0
        while waiting:
            v, degree = 64 * word + lowest_bit(waiting), 0
            waiting = without_lowest(waiting)
            for other in range(words):
                degree += popcount(adjacent[other, np.uint64(v)] & members[other])
            kept |= bit(v) * (degree < size - 1)
            least, ends = min(least, degree << 32 | v), ends + degree
        full += popcount(members[word] ^ kept)
        search.sets[depth + 1, word] = kept
    for word in range(words):
        members[word] = search.sets[depth + 1, word]
    search.optional[depth] += full
    edges = (ends - full * (size - 1) - full * (size - full)) // 2
    return size - full, edges, least & 0xFFFFFFFF, (least >> 32) - full


@inline
def _triangles(search: Search, depth: int, words: int) -> int:
    """Returns the number of triangles in a set. It finds each from its vertex of lowest rank."""
    members, above, ends, found = search.sets[depth], search.local.above, search.local.met, 0
    for word in range(words):
        waiting = members[word]
        while waiting:
            v, waiting, count = 64 * word + lowest_bit(waiting), without_lowest(waiting), 0
            for other in range(words):
                bits = above[other, np.uint64(v)] & members[other]
                while bits:
                    ends[np.uint64(count)] = 64 * other + lowest_bit(bits)
                    bits, count = without_lowest(bits), count + 1
            for other in range(words):
                bits, column = above[other, np.uint64(v)] & members[other], above[other]
                for i in range(count if bits else 0):
                    found += popcount(bits & column[np.uint64(ends[i])])
    return found


@inline
def _colours(search: Search, depth: int, enough: int, words: int) -> int:
    """Returns how many colours a greedy colouring of the set takes, or `enough` if more."""
    left, alike, colours = search.sets[depth + 1], search.sets[depth + 2], 0
    for word in range(words):
        left[word] = search.sets[depth, word]
    while colours < enough and _size_of(left, words):
        colours += 1
        for word in range(words):
            alike[word] = left[word]
        for word in range(words):
            while alike[word]:
                v = 64 * word + lowest_bit(alike[word])
                left[word], alike[word] = left[word] ^ bit(v), without_lowest(alike[word])
                for other in range(word, words):
                    alike[other] &= ~search.local.adjacent[other, v]
    return colours


@inline
def _take_part(search: Search, depth: int, v: int, words: int) -> int:
    """Writes to the next set the component of v in the complement graph, and returns its size."""
    members, part, done = search.sets[depth], search.sets[depth + 1], search.sets[depth + 2]
    for word in range(words):
        part[word] = done[word] = 0
    size = 0
    while v >= 0:
        done[v >> 6] |= bit(v)
        size, latest, v = size + 1, v, -1
        for word in range(words):
            part[word] |= members[word] & ~search.local.adjacent[word, latest]
            if part[word] != done[word]:
                v = 64 * word + lowest_bit(part[word] & ~done[word])
    return size


@inline
def _convolve(
    first: Int64s, second: Int64s, total: Int64s, held: int, low: int, high: int, prime: int
) -> None:
    for j in range(max(low - held, 0), min(high - held, len(first) + len(second) - 2) + 1):
        summed = total[held + j]
        for i in range(max(j - len(second) + 1, 0), min(j + 1, len(first))):
            summed = _plus_product(summed, first[i], second[j - i], prime)
        total[held + j] = summed


@inline
def _add_leaf(
    ways: Int64s, total: Int64s, held: int, found: int, low: int, high: int, prime: int
) -> None:
    """Adds `found` cliques of `held` vertices. `ways` counts the subsets of the optional ones."""
    found = found if found < prime else found % prime
    for size in range(max(low, held), high + 1 if found else 0):
        if ways[size - held] == 0:
            break
        total[size] = _plus_product(total[size], found, ways[size - held], prime)


@inline
def _without_zeros(counts: Int64s, most: int) -> int:
    while most and counts[most] == 0:
        most -= 1
    return most + 1


@inline
def _pack(search: Search, depth: int, words: int) -> None:
    """Renumbers a set of at most 64 vertices into the rows of the one-word search."""
    members, size = search.sets[depth], 0
    for word in range(words):
        waiting = members[word]
        while waiting:
            v, waiting, row = 64 * word + lowest_bit(waiting), without_lowest(waiting), 0
            for other in range(words - 1, -1, -1):
                ends = extract(search.local.adjacent[other, v], members[other])
                row = row << (popcount(members[other]) & 63) | ends
            search.small.missed[size], size = row, size + 1


@inline
def _branch(search: Search, depth: int, v: int, words: int) -> int:
    search.sets[depth, v >> 6] ^= bit(v)
    for word in range(words):
        search.sets[depth + 1, word] = search.sets[depth, word] & search.local.adjacent[word, v]
    search.optional[depth + 1], search.unseen[depth + 1] = search.optional[depth], 0
    return depth + 1


@inline
def _first_of(members: Words) -> int:
    word = 0
    while members[word] == 0:
        word += 1
    return 64 * word + lowest_bit(members[word])


@helper
def _add_cliques(
    search: Search, first: int, row: int, low: int, high: int, colouring: bool, words: int
) -> None:
    """Adds the cliques of `sets[first]` and its optional vertices to a row of counts. Later rows
    are free. Sizes below `low` may be missed."""
    sets, optional, prime, depth = search.sets, search.optional, search.prime, first
    if row + 2 >= len(search.counts):
        raise MemoryError
    total, part, rest = search.counts[row], search.counts[row + 1], search.counts[row + 2]
    search.unseen[first] = 0
    while depth >= first and not stopped(search.queue):
        if search.unseen[depth]:
            search.unseen[depth] -= 1
            depth = _branch(search, depth, _first_of(sets[depth]), words)
            continue
        size, edges, v, degree = _size_of(sets[depth], words), 0, 0, 0
        if size > 64:
            size, edges, v, degree = _survey(search, depth, words)
        held, free = depth - first, optional[depth]
        wanted, least, ways = high - held, low - held - free, search.binomials[free]
        if size < least or (colouring and _colours(search, depth, least, words) < least):
            depth -= 1
        elif size <= 64:
            _pack(search, depth, words)
            count_within(search.small, size, least, min(wanted, size), colouring, search.queue)
            for j in range(max(least, 0), min(wanted, size) + 1):
                _add_leaf(ways, total, held + j, search.small.counts[0, j], low, high, prime)
            depth -= 1
        elif wanted <= 2 or edges <= 2 or (wanted == 3 and 16 * degree < 15 * size):
            triangles = _triangles(search, depth, words) if wanted > 2 else 0
            for j, found in enumerate((1, size, edges, triangles)):
                _add_leaf(ways, total, held + j, found, low, high, prime)
            depth -= 1
        elif 5 * degree < 3 * size or _take_part(search, depth, v, words) == size:
            search.unseen[depth] = size // 16 * (2 * edges < size * size // 3)
            depth = _branch(search, depth, v, words)
        else:
            for word in range(words):
                sets[depth, word] ^= sets[depth + 1, word]
            taken, spare = _size_of(sets[depth + 1], words), size - least
            others = size - taken + free
            part[: taken + 1] = optional[depth + 1] = 0
            most = min(wanted, taken), min(wanted, others)
            _add_cliques(search, depth + 1, row + 1, taken - spare, most[0], colouring, words)
            rest[: others + 1] = 0
            _add_cliques(search, depth, row + 2, others - spare, most[1], colouring, words)
            one, other = (
                part[: _without_zeros(part, most[0])],
                rest[: _without_zeros(rest, most[1])],
            )
            _convolve(one, other, total, held, low, high, prime)
            depth -= 1


@inline
def _add_members(higher: Higher, size: int, low: int, high: int, search: Search) -> None:
    total = search.counts[TOTAL]
    if low == high == 2:
        total[2] = (total[2] + edges_among(higher, search.local, size)) % search.prime
    else:
        load(higher, search.local, size)
        words, search.optional[0] = words_for(size), 0
        for word in range(words):
            search.sets[0, word] = bits_below(size - 64 * word)
        colouring = low >= _DEEP and _colours(search, 0, 2 * low, words) < 2 * low
        _add_cliques(search, 0, TOTAL, low, high, colouring, words)
    drop_members(search.local, size)


@kernel
def count(higher: Higher, highest: int, low: int, high: int, search: Search) -> None:
    """Counts the cliques among the higher neighbours of each root in the queue. If `highest` is not
    0, it instead counts those among that many vertices of highest rank."""
    root = next_task(search.queue, -1)
    while root >= 0:
        size = highest or higher.sizes[root]
        if size >= low:
            if highest:
                take_highest(higher, size, search.local)
            else:
                take_members(higher, root, search.local)
            _add_members(higher, size, low, high, search)
        root = next_task(search.queue, root)
