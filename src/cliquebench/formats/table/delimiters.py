"""Detects which character separates the cells of a table."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from cliquebench.formats.table.cells import NUMBER, split
from cliquebench.formats.table.columns import Column, Table, common, overlap

NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "blanks"}
_TWO_NUMBERS = re.compile(r"\s*\d+[ \t]+\d+\b")
_SEVERAL = re.compile(r'[\t;|"]|,(?! )')
_TITLES = 10


def delimiter_of(
    lines: Sequence[str], names_ends: Callable[[list[str]], object] = lambda row: False
) -> str:
    """Returns the best delimiter among those that split most rows.

    The best is one with which a header names the ends. Next comes one that cuts no quoted cell, and
    then one with which two columns share labels. After that it prefers rows of equal length, more
    shared labels, and no other delimiter in the first two cells. A tie goes to the first in
    `NAMES`.
    """
    merits = {sign: _merit(lines, sign, names_ends) for sign in NAMES}
    best = max(merits, key=merits.__getitem__)
    return best if merits[best] else " "


def _merit(
    lines: Sequence[str], sign: str, names_ends: Callable[[list[str]], object]
) -> tuple[int, ...]:
    if sign != " " and not any(sign in line for line in lines):
        return ()
    every = [split(line, sign) for line in lines]
    judged = every[1:] or every
    rows = [row for row in judged if len(row) > 1]
    if not rows or 2 * len(rows) < len(judged):  # below a header, the vertices may stand alone
        are_alone = not any(re.search(r"\S[ \t;|,]+[^\s;|,]", line) for line in lines[1:])
        return (False,) if are_alone and every and len(every[0]) > 1 else ()
    usual = Counter(map(len, rows)).most_common(1)[0][0]
    is_named = any(names_ends(row) for row in every[:_TITLES] if sign != " " or len(row) == usual)
    if sign == "\t" and any(len(row) == 1 and _TWO_NUMBERS.match(row[0]) for row in every):
        return (False,)  # some rows have blanks where others have a tab
    table = Table(rows)
    is_plain = [not _holds_several(column, sign) for column in table.columns]
    pairs = (table[i, j] for i, j in table.pairs() if is_plain[i] and is_plain[j])
    shared = max([common(*table[0, 1]), *(count for p in pairs if (count := common(*p)) > 1)])
    if sign == " ":  # blanks also stand within names, whose words may meet by chance
        shared = int(overlap(*table[0, 1]))
    is_cut = 2 * sum(any(cell.count('"') % 2 for cell in row) for row in rows) > len(rows)
    is_even = len({len(split(line, sign, keeps_padding=True)) for line in lines[-len(rows) :]}) == 1
    return is_named, not is_cut, shared > 0, is_even and shared > 0, shared, all(is_plain[:2])


def _holds_several(column: Column, sign: str) -> bool:
    """Tells whether most cells of a column contain another delimiter than `sign`.

    If `sign` is a tab, labels may contain other delimiters, so only two numbers in a cell count.
    """
    cells = [cell for cell in column.cells if not NUMBER.fullmatch(cell)]
    several = (_TWO_NUMBERS.match(c) or (sign != "\t" and _SEVERAL.search(c)) for c in cells)
    return 2 * sum(map(bool, several)) > len(column.cells)
