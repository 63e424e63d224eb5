"""Numbers as people read them, and users' text kept as text in CSV and LaTeX."""

import csv
import io
import math
import re
import statistics
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from numbers import Integral
from pathlib import Path
from typing import Any

from cliquebench.base.files import write_text

LONGEST = 10**30  # from here on, a number is shown with an exponent and drawn as its logarithm
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},  # after a line break they would be its options
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "\n": " ",
    "τ": r"$\tau$", "δ": r"$\delta$", "Δ": r"$\Delta$", "ω": r"$\omega$", "µ": r"$\mu$",
    "×": r"$\times$", "≥": r"$\geq$", "≤": r"$\leq$", "∞": r"$\infty$", "–": "--", "−": "$-$",
    "±": r"$\pm$",
}  # fmt: skip


def is_absent(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def as_float(value: Any) -> Any:
    """Returns the value as a float, but leaves exact a count that is too huge for that."""
    return value if isinstance(value, int) and abs(value) >= LONGEST else float(value)


def mean(values: Sequence[Any]) -> Any:
    """Returns the mean as a float, or as a whole number if the values are huge counts."""
    is_huge = any(isinstance(value, int) and abs(value) >= LONGEST for value in values)
    return sum(map(int, values)) // len(values) if is_huge else statistics.fmean(values)


def number(value: Any) -> str:
    """Returns a whole number in full, unless it is huge, and any other to three digits."""
    if is_absent(value):
        return "–"
    if isinstance(value, str):
        return value
    if value in (math.inf, -math.inf):
        return "∞" if value > 0 else "−∞"
    if abs(value) >= LONGEST:
        return f"{Decimal(int(value)):.2e}"
    if isinstance(value, Integral) or abs(value) >= 100 or value == 0:
        return f"{value:,}" if isinstance(value, Integral) else f"{value:,.0f}"
    return f"{value:.{min(max(2 - math.floor(math.log10(abs(value))), 0), 9)}f}"


def grouped(printed: str) -> str:
    """Returns a number as a paper prints it, with commas between its thousands."""
    return re.sub(r"^\d{4,}", lambda digits: f"{int(digits[0]):,}", printed)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], joint: str = "and") -> str:
    """Returns the names as in a sentence: "a, b and c"."""
    return f" {joint} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def latex(text: str) -> str:
    return "".join(_LATEX.get(sign) or _typesettable(sign) for sign in text)


def _typesettable(sign: str) -> str:
    """Returns the character, or its code such as `[U+4E2D]` if pdfLaTeX cannot typeset it."""
    if " " <= sign <= "~" or ("WITH" in unicodedata.name(sign, "") and ord(sign) < 0x100):
        return sign
    return sign if sign in "ßæÆłŁšŠčČžŽřŘőŐűŰ" else f"{{[U+{ord(sign):04X}]}}"


def _csv_cell(value: Any) -> Any:
    if is_absent(value):
        return ""
    is_number = isinstance(value, str) and re.fullmatch(r"[-+]?[\d,]*\.?\d+%?", value)
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS) and not is_number:
        return f"'{value}"  # or a spreadsheet would run it
    return value


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(map(_csv_cell, row) for row in (header, *rows))
    write_text(path, text.getvalue())


def rows_of_csv(text: str) -> list[dict[str, str]]:
    """Reads what `write_csv` wrote, without the apostrophes that it put before formulas."""
    reader = csv.DictReader(io.StringIO(text, newline=""), restval="")
    return [{name: _unguarded(row[name]) for name in reader.fieldnames or ()} for row in reader]


def _unguarded(cell: str) -> str:
    return cell.removeprefix("'") if cell[1:].startswith(_FORMULA_STARTS) else cell
