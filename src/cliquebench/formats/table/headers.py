"""What the names in a header say about their columns."""

import re
from collections.abc import Iterator, Sequence

Ends = tuple[int, int]

_SURE = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("source", "destination"), ("origin", "destination"), ("start", "end"), ("tail", "head"),
    ("sender", "receiver"), ("sender", "recipient"),
]  # fmt: skip
_NUMBERED = re.compile(r"(node|vertex|id|user|name|person|actor|gene|protein)(1|a)")
_WORDED = [
    ("u", "v"), ("i", "j"), ("row", "col"), ("subject", "object"), ("parent", "child"),
    ("citing", "cited"), ("follower", "followee"), ("ego", "alter"), ("left", "right"),
]  # fmt: skip
_SECOND = {"1": "2", "a": "b", "x": "y"}
_AMOUNTS = "weight|score|count|rating|amount|length|distance|strength|confidence"
_OTHERS = "time|timestamp|date|year|lat|lon|flag|note|comment|tag|relation|predicate"


def key_of(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell.casefold())[:100]


def place_of(name: str, row: Sequence[str]) -> int | None:
    """Returns the column that a user means by this name."""
    keys = [*row] if name in row else list(map(key_of, row))
    wanted = name if name in row else key_of(name)
    return keys.index(wanted) if wanted in keys else None


def _places(keys: list[str], names: Sequence[tuple[str, str]]) -> list[Ends]:
    return [(keys.index(one), keys.index(two)) for one, two in names if {one, two} <= {*keys}]


def sure_pairs(row: Sequence[str]) -> list[Ends]:
    """Returns the pairs with names such as `source,target` or `node1,node2`, the surest first."""
    plain = list(map(key_of, row))
    bare = [re.sub(r"(node|vertex)?(id|name|label)?$", "", key) for key in plain]
    numbered = [(m[0], m[1] + _SECOND[m[2]]) for m in map(_NUMBERED.fullmatch, plain) if m]
    found = [*_places(plain, _SURE), *_places(bare, _SURE), *_places(plain, numbered)]
    return list(dict.fromkeys(found))


def worded_pairs(row: Sequence[str]) -> list[Ends]:
    return _places(list(map(key_of, row[:200])), _WORDED)


def likely_pairs(row: Sequence[str]) -> Iterator[Ends]:
    """Yields pairs that are the ends if their cells agree: `u,v`, or twins like `gene_a,gene_b`."""
    yield from worded_pairs(row)
    keys = list(map(key_of, row[:200]))
    for i, key in enumerate(keys):
        words = re.findall(r"[^\W_]+", row[i].casefold())
        for at, sign in enumerate(key):
            twin = key[:at] + _SECOND.get(sign, "") + key[at + 1 :]
            is_mark = sign == "1" or (
                sign in _SECOND and at > 0 and (key[at:] == sign or sign in words)
            )
            if is_mark and not key.isdecimal() and twin in keys:
                yield min(i, keys.index(twin)), max(i, keys.index(twin))


def named_ends(row: Sequence[str], columns: tuple[str, str] | None) -> Ends | None:
    """Returns the pair with the user's names, or else with names that are sure."""
    if not columns:
        return next(iter(sure_pairs(row)), None)
    source, target = (None if name.isdecimal() else place_of(name, row) for name in columns)
    return None if source is None or target is None else (source, target)


def names_a_property(cell: str, amounts: bool = True) -> bool:
    """Tells whether this is a name such as `weight`, `start_year` or `score2`, which no end has."""
    words = f"{_AMOUNTS}|{_OTHERS}" if amounts else _OTHERS
    return bool(re.fullmatch(rf"(.*[\W_])?({words})s?[\W_]?[12ab]?", cell.casefold()))
