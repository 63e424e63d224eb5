"""Merges labels that are two spellings of one vertex, and warns of others that look alike."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from cliquebench.graph.labels import Labels, canonical

_EXPONENT = re.compile(r"\d{1,18}([.,]\d{1,20})?[eE]\+\d\d?")
_ODD_SPACE = re.compile("[\u00a0\u2007\u202f]")
_SPREADSHEET_DIGITS = 11  # beyond these a spreadsheet rounds a number, as in 1.23457E+11
_MOST_COMPARED = 50_000  # labels, so that the search for look-alikes costs little
JOINED = "joined {:,} label(s) to others that differ only in how they are written"


def first_of_equals(labels: Iterable[object]) -> dict[int, int]:
    """Maps the index of each label that respells an earlier label to the earlier one's index."""
    first: dict[str, int] = {}
    texts = ((i, each) for i, each in enumerate(labels) if isinstance(each, str))
    places = ((i, first.setdefault(canonical(t), i)) for i, t in texts if not t.isascii())
    return {i: earlier for i, earlier in places if i != earlier}


def aliases(texts: Labels, codes: Iterable[int], notes: list[str]) -> dict[int, int]:
    """Returns new codes for the labels of a table, if any two of them spell the same vertex.

    Spellings may differ in how accents are encoded. Spreadsheets also turn `1000` into `1E+03`, and
    plain spaces into no-break spaces.
    """
    if not re.search(rb"[eE]\+\d|[\x80-\xff]", texts.text.data):
        return {}
    first: dict[str, int] = {}
    found, rounded = {}, ""
    for i in range(len(texts)):
        plain = canonical(" ".join(_ODD_SPACE.split(str(texts[i]))).strip())
        plain = unicodedata.normalize("NFKC", plain) if plain.isdecimal() else plain
        if _EXPONENT.fullmatch(plain):
            value = Decimal(plain.replace(",", "."))
            if len(value.as_tuple().digits) <= value.adjusted() >= _SPREADSHEET_DIGITS:
                rounded = plain
            plain = str(int(value)) if value == int(value) else plain
        is_number = re.fullmatch(r"0|[1-9][0-9]{0,17}", plain)
        found[~i] = int(plain) if is_number else first.setdefault(plain, ~i)
    if rounded:
        notes.append(f"ids such as '{rounded}' were rounded, so that vertices may have merged")
    renamed = [found.get(code, code) for code in map(int, codes)]
    if merged := len(renamed) - len(set(renamed)):
        notes.append(JOINED.format(merged))
    return found if merged else {}


def note_look_alikes(labels: Labels, notes: list[str]) -> None:
    """Warns once of vertices whose labels differ only in case, width, type or a final dot."""
    first: dict[str, object] = {}
    pairs = []
    for v in range(0 if labels.are_numbers else min(len(labels), _MOST_COMPARED)):
        label = labels[v]
        key = unicodedata.normalize("NFKC", str(label)).casefold().strip().removesuffix(".")
        if (earlier := first.setdefault(key, label)) is not label:
            pairs.append((earlier, label))
    if pairs:
        one, two = pairs[0]
        why = ", as only one is text" if isinstance(one, str) != isinstance(two, str) else ""
        notes.append(
            f"{len(pairs):,} label(s) look like others, but are vertices of their own. "
            f"For example, {one!r:.40} is not {two!r:.40}{why}"
        )
