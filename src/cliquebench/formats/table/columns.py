"""Do a table's first two columns hold the ends of edges, or do two others, or none?

Ends draw on one set of labels, so their columns share values. An index, a time, a weight and the
name of a relation share none with them, or only by chance.
"""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from cliquebench.base.errors import Doubt
from cliquebench.formats.table.cells import NUMBER, is_whole
from cliquebench.formats.table.headers import Ends, key_of, likely_ends, names_an_index

_FEWEST_ROWS = 4  # with fewer, any pattern is chance
_MOST_COLUMNS = 24
_TIME = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?:\d\d)([ T:].*)?")
_ARROW = re.compile(r"<?[-=–—]+>?|[→↔]")
_CYTOSCAPE_NAME = re.compile(r".+ \([^()]+\) .+")
_AS_IT_STANDS = "If the first two columns are the ends, give --columns 1,2."


class Choice(NamedTuple):
    ends: Ends
    why: str = ""  # if they are not the first two


@dataclass(frozen=True)
class Column:
    cells: list[str]

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def values(self) -> set[str]:
        return {re.sub(r"(?<=\d)\.0+$", "", cell) for cell in self.filled}

    @cached_property
    def kind(self) -> str:
        return Counter(map(_kind_of, self.filled or [""])).most_common(1)[0][0]

    @property
    def is_unique(self) -> bool:
        return len(self.values) == len(self.cells)

    @property
    def is_constant(self) -> bool:
        return len(self.values) == 1

    @cached_property
    def runs(self) -> bool:
        """Whether it counts up by one, but for a few gaps."""
        if not all(map(is_whole, self.cells)):
            return False
        steps = [int(after) - int(before) for before, after in pairwise(self.cells)]
        return steps.count(1) >= 0.75 * len(steps)


def _kind_of(cell: str) -> str:
    if NUMBER.fullmatch(cell):
        return "fraction" if re.fullmatch(r"[^eE]*[.,]\d*[1-9]\d*|.*[eE]-.*", cell) else "whole"
    return "time" if _TIME.fullmatch(cell) else "text"


def columns_of(rows: list[list[str]]) -> list[Column]:
    width = min(max(map(len, rows)), _MOST_COLUMNS)
    return [Column([row[i] if i < len(row) else "" for row in rows]) for i in range(width)]


def shared(one: Column, two: Column) -> float:
    """The share of the smaller set of values that is in the other."""
    return len(one.values & two.values) / max(min(len(one.values), len(two.values)), 1)


def _may_be_ends(one: Column, two: Column) -> bool:
    loops = sum(u == v != "" for u, v in zip(one.cells, two.cells, strict=True))
    varied = len(one.values) > 1 and len(two.values) > 1
    alike = one.kind == two.kind and one.kind in ("whole", "text")
    return varied and alike and loops <= 0.02 * len(one.cells)


def _look_like_ends(one: Column, two: Column) -> bool:
    """Small numbers meet by chance, and names do not."""
    common = len(one.values & two.values)
    if not _may_be_ends(one, two) or common < 2:
        return False
    if one.kind == "text":
        return shared(one, two) >= 0.03
    return common >= 0.3 * len(one.values | two.values)


def choose_ends(rows: list[list[str]], header: list[str], first: int = 0) -> Choice:
    """`first` is the first column that is not empty throughout."""
    columns = columns_of(rows) if rows else []
    default = (first, first + 1)
    if len(columns) > first + 2 and header and names_an_index(header[first]):
        rest = [row[first + 1 :] for row in rows]
        if columns[first].is_unique and (any(header) or not first):
            source, target = choose_ends(rest, header[first + 1 :]).ends
            return Choice((source + first + 1, target + first + 1), "the first is an index")
    if len(rows) < _FEWEST_ROWS or len(columns) < first + 2:
        return Choice(default)
    fault = _fault(columns, header, *default)
    if not fault:
        return Choice(default)
    if clear := _clear_choice(columns, header, first):
        return Choice(clear, fault)
    raise Doubt(f"{fault}. {_advice(columns, header, first)} {_AS_IT_STANDS}")


