"""Picks the columns of the ends and of the weights, for a table in a file or in Python."""

from typing import NamedTuple

from cliquebench.base.errors import Doubt, InputError
from cliquebench.formats.input import Input
from cliquebench.formats.table.columns import Table
from cliquebench.formats.table.ends import ends_by_name, ends_by_place
from cliquebench.formats.table.headers import Ends, names_a_property, place_of
from cliquebench.formats.table.shape import check_shape, note_two_sides
from cliquebench.formats.weights import weights_among

_MOST_NAMED, _WEIGHTS = 6, ("numbers", "fractions", "flags")


class Picked(NamedTuple):
    source: int = 0
    target: int = 1
    weight: int | None = None


def pick_columns(file: Input, table: Table, by_blanks: bool, trusted: bool) -> Picked:
    """Returns the columns of the ends and of the weights, and describes the choice in `file`.

    `trusted` means that the file's format puts the ends first and the weight after them.
    """
    ends = _ends(file, table, by_blanks, trusted)
    weight = _weight(file, table, ends, trusted)
    taken = [*ends, *([weight] if file.weights.least is not None and weight is not None else [])]
    unused = [i for i, column in enumerate(table.columns) if i not in taken and column.values]
    file.columns = f"The ends are {table.title(*ends)}"
    if len(taken) > 2:
        file.columns += f", and the weights are in {table.title(taken[2])}"
    if unused:
        more = f", and {len(unused) - _MOST_NAMED} more" * (len(unused) > _MOST_NAMED)
        file.columns += f". Not used: {table.title(*unused[:_MOST_NAMED])}{more}"
    if file.hints.format != "bipartite":
        note_two_sides(table, ends, file.notes)
    return Picked(*ends, weight)


def _ends(file: Input, table: Table, by_blanks: bool, trusted: bool) -> Ends:
    if wanted := file.hints.columns:
        source, target = (_given(table, name) for name in wanted)
        if source is None or target is None:
            raise InputError(f"no header has {' and '.join(wanted)}. {_found(table)}")
        return source, target
    try:
        if named := ends_by_name(table):
            return named
        if trusted:
            return 0, 1
        check_shape(table, by_blanks)
        (source, target), why = ends_by_place(table)
    except Doubt as doubt:
        if not file.hints.format:
            raise
        file.notes.append(f"it was read as edges, but {doubt}")
        return 0, 1
    if why:
        file.notes.append(f"took columns {source + 1} and {target + 1} for the ends: {why}")
    return source, target


def _given(table: Table, name: str) -> int | None:
    if not name.isdecimal():
        return place_of(name, table.header)
    return int(name) - 1 if 0 < int(name[:9]) <= (len(table.columns) or 10**6) else None


def _found(table: Table) -> str:
    return f"Found: {', '.join(table.header or next(iter(table.rows), ())):.200}"


def _weight(file: Input, table: Table, ends: Ends, trusted: bool) -> int | None:
    """Returns the column that is named like a weight, or else the only one that could be one."""
    if (wanted := file.weights.wanted) is not None:
        if (place := _given(table, wanted)) is None or place in ends:
            raise InputError(f"there is no column of weights '{wanted}'. {_found(table)}")
        return place
    is_needed, others = file.weights.least is not None, dict(enumerate(table.columns))
    numeric = {i: c for i, c in others.items() if i not in ends and c.kind in _WEIGHTS}
    names = weights_among(tuple(column.name for column in numeric.values()))
    fitting = (i for i, c in numeric.items() if not names_a_property(c.name, amounts=False))
    varied = (i for i in fitting if is_needed or not (others[i].counts_up or others[i].is_constant))
    later = [i for i in varied if i > min(ends)]
    places = [i for i, column in numeric.items() if column.name in names] or later
    if len(places) == 1 or (trusted and 2 in places):
        return places[0]
    if numeric and is_needed:
        flags = (f"--weight {numeric[i].name or i + 1}" for i in [*(places or numeric)][:9])
        raise InputError(f"no one column is plainly the weight. Give {' or '.join(flags)}")
    return None
