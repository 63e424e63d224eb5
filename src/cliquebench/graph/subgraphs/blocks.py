"""Later neighbours stored a block at a time, from which neighbourhoods are cut out quickly.

Vertices are numbered by an order, and each 16 in a row form a block. An entry of a list names a
block, and has a bit for each neighbour in it. Vertices that lie in the same cliques tend to be
close in the order, so an entry often stands for several. It never takes more room than one would.

A root's later neighbours are marked in a table, which is small enough to stay in the cache. One
`extract` and one shift then turn a neighbour's entry into a part of its row in the bit matrix.
Roots that follow each other often have most neighbours in common, so a group of them shares one
matrix, in which each root is a set.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebench.graph.order import neighbours_of
from cliquebench.graph.subgraphs.bitsets import adjacency_table
from cliquebench.kernels.bits import (
    bits_below,
    extract,
    lowest_bit,
    popcount,
    shift_right,
    signed,
    without_lowest,
    words_for,
)
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.prefetch import prefetch, prefetch_lists
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, task_queue
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.kernels.vectors.transpose import transpose

Entries = NDArray[np.uint32]

_VERTICES_IN_A_TASK = 256
_LENGTH_BITS = 24  # enough, as a vertex has at most √(2m) later neighbours
_WORTH_MERGING = 8  # in a shorter list, each neighbour keeps an entry of its own
_SMALL_GROUP = 32  # members, up to which roots share a matrix even if they share no neighbour
_LINE = 16  # entries in a line of the cache
_AHEAD = 4  # lists


class BlockLists(NamedTuple):
    places: Int64s  # for each vertex, the start of its list, and in the low bits its length
    entries: Entries
    degrees: Int32s  # how many later neighbours each vertex has
    shift: int  # a block has 2^shift vertices: 16, or fewer if their number needs the bits


class Cutter(NamedTuple):
    """One thread's workspace."""

    masks: NDArray[np.uint16]  # for each block, the members in it; zero between uses
    firsts: Int32s  # for each block, the local number of its first member
    blocks: Int32s  # those with members
    places: Int64s  # of the members' lists
    hits: Entries
    row: Words
    later: Words  # [word, member], with each edge only at its earlier end
    rows: Words  # the same, with each edge at both ends


