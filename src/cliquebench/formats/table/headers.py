"""Which columns a header names as an edge's ends."""

import re
from collections.abc import Iterator

Ends = tuple[int, int]

_END_NAMES = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("source", "destination"), ("origin", "destination"), ("start", "end"), ("tail", "head"),
    ("sender", "receiver"), ("sender", "recipient"),
]  # fmt: skip
_NUMBERED_ENDS = re.compile(r"(node|vertex|id|user|name|person|actor|gene|protein)(1|a)")
_LIKELY_NAMES = [
    ("u", "v"), ("i", "j"), ("row", "col"), ("subject", "object"), ("parent", "child"),
    ("citing", "cited"), ("follower", "followee"), ("ego", "alter"), ("left", "right"),
]  # fmt: skip
_SECOND = {"1": "2", "a": "b", "x": "y"}


def key_of(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell.casefold())


def named_ends(row: list[str], columns: tuple[str, str] | None) -> Ends | None:
    """By the user's names, or by names that mean nothing else."""
    if columns:
        if all(column.isdecimal() for column in columns):
            return None
        for keys, (one, two) in ((row, columns), (list(map(key_of, row)), map(key_of, columns))):
            if one in keys and two in keys:
                return keys.index(one), keys.index(two)
        return None
    plain = list(map(key_of, row))
    bare = [re.sub(r"(node|vertex)?(id|name|label)?$", "", key) for key in plain]
    numbered = [
        (key, match[1] + _SECOND[match[2]])
        for key in plain
        if (match := _NUMBERED_ENDS.fullmatch(key))
    ]
    for keys, pairs in ((plain, _END_NAMES), (bare, _END_NAMES), (plain, numbered)):
        for one, two in pairs:
            if one in keys and two in keys:
                return keys.index(one), keys.index(two)
    return None


def likely_ends(row: list[str]) -> Iterator[Ends]:
    """Pairs of names that may be the ends, if their cells agree: `u` and `v`, or twins such as
    `Interactor A` and `Interactor B`."""
    keys = [key_of(cell)[:100] for cell in row[:200]]
    for one, two in _LIKELY_NAMES:
        if one in keys and two in keys:
            yield keys.index(one), keys.index(two)
    for i, key in enumerate(keys):
        for at, sign in enumerate(key):
            twin = key[:at] + _SECOND.get(sign, "") + key[at + 1 :]
            is_mark = sign == "1" or (sign in _SECOND and at == len(key) - 1 > 0)
            if is_mark and not key.isdecimal() and twin in keys[i + 1 :]:
                yield i, keys.index(twin, i + 1)


def names_an_index(cell: str) -> bool:
    """As pandas and R call the column of row numbers."""
    return re.fullmatch(r"(unnamed\d+|index|rownames?|rowid|level0)?", key_of(cell)) is not None
