"""Builds a graph for the readers that find vertices by name, one at a time."""

import re
from array import array
from collections.abc import Iterable

import numpy as np

from cliquebench.formats.input import Input
from cliquebench.formats.names import NodeNames
from cliquebench.formats.spellings import JOINED, first_of_equals
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels

SECOND_SIDE = "right:"
BIPARTITE_NOTE = f"the graph is bipartite, so its second side is labelled '{SECOND_SIDE}ID'"
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,17}")
_CONTROLS = dict.fromkeys(range(32), " ")


class NamedEdges:
    def __init__(self, file: Input, label: str | None = None) -> None:
        self.names = NodeNames(label)
        self.vertices: dict[str, int] = {}
        self._file = file
        self._pending = array("q")
        self._builder = GraphBuilder()

    def add_vertex(self, name: str) -> int:
        return self.vertices.setdefault(name, len(self.vertices))

    def add_edge(
        self, source: str, target: str, weight: object = None, line: int | None = None
    ) -> None:
        """Adds an edge. If its weight is below the threshold, only its ends are added."""
        ends = self.add_vertex(source), self.add_vertex(target)
        if self._file.weights.keeps(weight, line):
            self._pending.extend(ends)
        if len(self._pending) >= 1 << 18:
            self._flush()

    def add_list(self, source: str, targets: Iterable[str]) -> None:
        self.add_vertex(source)
        for target in targets:
            self.add_edge(source, target)

    def finish(self, titles: dict[str, str] | None = None, declared: int = 0) -> Graph:
        """Returns the graph.

        `titles` replace the ids as labels if each vertex has a distinct one.
        """
        self._flush()
        self._builder.add_vertices(np.arange(len(self.vertices), dtype=np.int64))
        if equals := first_of_equals(self.vertices):
            self._builder.rename(equals)
            self._file.notes.append(JOINED.format(len(equals)))
        names = list(self.vertices)
        titled = titles and len({titles.get(key, "") for key in names} - {""}) == len(names)
        if titles and titled:
            names = [titles[key] for key in names]
        if self.names.wanted is not None:
            usual = dict(zip(self.vertices, _without_breaks(names), strict=True))
            names = self.names.of(self._file.name, usual)
        if not (titled or self.names.wanted):
            self._file.notes += self.names.offers(self.vertices)
        if all(map(_PLAIN_NUMBER.fullmatch, names)):
            labels = Labels(np.array(list(map(int, names)), np.int64))
        else:
            labels = Labels.of_texts(_without_breaks(names))
        return self._builder.finish(self._file.name, None, declared, labels, first_vertex=1)

    def _flush(self) -> None:
        self._builder.add(np.array(self._pending, np.int64).reshape(-1, 2))
        del self._pending[:]


def _without_breaks(names: list[str]) -> list[str]:
    """Returns the names with spaces in place of line breaks and tabs.

    If that would make two names equal, it returns them unchanged.
    """
    plain = [name.translate(_CONTROLS) for name in names]
    return plain if plain == names or len(set(plain)) == len(set(names)) else names
