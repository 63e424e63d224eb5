"""Decides which two columns hold the ends of a table's edges. docs/graphs.md states the rules."""

import re
from collections.abc import Iterable

from cliquebench.base.errors import Doubt
from cliquebench.formats.table.cells import is_whole
from cliquebench.formats.table.columns import Table, are_linked, are_often_equal, common
from cliquebench.formats.table.headers import Ends, key_of, likely_pairs, sure_pairs, worded_pairs

FEWEST_ROWS = 4  # with fewer, any pattern in the cells is chance
_YEAR_OR_MOMENT = re.compile(r"(1[5-9]|20)\d\d|[12]\d{9}(\d{3})?")  # a year, or a Unix time
_CYTOSCAPE_NAME = re.compile(r".+ \([^()]+\) .+")


def ends_by_name(table: Table) -> Ends | None:
    """Returns the first pair with names such as `source,target` that its cells do not rule out."""
    for pair in sure_pairs(table.header):
        has_rivals = any(map(table.may_be_ends, table.pairs_apart_from(pair)))
        if not (has_rivals and (_fault_of_kinds(table, pair) or _is_outranked_period(table, pair))):
            return pair
    return None


def _rises(table: Table, pair: Ends) -> bool:
    start, end = table[pair]
    spans = (each for each in zip(start.cells, end.cells, strict=True) if all(map(is_whole, each)))
    return start.kind != "text" and all(int(first) <= int(last) for first, last in spans)


def _is_outranked_period(table: Table, pair: Ends) -> bool:
    """Tells whether `start,end` or `from,to` say when an edge was there, and not what it joins."""
    start, rises = table[pair][0], _rises(table, pair)
    if key_of(start.name) not in ("start", "from"):
        return False
    if not start.has_labels:
        return start.kind == "times" or min(pair) > 1
    is_start = key_of(start.name) == "start"
    is_weak = rises and (is_start or all(map(_YEAR_OR_MOMENT.fullmatch, start.values)))
    sure = (each for each in sure_pairs(table.header) if each != pair)
    named = [p for p in sure if is_weak or (p < pair and key_of(table[p][0].name) != "start")]
    likely = likely_pairs(table.header) if rises else ()
    named += [each for each in likely if is_weak or (each < pair and are_linked(*table[each]))]
    nameless = filter(table.look_like_ends, table.pairs_apart_from(pair) if is_weak else ())
    rival = next(filter(table.may_be_ends, [*named, *nameless]), None)
    if rival is None or table.give_one_graph(pair, rival):
        return False
    if rival in named and (rises or is_start):
        return True
    raise _doubt(table, f"{table.title(*pair)} may be a period of time", [rival, pair])


def ends_by_place(table: Table) -> tuple[Ends, str]:
    """Chooses the columns of the ends when the header has no sure names for them.

    Returns the first two columns unless something rules them out. If it takes other columns, it
    also returns the reason.
    """
    s = next((i for i, column in enumerate(table.columns) if column.values), 0)
    why = ""
    while any(table.header) and len(table.columns) > s + 2 and table.columns[s].is_named_index:
        s, why = s + 1, "the first is an index"
    first, likely = (s, s + 1), list(filter(table.may_be_ends, likely_pairs(table.header)))
    likely.sort(key=lambda pair: not are_linked(*table[pair]))
    is_confirmed = first in likely or first[::-1] in likely
    if is_confirmed or not (fault := _fault(table, first) or _outranked(table, first, likely)):
        return first, why
    possible = [pair for pair in table.pairs() if pair[0] >= s and table.may_be_ends(pair)]
    linked = list(filter(table.look_like_ends, possible))
    if likely or (len(linked) == 1 and table[linked[0]][0].kind == "text"):
        return (likely or linked)[0], fault
    are_alone = sum(column.has_labels for column in table.columns) == 2
    if len(possible) == 1 and (are_alone or are_linked(*table[possible[0]])):
        return possible[0], fault
    hopeful = linked or [pair for pair in possible if not table[pair][0].counts_up]
    raise _doubt(table, fault, [pair for pair in hopeful if pair != first], first)


def _fault_of_kinds(table: Table, pair: Ends) -> str:
    one, two = table[pair]
    for place, column in zip(pair, (one, two), strict=True):
        if not column.has_labels and one.kind != two.kind and not are_linked(one, two):
            return f"{table.title(place)} holds {column.kind}"
    return ""


