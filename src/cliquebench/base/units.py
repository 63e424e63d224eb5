"""Durations and sizes as people write them."""

import re
from typing import NamedTuple

from cliquebench.base.errors import InputError

_SECONDS = {"": 1, "ms": 1e-3, "s": 1, "m": 60, "min": 60, "h": 3600, "d": 86400}
_MEBIBYTES = {"": 1, "k": 2**-10, "m": 1, "g": 2**10, "t": 2**20}
_QUANTITY = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]*)\s*")


def parse_seconds(text: str | float) -> float:
    match = _QUANTITY.fullmatch(str(text).lower())
    if not match or match[2] not in _SECONDS or float(match[1]) == 0:
        raise InputError(f"'{text}' is not a time limit. Write it like 90s, 5m or 12h.")
    return float(match[1]) * _SECONDS[match[2]]


def parse_megabytes(text: str | float) -> float:
    """Returns the megabytes that a text such as 500M or 4G stands for.

    The units are binary, as in Slurm: 1G is 1024M. A number without a unit is in M.
    """
    match = _QUANTITY.fullmatch(str(text).lower())
    unit = re.sub(r"(?<=.)i?b$", "", match[2]) if match else ""
    if not match or unit not in _MEBIBYTES or float(match[1]) == 0:
        raise InputError(f"'{text}' is not a memory limit. Write it like 500M or 4G.")
    return float(match[1]) * _MEBIBYTES[unit]


class PrintedNumber(NamedTuple):
    value: float
    rounding: float  # how far the true value may lie from it


def parse_printed(text: str | float) -> PrintedNumber:
    """Returns the value and rounding of a number as papers print it, such as 6.9 or 1.86K.

    Only a whole number without a suffix is taken as exact.
    """
    text = str(text).strip()
    scale = {"K": 10**3, "M": 10**6, "B": 10**9, "T": 10**12}.get(text[-1], 1)
    digits = text.rstrip("KMBT")
    decimals = len(digits.partition(".")[2])
    if scale == 1 and not decimals:
        return PrintedNumber(int(digits), 0)
    return PrintedNumber(float(digits) * scale, 0.5 * scale / 10**decimals)


def format_seconds(seconds: float) -> str:
    for unit, size, least in (("days", 86400, 2), ("h", 3600, 2), ("min", 60, 2), ("s", 1, 1)):
        if seconds >= least * size:
            value = seconds / size
            return f"{value:,.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"
    return f"{seconds * 1e3:.3g} ms"


def format_megabytes(megabytes: float) -> str:
    if megabytes >= 1024:
        return f"{megabytes / 1024:,.1f} GB"
    return f"{megabytes:,.0f} MB" if megabytes >= 10 else f"{megabytes:.1f} MB"
