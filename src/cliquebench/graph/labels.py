"""The user's names for vertices, held in arrays and not as one Python object each."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from cliquebench.graph.types import Bytes, Int32s, Int64s

Label = int | str


@dataclass(frozen=True, eq=False)
class Labels:
    """Vertex v is called `codes[v]` if that is at least 0, and else by text number `~codes[v]`.

    Text i is the UTF-8 in `text[ends[i] : ends[i + 1]]`. If any label is text, all are shown so.
    """

    codes: Int64s
    text: Bytes = field(default_factory=lambda: np.zeros(0, np.uint8))
    ends: Int64s = field(default_factory=lambda: np.zeros(1, np.int64))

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
        if code < 0:
            return self.text[self.ends[~code] : self.ends[~code + 1]].tobytes().decode()
        return code if self.are_numbers else str(code)

    @property
    def are_numbers(self) -> bool:
        return len(self.ends) == 1

    def select(self, vertices: Int32s | Int64s) -> "Labels":
        return Labels(self.codes[vertices], self.text, self.ends)

    def of(self, vertices: Int32s) -> list[Label]:
        if self.are_numbers:
            return self.codes[vertices].tolist()
        return [self[v] for v in vertices.tolist()]

    def find(self, label: object) -> int | None:
        """The vertex with this label, given as a number or as text."""
        return self._vertices.get(str(label))

    @cached_property
    def _vertices(self) -> dict[str, int]:
        names = self.of(np.arange(len(self), dtype=np.int32))
        return {str(name): v for v, name in enumerate(names)}
