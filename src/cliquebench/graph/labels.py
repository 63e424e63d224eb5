"""The user's names for vertices, held in arrays and not as one Python object each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from cliquebench.kernels.types import Bytes, Int32s, Int64s

Label = int | str
PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,18}")


def spelled(label: object) -> Label:
    """For JSON: a number, or else text."""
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
        code = int(self.codes[v])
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
        if self.are_numbers:
            return self.codes[vertices].tolist()
        return [self[v] for v in vertices.tolist()]

    def find(self, label: object) -> int | None:
        """The vertex with this label, given as a number or as text."""
        if not self.are_numbers:
            return self._vertices.get(self.key_of(label))
        if not PLAIN_NUMBER.fullmatch(str(label)):
            return None
        v = int(self.codes.searchsorted(code := int(str(label))))
        return v if v < len(self) and self.codes[v] == code else None

    def key_of(self, label: object) -> object:
        """Equal for labels of one vertex. In a file, 7 and "7" are one; in Python they are two."""
        return label if self.objects else str(label)

    @cached_property
    def _vertices(self) -> dict[object, int]:
        names = self.of(np.arange(len(self), dtype=np.int32))
        return {self.key_of(name): v for v, name in enumerate(names)}
