"""The user's names for vertices, held in arrays and not as one Python object each."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from cliquebench.base.errors import NotAVertex
from cliquebench.kernels.types import Bytes, Int32s, Int64s

Label = int | str
PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,18}")
_UNSEEN = dict.fromkeys([*range(32), 0xFFFD, 0xFFFE, 0xFFFF], " ") | {0x1A: "", 0xFEFF: ""}
_ESCAPES = {code: repr(chr(code))[1:-1] for code in range(32)}


def on_one_line(label: str) -> str:
    """Returns the label with its line breaks and tabs spelt out, as `\\n` and `\\t`."""
    return label.translate(_ESCAPES)


def canonical(label: str) -> str:
    """Returns one spelling for all that Unicode calls equal, such as é as one sign or two."""
    return label if label.isascii() else unicodedata.normalize("NFC", label)


def _loosely(label: str) -> str:
    """Returns a form of the label that stays the same if a program respells blanks or accents."""
    return " ".join(unicodedata.normalize("NFC", label).translate(_UNSEEN).split())


def spelled(label: object) -> Label:
    """Returns a label in a form for JSON: an integer stays as it is, and all else becomes text."""
    return label if type(label) is int else str(label)


@dataclass(frozen=True, eq=False)
class Labels:
    """Vertex v is called `codes[v]` if that is at least 0, and else by text number `~codes[v]`.

    Text i is the UTF-8 in `text[ends[i] : ends[i + 1]]`. If any label is text, all are shown so.
    If none is, a graph's codes rise.
    """

    codes: Int64s
    text: Bytes = field(default_factory=lambda: np.zeros(0, np.uint8))
    ends: Int64s = field(default_factory=lambda: np.zeros(1, np.int64))
    objects: tuple[Any, ...] = ()  # what the texts spell, if the graph came from Python

    @classmethod
    def of_texts(cls, names: Iterable[str]) -> "Labels":
        encoded = [name.encode(errors="replace") for name in names]
        ends = np.cumsum([0, *map(len, encoded)], dtype=np.int64)
        text = np.frombuffer(bytearray(b"".join(encoded)), np.uint8)
        return cls(~np.arange(len(encoded), dtype=np.int64), text, ends)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, v: int) -> Label:
        try:
            code = int(self.codes[v])
        except IndexError:
            raise self.not_a_vertex(v) from None
        if self.objects:
            return self.objects[~code]
        if code < 0:
            return self.text[self.ends[~code] : self.ends[~code + 1]].tobytes().decode()
        return code if self.are_numbers else str(code)

    @property
    def are_numbers(self) -> bool:
        return len(self.ends) == 1

    def select(self, vertices: Int32s | Int64s) -> "Labels":
        return replace(self, codes=self.codes[vertices])

    def of(self, vertices: Int32s) -> list[Label]:
        """Returns the labels of these vertices."""
        with suppress(IndexError):  # then the slow way finds the one to blame
            if self.are_numbers:
                return self.codes[vertices].tolist()
        return [self[v] for v in np.asarray(vertices).tolist()]

    def not_a_vertex(self, given: object) -> NotAVertex:
        return NotAVertex(
            f"{given!r:.60} is not the number of a vertex. The vertices are numbered from 0 to "
            f"{len(self) - 1}. For the number that belongs to a label, call "
            f"graph.labels.find({given!r:.60})."
        )

    def find(self, label: object) -> int | None:
        """Returns the vertex with this label, which may be a number or text, or None."""
        if not self.are_numbers:
            return self._vertices.get(self.key_of(label))
        if not PLAIN_NUMBER.fullmatch(str(label)):
            return None
        v = int(self.codes.searchsorted(code := int(str(label))))
        return v if v < len(self) and self.codes[v] == code else None

    def find_loosely(self, text: str) -> int | None:
        """Returns the one vertex whose label is this text, but for its blanks and line breaks."""
        known = {} if self.are_numbers else self._by_loose_text
        return known.get(text, known.get(_loosely(text)))

    def find_respelt(self, label: object) -> int | None:
        """Returns the vertex whose label Unicode calls equal to this, as é and e with an accent."""
        is_accented = isinstance(label, str) and not label.isascii()
        return self._by_canonical_text.get(canonical(str(label))) if is_accented else None

    def key_of(self, label: object) -> object:
        """Returns a key that is equal for all labels that name the same vertex.

        In a file, 7 and "7" name one vertex. In a graph from Python, they name two.
        """
        return label if self.objects else str(label)

    @cached_property
    def _vertices(self) -> dict[object, int]:
        names = self.of(np.arange(len(self), dtype=np.int32))
        return {self.key_of(name): v for v, name in enumerate(names)}

    @cached_property
    def _by_canonical_text(self) -> dict[str, int]:
        texts = {} if self.are_numbers else self._vertices
        return {canonical(t): v for t, v in texts.items() if isinstance(t, str) and not t.isascii()}

    @cached_property
    def _by_loose_text(self) -> dict[str, int | None]:
        found: dict[str, int | None] = {}
        every = enumerate(self.of(np.arange(len(self), dtype=np.int32)))
        names = {name: v for v, name in every if isinstance(name, str)}
        for name, v in names.items():
            found[_loosely(name)] = None if _loosely(name) in found else v
        return {**found, **{on_one_line(n): v for n, v in names.items() if not n.isprintable()}}


@dataclass(frozen=True, eq=False)
class Lone:
    """The vertices that have no edge. They are no part of the graph's `n` or of its digest."""

    listed: Labels = field(default_factory=lambda: Labels(np.zeros(0, np.int64)))
    # Where a file only says how many vertices it has, all their numbers, with or without an edge.
    declared: range = range(0)

    def labels(self, others: Labels) -> Iterator[Label]:
        """Yields their labels. The `others` are those of the vertices that have an edge."""
        if self.declared:
            yield from (number for number in self.declared if others.find(number) is None)
        else:
            yield from (self.listed[v] for v in range(len(self.listed)))

    def codes(self, others: Labels) -> Int64s:
        """Returns their codes. The `others` are the labels of the vertices that have an edge."""
        if self.declared:
            return np.setdiff1d(np.arange(self.declared.start, self.declared.stop), others.codes)
        return self.listed.codes

    def code_of(self, label: object) -> int | None:
        """Returns the code of a label that no vertex with an edge has, or None if it is unknown."""
        if PLAIN_NUMBER.fullmatch(str(label)) and int(str(label)) in self.declared:
            return int(str(label))
        v = self.listed.find(label)
        v = self.listed.find_loosely(label) if v is None and isinstance(label, str) else v
        return None if v is None else int(self.listed.codes[v])


@dataclass(frozen=True, eq=False)
class OpenLabels(Labels):
    """A graph's labels, in which a vertex without an edge gets the next number when it is named."""

    lone: Lone = field(default_factory=Lone)
    named: dict[int, int] = field(default_factory=dict)  # by code, the numbers that were given

    def find(self, label: object) -> int | None:
        if (v := super().find(label)) is not None or (code := self.lone.code_of(label)) is None:
            return v
        return self.named.setdefault(code, len(self) + len(self.named))

    def name_all(self) -> None:
        """Gives a number to each vertex without an edge that has none yet."""
        first = len(self)
        for code in self.lone.codes(self).tolist():
            self.named.setdefault(code, first + len(self.named))
