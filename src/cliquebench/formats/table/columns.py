"""What the first rows of a table say about each column, and about two of them together."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

from cliquebench.formats.table.cells import NO_VALUE, is_whole, kind_of
from cliquebench.formats.table.headers import Ends, key_of, names_a_property

_MOST_COLUMNS, _MOST_PAIRED = 500, 24
_INDEX = re.compile(r"(unnamed\d+|index|rownames?|rowid|level0)?")  # as pandas and R call it
_WIDENED = re.compile(r"(?<=\d)\.0+$")
_ROWS_PER_LOOP = 50  # the ends of edges are equal in at most one of so many rows


@dataclass(frozen=True)
class Column:
    cells: Sequence[str]
    name: str = ""

    @cached_property
    def values(self) -> set[str]:
        return {_WIDENED.sub("", c) if ".0" in c else c for c in set(self.cells) if c}

    @cached_property
    def kind(self) -> str:
        filled = [cell for cell in self.cells if cell and cell not in NO_VALUE]
        return Counter(map(kind_of, filled[:100] or self.cells[:1] or [""])).most_common(1)[0][0]

    @property
    def has_labels(self) -> bool:
        return self.kind in ("numbers", "text")

    @property
    def is_unique(self) -> bool:
        return len(self.values) == len(self.cells)

    @property
    def is_constant(self) -> bool:
        return len(self.values) == 1

    @property
    def is_key(self) -> bool:
        return key_of(self.name) in ("id", "suid", "nodeid", "edgeid", "key") and self.is_unique

    @property
    def is_named_index(self) -> bool:
        return bool(_INDEX.fullmatch(key_of(self.name))) and self.is_unique

    @property
    def is_property(self) -> bool:
        return names_a_property(self.name)

    @cached_property
    def counts_up(self) -> bool:
        """Tells whether most of its rows hold one more than the row before."""
        if not all(map(is_whole, self.cells)):
            return False
        steps = [int(after) - int(before) for before, after in pairwise(self.cells)]
        return 2 * steps.count(1) > len(steps)


def common(one: Column, two: Column) -> int:
    return len(one.values & two.values)


def overlap(one: Column, two: Column) -> bool:
    """Tells whether half of each column's labels are in the other too."""
    return 2 * common(one, two) >= max(len(one.values), len(two.values), 3)


def are_linked(one: Column, two: Column) -> bool:
    """Tells whether two columns take their values from the same set of labels.

    Two shared names are enough. Numbers need a larger overlap, because they may be equal by chance.
    """
    return common(one, two) > 1 if one.kind == two.kind == "text" else overlap(one, two)


def are_often_equal(one: Column, two: Column) -> bool:
    loops = sum(u == v != "" for u, v in zip(one.cells, two.cells, strict=True))
    return _ROWS_PER_LOOP * loops > len(one.cells)


class Table:
    """The first rows of data, as columns. A pair of columns is given by their places, from 0."""

    def __init__(self, rows: Sequence[Sequence[str]], header: Sequence[str] = ()) -> None:
        self.rows, self.header = rows, list(header)
        width = min(max([len(header), *map(len, rows)]), _MOST_COLUMNS)
        names = [*header, *[""] * width]
        cells = ([row[i] if i < len(row) else "" for row in rows] for i in range(width))
        self.columns = list(map(Column, cells, names))

    def __getitem__(self, pair: Ends) -> tuple[Column, Column]:
        absent = Column([""] * len(self.rows))
        one, two = (self.columns[i] if i < len(self.columns) else absent for i in pair)
        return one, two

    def may_be_ends(self, pair: Ends) -> bool:
        """Tells whether both columns hold labels of one kind, and no name says otherwise."""
        one, two = self[pair]
        fit = (c.has_labels and c.values and not (c.is_property or c.is_key) for c in (one, two))
        return all(fit) and one.kind == two.kind

    def look_like_ends(self, pair: Ends) -> bool:
        both = self[pair]
        return self.may_be_ends(pair) and are_linked(*both) and not are_often_equal(*both)

    def pairs(self) -> Iterator[Ends]:
        return combinations(range(min(len(self.columns), _MOST_PAIRED)), 2)

    def pairs_apart_from(self, pair: Ends) -> Iterator[Ends]:
        return (each for each in self.pairs() if not {*each} & {*pair})

    def give_one_graph(self, pair: Ends, other: Ends) -> bool:
        """Tells whether the two pairs name the same vertices, as ids and names do."""
        ours, theirs = ([cell for c in self[each] for cell in c.cells] for each in (pair, other))
        return len(set(zip(ours, theirs, strict=True))) == len(set(ours)) == len(set(theirs))

    def title(self, *places: int) -> str:
        """Returns words such as "source and target", "column 3" or "columns 2 and 3"."""
        names = [self.header[i][:40] if i < len(self.header) else "" for i in places]
        *others, last = names if all(names) else [str(i + 1) for i in places]
        listed = f"{', '.join(others)} and {last}" if others else last
        return f"column {last}" if not others else listed if all(names) else f"columns {listed}"

    def flag_for(self, pair: Ends) -> str:
        """Returns the option that reads these two columns, by name if the names are plain."""
        names = [column.name for column in self[pair]]
        is_plain = all(re.fullmatch(r"[^\W\d]\w*", n) and self.header.count(n) == 1 for n in names)
        return "--columns {},{}".format(*(names if is_plain else (i + 1 for i in pair)))