def block_lists(csr: Csr, order: Int32s, threads: int) -> BlockLists:
    """Returns the subgraph on the vertices of `order`, with each edge at its earlier end."""
    codes, edges = np.zeros(len(csr.offsets) - 1, np.uint32), len(csr.neighbours) // 2
    shift = next(each for each in (4, 3, 2, 1, 0) if len(order) >> each < 1 << 32 - (1 << each))
    _encode(order, shift, codes)
    places, degrees = np.zeros(len(order), np.int64), np.zeros(len(order), np.int32)
    lists = BlockLists(places, np.empty(edges + 1, np.uint32), degrees, shift)
    used, queue = np.zeros(1, np.int64), task_queue(-(-len(order) // _VERTICES_IN_A_TASK), threads)

    def work() -> None:
        merged = np.zeros((len(order) >> shift) + 1, np.uint32)
        _fill_lists(csr, order, codes, reserved(edges + 2, np.uint32), merged, lists, used, queue)

    run_threads(work, queue, threads)
    return lists


def new_cutter(lists: BlockLists, capacity: int) -> Cutter:
    capacity = 64 * (capacity // 64 + 1)  # as a group fills its last word
    masks = np.zeros((len(lists.places) >> lists.shift) + 1, np.uint16)
    return Cutter(
        masks,
        np.zeros(len(masks), np.int32),
        np.zeros(capacity + _LINE, np.int32),
        np.zeros(capacity + _LINE, np.int64),
        np.zeros(capacity + _LINE, np.uint32),
        np.zeros(capacity // 64 + _LINE, np.int64),
        adjacency_table(capacity),
        adjacency_table(capacity),
    )


@kernel
def _encode(order: Int32s, shift: int, codes: Entries) -> None:
    """Writes to `codes`, for each vertex, the entry that holds only it. Codes rise along the
    order."""
    for place, v in enumerate(order):
        codes[np.uint32(v)] = place >> shift << (1 << shift) | 1 << (place & (1 << shift) - 1)


@inline
def _append_later(csr: Csr, v: int, codes: Entries, later: Entries, at: int) -> int:
    own = codes[np.uint64(v)]
    for w in neighbours_of(csr, v):
        code = later[np.uint64(at)] = codes[np.uint32(w)]
        at += code > own
    return at


@inline
def _merge_by_block(later: Entries, start: int, stop: int, merged: Entries, width: int) -> int:
    """Joins the entries of each block into one, and returns where the list then ends."""
    end = start
    for slot in range(start, stop):
        code = signed(later[np.uint64(slot)])
        before = signed(merged[np.uint64(code >> width)])
        merged[np.uint64(code >> width)], later[np.uint64(end)] = before | code, code >> width
        end += before == 0
    for slot in range(start, end):
        block = later[np.uint64(slot)]
        later[np.uint64(slot)], merged[block] = merged[block], 0
    return end


@kernel
def _fill_lists(
    csr: Csr,
    order: Int32s,
    codes: Entries,
    buffer: Entries,
    merged: Entries,
    lists: BlockLists,
    used: Int64s,
    queue: Int64s,
) -> None:
    task = next_task(queue, -1)
    while task >= 0:
        first, size = task * _VERTICES_IN_A_TASK, 0
        last = min(first + _VERTICES_IN_A_TASK, len(order))
        for v in range(first, last):
            prefetch_lists(csr.offsets, csr.neighbours, order, v, len(order))
            start, size = size, _append_later(csr, order[v], codes, buffer, size)
            lists.degrees[v] = size - start
            if size - start > _WORTH_MERGING:
                size = _merge_by_block(buffer, start, size, merged, 1 << lists.shift)
            lists.places[v] = start << _LENGTH_BITS | size - start
        base = fetch_add(used, 0, size)
        for slot in range(size):
            lists.entries[np.uint64(base + slot)] = buffer[slot]
        for v in range(first, last):
            lists.places[v] += base << _LENGTH_BITS
        task = next_task(queue, task)


@inline
def _span(place: int) -> tuple[int, int]:
    start = place >> _LENGTH_BITS
    return start, start + (place & (1 << _LENGTH_BITS) - 1)


@inline
def _entry(lists: BlockLists, slot: int) -> tuple[int, Any]:
    """Returns an entry and its block. The entry's low bits are its members."""
    entry = signed(lists.entries[np.uint64(slot)])
    return entry, np.uint64(entry >> (1 << lists.shift))


@inline
def _members(lists: BlockLists, entry: int) -> int:
    return entry & (1 << (1 << lists.shift)) - 1


@inline
def _take(cutter: Cutter, block: int, members: int, blocks: int) -> int:
    """Adds members, and returns the new number of blocks that have any."""
    before = signed(cutter.masks[np.uint64(block)])
    cutter.masks[np.uint64(block)], cutter.blocks[np.uint64(blocks)] = before | members, block
    return blocks + (before == 0)


@inline
def _new_members(lists: BlockLists, cutter: Cutter, root: int) -> int:
    found = 0
    for slot in range(*_span(lists.places[root])):
        entry, block = _entry(lists, slot)
        found += popcount(_members(lists, entry) & ~signed(cutter.masks[block]))
    return found


@inline
def gather_roots(
    lists: BlockLists, cutter: Cutter, first: int, stop: int, least: int
) -> tuple[int, int]:
    """Forms a group of roots, from `first` down towards `stop`, and marks their later neighbours as
    the cutter's members.

    Roots with fewer than `least` later neighbours are skipped. The group ends before a root that
    shares few neighbours with it, or that needs a further word. Returns that root, and the number
    of the group's blocks.
    """
    size = blocks = room = 0
    for root in range(first, stop, -1):
        if lists.degrees[root] < least:
            continue
        room = room or 64 * words_for(lists.degrees[root])
        if size and size + lists.degrees[root] > _SMALL_GROUP:
            new = _new_members(lists, cutter, root)
            if size + new > room or 3 * new > 2 * lists.degrees[root]:
                return root, blocks
        for slot in range(*_span(lists.places[root])):
            entry, block = _entry(lists, slot)
            prefetch(lists.places, (signed(block) << lists.shift) + lowest_bit(entry))
            size += popcount(_members(lists, entry) & ~signed(cutter.masks[block]))
            blocks = _take(cutter, block, _members(lists, entry), blocks)
    return stop, blocks


@inline
def gather_last(lists: BlockLists, cutter: Cutter, count: int) -> int:
    """Marks the last `count` vertices as members, and returns the number of their blocks."""
    blocks = 0
    for v in range(len(lists.places) - count, len(lists.places)):
        blocks = _take(cutter, v >> lists.shift, 1 << (v & (1 << lists.shift) - 1), blocks)
    return blocks


@inline
def release(cutter: Cutter, blocks: int) -> None:
    for block in cutter.blocks[:blocks]:
        cutter.masks[np.uint32(block)] = 0


@inline
def mark_neighbours(lists: BlockLists, v: int, marks: Int32s, first: int) -> None:
    """Writes v into `marks` for each of its later neighbours. `marks` starts at `first`."""
    for slot in range(*_span(lists.places[v])):
        entry, block = _entry(lists, slot)
        members = _members(lists, entry)
        while members:
            marks[(signed(block) << lists.shift) + lowest_bit(members) - first] = v
            members = without_lowest(members)


@inline
def _number_members(lists: BlockLists, cutter: Cutter, blocks: int) -> int:
    size = 0
    for block in cutter.blocks[:blocks]:
        members, first = signed(cutter.masks[np.uint32(block)]), signed(block) << lists.shift
        cutter.firsts[np.uint32(block)] = size
        while members:
            place = lists.places[np.uint64(first + lowest_bit(members))]
            prefetch(lists.entries, place >> _LENGTH_BITS)
            cutter.places[np.uint64(size)] = place
            members = without_lowest(members)
            size += 1
    return size


@inline
def _part_of_row(lists: BlockLists, cutter: Cutter, slot: int) -> int:
    entry, block = _entry(lists, slot)
    return extract(entry, signed(cutter.masks[block])) << (cutter.firsts[block] & 63)


@inline
def _short_row(lists: BlockLists, cutter: Cutter, start: int, stop: int) -> int:
    """Returns the members that are in a list, as one word.

    Reading a slot twice does no harm, so the last few slots need no loop of their own, whose jump
    would be mispredicted.
    """
    row = 0
    if stop - start >= 4:
        while start < stop:
            start = min(start + 4, stop)
            for back in range(1, 5):
                row |= _part_of_row(lists, cutter, start - back)
    elif start < stop:
        for slot in (start, (start + stop) >> 1, stop - 1):
            row |= _part_of_row(lists, cutter, slot)
    return row


@inline
def _long_row(lists: BlockLists, cutter: Cutter, start: int, stop: int) -> None:
    """Adds the members that are in a list to `cutter.row`.

    No jump depends on whether an entry holds a member, because the processor cannot predict that.
    """
    found, row = 0, cutter.row
    for slot in range(np.uint64(start), np.uint64(stop)):
        entry, block = _entry(lists, slot)
        cutter.hits[np.uint64(found)] = entry
        found += entry & signed(cutter.masks[block]) != 0
    for hit in cutter.hits[:found]:
        block = np.uint64(signed(hit) >> (1 << lists.shift))
        part, first = extract(signed(hit), signed(cutter.masks[block])), cutter.firsts[block]
        row[np.uint64(first >> 6)] |= part << (first & 63)
        row[np.uint64((first >> 6) + 1)] |= shift_right(part >> 1, ~first & 63)


@helper
def cut_out(lists: BlockLists, cutter: Cutter, blocks: int) -> int:
    """Fills `later` with the edges among the members, and returns the number of members."""
    size = _number_members(lists, cutter, blocks)
    for i in range(size):
        if size <= 64:
            cutter.later[0, i] = _short_row(lists, cutter, *_span(cutter.places[i]))
            continue
        start, stop = _span(cutter.places[i + _AHEAD])
        for slot in range(start + _LINE, stop + _LINE - 1, _LINE):
            prefetch(lists.entries, slot)
        _long_row(lists, cutter, *_span(cutter.places[i]))
        for word in range(words_for(size)):
            cutter.later[word, i], cutter.row[word] = cutter.row[word], 0
    return size


@inline
def select_root(lists: BlockLists, cutter: Cutter, root: int, sets: Words, words: int) -> None:
    """Makes `sets[0]` the later neighbours of one of the group's roots."""
    if words == 1:
        sets[0, 0] = _short_row(lists, cutter, *_span(lists.places[root]))
        return
    _long_row(lists, cutter, *_span(lists.places[root]))
    for word in range(words):
        sets[0, word], cutter.row[word] = cutter.row[word], 0


@inline
def make_symmetric(cutter: Cutter, size: int) -> None:
    """Fills `rows`, which has each edge at both ends, from `later`, which has it at one."""
    transpose(cutter.later, cutter.rows, size)
    for word in range(words_for(size)):
        inside = bits_below(size - 64 * word)
        for v in range(size):
            cutter.rows[word, v] = cutter.later[word, v] | (cutter.rows[word, v] & inside)
