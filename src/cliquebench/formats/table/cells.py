"""From a table's lines to cells."""

import csv
import re

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
ATTRIBUTES = re.compile(r"(?<=\s)\{(['\"].*)?\}\s*$")  # as networkx writes them after the ends
NO_VALUE = ("NA", "N/A", "<NA>", "NULL", "null", "NaN", "nan", "None", "\\N", "-", "?")
ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
_DELIMITER_HINT = re.compile(r'\s*"?sep=.?"?\s*')


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def is_delimiter_hint(line: str) -> bool:
    """Excel's `sep=;`, also with its delimiter cut off."""
    return bool(_DELIMITER_HINT.fullmatch(line))


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdecimal() and len(cell) < 19


def split(text: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        text = text.replace("\t", " ").strip()
    try:
        fields = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:  # a field beyond the csv module's limit
        fields = text.split(delimiter)
    fields = [cell.strip() for cell in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def without_attributes(text: str) -> str:
    start = text.find("{")
    return text[:start] + "{}" if start > 0 and ATTRIBUTES.match(text, start) else text


def delimiter_of(rows: list[str]) -> str:
    """The first candidate that splits most rows. Commas come late, as they also mark decimals."""
    judged = rows[1:] or rows
    for delimiter in "\t;|,":
        cells = [split(row, delimiter) for row in judged if delimiter in row]
        cells = [row for row in cells if len(row) >= 2]
        # In `1 2<tab>0.5` and `1 2 0,5`, blanks part the ends and the candidate something else.
        ends_in_one_cell = all(re.match(r"\d+[ \t]+\d+\b", row[0]) for row in cells)
        if 2 * len(cells) >= len(judged) and not ends_in_one_cell:
            blanks_too = any(delimiter not in row and len(row.split()) > 1 for row in rows)
            numbers = all(NUMBER.fullmatch(cell) for row in cells for cell in row if cell)
            return " " if delimiter == "\t" and blanks_too and numbers else delimiter
        if len(rows) > 1 and len(split(rows[0], delimiter)) >= 2 and _all_single(judged):
            return delimiter
    return " "


def _all_single(rows: list[str]) -> bool:
    return not any(re.search(r"\S[ \t;|,]+[^\s;|,]", row) for row in rows)
