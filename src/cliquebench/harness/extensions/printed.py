"""Reads the numbers that an outside program prints."""

import math
import re
from decimal import Decimal

from cliquebench.base.errors import ProgramError

_OUTPUT_SHOWN = 2000
_COMMAS_GROUP = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_POINTS_GROUP = re.compile(r"[1-9]\d{0,2}(\.\d{3})+,\d+|[1-9]\d{0,2}(\.\d{3}){2,}")


def find_numbers(what: str, pattern: str, output: str, most: float = math.inf) -> list[Decimal]:
    """Returns the numbers in the groups of the pattern's last match in the output.

    The last match counts because programs print their progress before their result. A comma may be
    a decimal comma. In `1,234` it is read as one only if 1234 would be more than `most`.
    """
    matches = list(re.finditer(pattern, output, re.MULTILINE))
    try:
        numbers = [_number(text.strip(), most) for text in matches[-1].groups("")]
        if all(number.is_finite() for number in numbers):
            return numbers
    except (IndexError, ArithmeticError):
        pass
    raise failure(output, f"no {what} in the output matches '{pattern}'")


def _number(text: str, most: float) -> Decimal:
    text = text.rstrip(",")
    if _COMMAS_GROUP.fullmatch(text):
        grouped = Decimal(text.replace(",", ""))
        if grouped <= most or len(re.findall("[,.]", text)) > 1:
            return grouped
    if _POINTS_GROUP.fullmatch(text):
        text = text.replace(".", "")
    return Decimal(text.replace(",", "."))


def resolution_of(numbers: list[Decimal]) -> float:
    """Returns by how much the sum of printed numbers may be too small, if digits were cut off."""
    return sum(10.0 ** int(number.as_tuple().exponent) for number in numbers)


def failure(output: str, cause: str) -> ProgramError:
    return ProgramError(f"{output[-_OUTPUT_SHOWN:]}\n{cause}".strip())
