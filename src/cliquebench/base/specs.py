"""The `name:option=value:...` notation of algorithms and generators."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from cliquebench.base.errors import InputError, unknown_name

Value = bool | int | float | str
_MOST_VARIANTS = 200
_TRUTH = {"on": True, "true": True, "yes": True, "off": False, "false": False, "no": False}


@dataclass(frozen=True)
class Option:
    """An option's type is that of its default, unless it has `choices` or a `kind`."""

    default: Value | None
    choices: tuple[Value, ...] = ()
    least: float = -math.inf
    most: float = math.inf
    kind: type | None = None

    def parse(self, owner: str, name: str, given: Any) -> Value:
        text = show(given).strip()
        kind = self.kind or type(self.default)
        if self.choices:
            named = {show(choice): choice for choice in self.choices}
            if text not in named:
                raise InputError(f"{owner}: {name} must be one of {', '.join(named)}, not '{text}'")
            return named[text]
        if kind is bool:
            if text.lower() not in _TRUTH:
                raise InputError(f"{owner}: {name} must be on or off, not '{text}'")
            return _TRUTH[text.lower()]
        return text if kind is str else self._number(owner, name, text, kind is int)

    def _number(self, owner: str, name: str, text: str, whole: bool) -> int | float:
        try:
            number = int(text) if text.isdecimal() else float(text)
        except ValueError:
            number = math.nan
        if not math.isfinite(number) or (whole and number != int(number)):
            kind = "a whole number" if whole else "a number"
            raise InputError(f"{owner}: {name} must be {kind}, not '{text}'")
        if number < self.least:
            raise InputError(f"{owner}: {name} must be at least {self.least:,}, not {text}")
        if number > self.most:
            raise InputError(f"{owner}: {name} must be at most {self.most:,}, not {text}")
        return int(number) if whole else float(number)


def show(value: Any) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


def split_spec(spec: str) -> tuple[str, dict[str, str]]:
    name, *settings = spec.strip().split(":")
    given = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"'{spec}': write options as name=value, not '{setting}'")
        given[key.strip()] = value
    return name, given


def join_spec(name: str, options: Mapping[str, Any]) -> str:
    return ":".join([name, *(f"{key}={show(value)}" for key, value in options.items())])


def variants_of(spec: str) -> list[str]:
    """Returns the variants that a spec with ranges or alternatives stands for.

    `et=1..3` and `vc=ll|sll` give one variant for each value. Several such options give all their
    combinations.
    """
    name, given = split_spec(spec)
    choices = [_choices(spec, text) for text in given.values()]
    if math.prod(map(len, choices)) > _MOST_VARIANTS:
        raise InputError(f"'{spec}' stands for more than {_MOST_VARIANTS} variants")
    return [join_spec(name, dict(zip(given, each, strict=True))) for each in product(*choices)]


def _choices(spec: str, text: str) -> list[str]:
    found: list[str] = []
    for part in text.split("|"):
        if not (ends := re.fullmatch(r"(-?\d{1,18})\.\.(-?\d{1,18})", part)):
            found.append(part)
        elif span := range(int(ends[1]), int(ends[2]) + 1)[: _MOST_VARIANTS + 1]:
            found += map(str, span)
        else:
            raise InputError(f"'{spec}': the range {part} is empty")
    return found


def fill_options(
    owner: str, declared: Mapping[str, Option], given: Mapping[str, Any]
) -> dict[str, Any]:
    """Returns the checked value of every declared option, or its default if it is not given."""
    for name in given:
        if not declared:
            raise InputError(f"{owner} takes no options, but was given '{name}'")
        if name not in declared:
            raise unknown_name(f"{owner} option", name, declared)
    return {
        name: option.parse(owner, name, given[name]) if name in given else option.default
        for name, option in declared.items()
    }
