"""Which public programs the papers have, and which variant of ours each one stands for.

The facts are in `config/authors.yaml`. This module runs nothing, so it is cheap to import.
"""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, NotRequired, TypedDict

import yaml

from cliquebench.base.errors import unknown_name
from cliquebench.base.sources import bundled
from cliquebench.base.specs import Value, join_spec, show, split_spec

if TYPE_CHECKING:
    from cliquebench.harness.extensions.programs import Call

PREFIX = "authors-"
_MODELLING = ("sink", "clock")  # these options of ours imitate what the authors' programs do


class Entry(TypedDict):
    stands_for: str  # the algorithm of ours
    repository: str
    commit: str
    executable: str  # the file of the repository that is meant, or its source
    clock: str  # a sentence that says what its time includes
    options: NotRequired[dict[str, list[Value]]]  # the choices of each, with the default first
    by_degree: NotRequired[bool]  # it needs the vertices numbered by falling degree
    call: "Call"


@cache
def entries() -> Mapping[str, Entry]:
    """Returns the known programs, by the NAME of `--authors NAME=PATH`."""
    return yaml.safe_load(bundled("config/authors.yaml").read_text(encoding="utf-8"))


def name_of(variant: str) -> str | None:
    """Returns the NAME of the program that a variant runs, or None if it runs none of them."""
    algorithm = variant.partition(":")[0].partition("@")[0].strip()
    name = algorithm.removeprefix(PREFIX)
    return name if name != algorithm and name in entries() else None


def is_authors(variant: str) -> bool:
    """Returns whether the variant is one of the authors' programs."""
    return name_of(variant) is not None


def clock_of(variant: str) -> str:
    """Returns the sentence that says what the time of an authors' variant includes."""
    if (name := name_of(variant)) is None:
        raise unknown_name("authors' program", variant, (PREFIX + each for each in entries()))
    return entries()[name]["clock"]


def twin_of(spec: str) -> str | None:
    """Returns the authors' variant for one of ours, or None if their program has no such variant.

    The answer does not depend on whether the user has given that program.
    """
    ours, given = split_spec(spec)
    name = next((name for name, entry in entries().items() if entry["stands_for"] == ours), None)
    if name is None:
        return None
    offered, changed = entries()[name].get("options", {}), {}
    for option in sorted(given.keys() - _MODELLING):
        choices, value = list(map(show, offered.get(option, ()))), given[option].strip()
        if value not in choices:
            return None
        if value != choices[0]:
            changed[option] = value
    return join_spec(PREFIX + name, changed)