def _fault(table: Table, first: Ends) -> str:
    """Returns why the first two columns are not the ends, if anything says so."""
    (s, t), (one, two) = first, table[first]
    is_wide = len(table.columns) > t + 1
    for pair in (each for each in sure_pairs(table.header) if {*each} & {*first}):
        return f"the cells of {table.title(*pair)} do not bear out their names"
    for place in (i for i in first if is_wide and table.columns[i].is_property):
        return f"{table.title(place)} is not named like an end"
    if len(table.rows) < FEWEST_ROWS:
        return _fault_of_kinds(table, first) * is_wide
    if fault := _fault_of_kinds(table, first):
        return fault
    if is_wide and _is_running_index(table, s):
        return f"{table.title(s)} is a running index"
    for place, other in ((t, s), (s, t)) if is_wide else ():
        is_star = 2 * len(table.columns[other].values) > len(table.rows)
        if table.columns[place].is_constant and not is_star and table.may_be_ends((other, t + 1)):
            return f"{table.title(place)} is a constant"
    if is_wide and "" in one.cells and one.kind != two.kind and common(*table[t, t + 1]) > 1:
        return f"{table.title(s)} has empty cells, and holds another kind than {table.title(t)}"
    if one.is_key and not common(one, two):
        return f"{table.title(s)} is the key of each row, and {table.title(t)} does not refer to it"
    for rival in filter(table.look_like_ends, table.pairs()):
        if rival[0] >= s and rival != first and _looks_better(table, rival, first):
            return f"{table.title(*rival)} look more like ends than the first two columns"
    return ""


def _is_running_index(table: Table, s: int) -> bool:
    """Tells whether column `s` only numbers the rows.

    The first column of an edge list can count up too, as in paths and trees, so it checks for
    those.
    """
    index, one, two = table.columns[s : s + 3]
    if not (index.counts_up and index.is_unique and table.may_be_ends((s + 1, s + 2))):
        return False
    if one.counts_up or one.is_constant or two.is_constant or are_often_equal(one, two):
        return False
    pairs = zip(index.cells, one.cells, strict=True)
    is_tree = all(is_whole(parent) and int(parent) < int(child) for child, parent in pairs)
    return not (is_tree and len(two.values) <= len(one.values))


def _looks_better(table: Table, rival: Ends, first: Ends) -> bool:
    """Tells whether a pair that looks like ends outranks the first two columns."""
    (one, two), (other, _) = table[first], table[rival]
    if all(map(_YEAR_OR_MOMENT.fullmatch, other.values)) and not {*rival} & {*first}:
        return False
    if not (one.has_labels and common(one, two)):
        return True
    if not are_linked(one, two):
        return one.is_unique or two.is_unique or other.kind == "text" or are_often_equal(one, two)
    is_larger = len(other.values) > max(len(one.values), len(two.values))
    return are_often_equal(one, two) and (is_larger or other.kind == "text")


def _outranked(table: Table, first: Ends, likely: list[Ends]) -> str:
    """Returns a reason if other columns have names such as `u,v` or `gene_a,gene_b`, and win."""
    one, two = table[first]
    for pair in (each for each in likely if not table.give_one_graph(each, first)):
        is_worded, is_linked = pair in worded_pairs(table.header), are_linked(*table[pair])
        reason = f"{table.title(*pair)} are named like ends"
        if {*pair} & {*first} or (one.kind != two.kind and (is_worded or is_linked)):
            return reason
        if is_worded and (is_linked or not are_linked(one, two)):
            raise _doubt(table, f"{reason}, but the first two columns may be", [pair, first])
    return ""


def _doubt(table: Table, cause: str, pairs: Iterable[Ends], first: Ends | None = None) -> Doubt:
    """Returns an error that gives the `--columns` option for each pair that may be the ends."""
    ways = [f"For {table.title(*pair)}, give {table.flag_for(pair)}." for pair in pairs][:4]
    if any(c.cells and all(map(_CYTOSCAPE_NAME.fullmatch, c.cells)) for c in table.columns):
        ways = ["This seems to be Cytoscape's edge table. Export the network as SIF or GraphML."]
    elif not ways:
        ways = ["This seems to be a table of vertices, or of values. Give the file of edges."]
    if first:
        ways.append(f"If the first two are the ends all the same, give {table.flag_for(first)}.")
    return Doubt(" ".join([f"{cause}.", *ways]))