def _is_index(columns: list[Column], s: int) -> bool:
    """In an edge list it would give each vertex one edge of its own, as in paths and trees."""
    if len(columns) < s + 3 or not (columns[s].runs and columns[s].is_unique):
        return False
    index, one, two = columns[s : s + 3]
    if one.runs or not _may_be_ends(one, two):
        return False
    pairs = zip(index.cells, one.cells, strict=True)
    is_tree = all(is_whole(parent) and int(parent) < int(child) for child, parent in pairs)
    return not (is_tree and len(two.values) <= len(one.values))


def _fault(columns: list[Column], header: list[str], s: int, t: int) -> str:
    """Why these two columns are not the ends, if anything says so."""
    source, target = columns[s], columns[t]
    if _is_index(columns, s):
        return f"column {s + 1} is a running index"
    apart = shared(source, target) < 0.2
    for i in (s, t) if apart and source.kind != target.kind else ():
        if columns[i].kind in ("time", "fraction"):
            return f"column {i + 1} holds {'times' if columns[i].kind == 'time' else 'weights'}"
    if len(columns) > t + 1 and all(map(_ARROW.fullmatch, target.values)):
        return f"column {t + 1} holds arrows"
    for i, other in ((t, source), (s, target)) if len(columns) > t + 1 else ():
        is_star = len(other.values) >= 0.8 * len(other.cells)
        if columns[i].is_constant and not is_star and _may_be_ends(other, columns[t + 1]):
            return f"column {i + 1} is a constant"
    if apart and source.is_unique and _names_a_key(columns, header, s):
        return f"column {s + 1} is the key of each row, and column {t + 1} does not refer to it"
    if apart and any(s in pair or t in pair for pair in _other_ends(columns, s)):
        return f"columns {s + 1} and {t + 1} share hardly a label, but others do"
    return ""


def _names_a_key(columns: list[Column], header: list[str], s: int) -> bool:
    if s < len(header) and key_of(header[s]) in ("id", "suid", "nodeid", "edgeid", "key"):
        return True
    pairs = _named_pairs(columns, header)
    return any(i > s and _look_like_ends(columns[i], columns[j]) for i, j in pairs)


def _other_ends(columns: list[Column], first: int) -> list[Ends]:
    pairs = combinations(range(first, len(columns)), 2)
    return [
        (i, j)
        for i, j in pairs
        if (i, j) != (first, first + 1) and _look_like_ends(columns[i], columns[j])
    ]


def _named_pairs(columns: list[Column], header: list[str]) -> list[Ends]:
    return [(i, j) for i, j in likely_ends(header) if max(i, j) < len(columns)]


def _clear_choice(columns: list[Column], header: list[str], first: int) -> Ends | None:
    for i, j in _named_pairs(columns, header):
        if (i, j) != (first, first + 1) and _may_be_ends(columns[i], columns[j]):
            return i, j
    if len(columns) < first + 3:
        return None
    left, middle, right = columns[first : first + 3]
    if all(map(_ARROW.fullmatch, middle.values)) or is_relation(left, middle, right):
        return first, first + 2
    if len(columns) == first + 3 and _may_be_ends(middle, right):
        is_no_label = left.kind == "time" or (
            left.runs and middle.kind == "text" and _look_like_ends(middle, right)
        )
        return (first + 1, first + 2) if is_no_label else None
    return None


def is_relation(left: Column, middle: Column, right: Column) -> bool:
    """As in `ash knows birch`: a few words of its own, between columns that share labels."""
    few = middle.is_constant or (left.kind == "text" and 2 * len(middle.values) <= len(left.cells))
    own = not middle.values & (left.values | right.values)
    return middle.kind == "text" and few and own and _look_like_ends(left, right)


def _advice(columns: list[Column], header: list[str], first: int) -> str:
    if any(all(map(_CYTOSCAPE_NAME.fullmatch, column.cells)) for column in columns):
        return "This seems to be Cytoscape's edge table. Export the network as SIF or GraphML."
    pairs = _other_ends(columns, first) or [
        (i, j)
        for i, j in ((first + 1, first + 2), (first, first + 2))
        if j < len(columns) and _may_be_ends(columns[i], columns[j])
    ]
    pairs = [pair for pair in pairs if not columns[pair[0]].runs]
    if not pairs:
        return "This seems to be a table of vertices, or of values. Give the file of edges instead."
    i, j = min(pairs, key=lambda pair: pair[1])
    names = f" ({header[i]} and {header[j]})" if j < len(header) else ""
    return (
        f"The ends seem to be columns {i + 1} and {j + 1}{names}: give --columns {i + 1},{j + 1}."
    )
