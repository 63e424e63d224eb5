"""Early termination: a branch that is a t-plex is listed by combinations (Algorithms 6 and 7).

Both procedures split the branch into a clique, of which any subset may be taken, and a rest to
branch on. For t <= 2 the rest is L, one vertex of each non-adjacent pair, and the clique is F and
R; taking a vertex of L drops its partner from R. For t >= 3 the clique is I, the vertices adjacent
to all, and taking one of the rest drops its few neighbours in the complement. No binomial is used.
"""

from cliquebench.graph.subgraphs.bitsets import copy, degree_within, narrow, pop_highest, size_of
from cliquebench.kernels.bits import bits_below, lowest_bit, without_lowest
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.scalar import forbid_vectorising
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Words
from cliquebench.problems.listing.shared.leaves import (
    count_triangles,
    take_edges,
    take_vertices,
    triangles_by_table,
)
from cliquebench.problems.listing.shared.sink import BRANCHES, PLEXES, TABLED, Sink, hold

LEVELS_PER_VERTEX = 3  # of the stack of sets: the rest, the clique, and a combination's choices


@inline
def plex_degree(rows: Words, sets: Words, level: int, most: int, words: int) -> int:
    """Returns the least t for which the set is a t-plex, or 0 if that is above `most`."""
    size, t = size_of(sets, level, words), 1
    for word in range(words):
        members = sets[level, word]
        while members:
            v = 64 * word + lowest_bit(members)
            t = max(t, size - degree_within(rows, v, sets, level, words))
            if t > most:
                return 0
            members = without_lowest(members)
    return t


@inline
def _split(rows: Words, sets: Words, source: int, rest: int, t: int, words: int) -> None:
    """Splits a t-plex into a rest to branch on, in `sets[rest]`, and a clique, in the next set."""
    for word in range(words):
        members, branched = sets[source, word], 0
        while members:
            v = 64 * word + lowest_bit(members)
            # In a 2-plex only the higher of a pair goes to L, so only lower non-neighbours count.
            non_neighbours = 0
            for other in range(words):
                considered = bits_below(v - 64 * other)
                if t > 2:
                    considered |= ~bits_below(v + 1 - 64 * other)
                non_neighbours |= sets[source, other] & ~rows[other, v] & considered
            branched |= (members ^ without_lowest(members)) * (non_neighbours != 0)
            members = without_lowest(members)
        sets[rest, word], sets[rest + 1, word] = branched, sets[source, word] & ~branched


@inline
def _take_last(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    level: int,
    wanted: int,
    sink: Sink,
    words: int,
    counting: bool,
) -> int:
    if wanted == 1:
        return take_vertices(vertices, sets, level, sink, words, counting)
    if wanted == 2 or not counting:
        return take_edges(vertices, rows, sets, level, sink, words, counting)
    if words == 1 and sink.tally[TABLED]:
        return triangles_by_table(rows, sets[level, 0], 0, sink)
    found, steps = count_triangles(rows, sets, level, 0, words)
    sink.tally[BRANCHES] += steps
    return found >> 1


@inline
def _combinations(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    first: int,
    top: int,
    sink: Sink,
    words: int,
    counting: bool,
) -> int:
    """Hands the sink each `top`-subset of the clique in `sets[first]`, and returns their number.

    Near ω, counting names each subset by the few vertices that it leaves out.
    """
    if counting and top > 3:  # the sink's own levels also take sets that are no cliques
        spare = size_of(sets, first, words) - top
        if spare <= 0:
            return int(spare == 0)
        top = min(top, spare)
    found, level = 0, first
    while level >= first and not stopped(sink.queue):
        wanted = top - (level - first)
        spare = size_of(sets, level, words) - wanted
        if spare < 0:
            level -= 1
        elif wanted <= 2 + counting:
            found += _take_last(vertices, rows, sets, level, wanted, sink, words, counting)
            level -= 1
        elif spare == 0 and counting:  # the branches below would only lead down to this one
            found += 1
            level -= 1
        else:
            v = pop_highest(sets, level, words)
            sink.tally[BRANCHES] += 1
            if not counting:
                hold(sink, wanted, vertices[v])
            copy(sets, level + 1, level, words)
            level += 1
    return found


@inline
def _list(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    source: int,
    top: int,
    t: int,
    sink: Sink,
    words: int,
    counting: bool,
) -> int:
    first = rest = source + 1
    _split(rows, sets, source, rest, t, words)
    if t <= 2 and size_of(sets, rest + 1, words) < top:
        return 0
    found, fresh = 0, True
    while rest >= first and not stopped(sink.queue):
        wanted = top - (rest - first) // 2
        if fresh:
            last = wanted <= 2 + counting  # the sink's own levels take the whole branch
            for word in range(words):
                sets[rest + 2, word] = sets[rest + 1, word] | (sets[rest, word] if last else 0)
                sets[rest, word] *= not last
            found += _combinations(vertices, rows, sets, rest + 2, wanted, sink, words, counting)
        v = pop_highest(sets, rest, words)
        fresh = False
        if v < 0:
            rest -= 2
            continue
        sink.tally[BRANCHES] += 1
        left = narrow(sets, rest + 2, rest, rows, v, words)
        if left + narrow(sets, rest + 3, rest + 1, rows, v, words) >= wanted - 1:
            if not counting:
                hold(sink, wanted, vertices[v])
            rest, fresh = rest + 2, True
    return found


@helper
def _count_plex(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    level: int,
    wanted: int,
    t: int,
    sink: Sink,
    words: int,
) -> int:
    if words == 1:
        return _list(vertices, rows, sets, level, wanted, t, sink, 1, True)
    return _list(vertices, rows, sets, level, wanted, t, sink, words, True)


@helper
def _visit_plex(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    level: int,
    wanted: int,
    t: int,
    sink: Sink,
    words: int,
) -> int:
    forbid_vectorising()
    if words == 1:
        return _list(vertices, rows, sets, level, wanted, t, sink, 1, False)
    return _list(vertices, rows, sets, level, wanted, t, sink, words, False)


@inline
def list_plex(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    level: int,
    wanted: int,
    t: int,
    sink: Sink,
    words: int,
    counting: bool,
) -> int:
    """Hands the sink the `wanted`-cliques of the t-plex in `sets[level]`, and returns their number.
    It overwrites the sets above that level."""
    sink.tally[PLEXES] += 1
    if counting:
        return _count_plex(vertices, rows, sets, level, wanted, t, sink, words)
    return _visit_plex(vertices, rows, sets, level, wanted, t, sink, words)
