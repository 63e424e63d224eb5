"""Finds all formats. Each reader's module declares its own in a list called `FORMATS`."""

import importlib
import pkgutil
from functools import cache

from cliquebench.base.errors import unknown_name
from cliquebench.formats.format import Format

_PACKAGES = ("table", "lines", "structured")


@cache
def all_formats() -> tuple[Format, ...]:
    """Returns all formats, in the order in which a file is tested for them."""
    found: list[Format] = []
    for name in _PACKAGES:
        package = importlib.import_module(f"{__package__}.{name}")
        for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            found += getattr(importlib.import_module(module.name), "FORMATS", ())
    return tuple(sorted(found, key=lambda each: each.turn))


def find_format(name: str) -> Format:
    """Returns the format that `--format` names."""
    known = {n: each for each in all_formats() for n in each.names}
    if name.lower() not in known:
        raise unknown_name("format", name.lower(), {each.name for each in known.values()})
    return known[name.lower()]
