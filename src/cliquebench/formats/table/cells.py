"""Splits a table's lines into cells, and tells what kind of value a cell holds."""

import csv
import re
from contextlib import suppress

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
NO_VALUE = ("NA", "N/A", "<NA>", "NULL", "null", "NaN", "nan", "None", "\\N", "-", "?")
ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
_KINDS = {
    "fractions": re.compile(r"[-+]?(\d*[.,]\d*[1-9]\d*|[\d.,]+[eE]-\d+)"),
    "numbers": NUMBER,
    "times": re.compile(
        r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?:\d\d)([ T:].*)?"
    ),
    "flags": re.compile("true|false|yes|no", re.IGNORECASE),
    "arrows": re.compile(r"<?[-=–—]+>?|[→↔]"),
}
is_delimiter_hint = re.compile(r'\s*"?sep=.?"?\s*').fullmatch  # Excel's, which may be cut off


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdecimal() and len(cell) < 19


def kind_of(cell: str) -> str:
    return next((kind for kind, pattern in _KINDS.items() if pattern.fullmatch(cell)), "text")


def is_word(cell: str) -> bool:
    return bool(cell) and cell not in NO_VALUE and kind_of(cell) == "text"


def split(text: str, delimiter: str, keeps_padding: bool = False) -> list[str]:
    """Returns the cells, by default without the empty ones at the end."""
    text = text.replace("\n", " ")
    if delimiter == " ":
        text = text.replace("\t", " ").strip()
    fields = text.split(None if delimiter == " " and text.isascii() else delimiter)
    if '"' in text or not text.isascii():
        with suppress(csv.Error):  # a field beyond the csv module's limit
            fields = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    fields = [cell.strip() for cell in fields]
    while fields and not fields[-1] and not keeps_padding:
        fields.pop()
    return fields
