"""Collects a graph whose reader meets vertices by name, one at a time."""

import re
from array import array
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from cliquebench.formats.names import NodeNames
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels

SECOND_SIDE = "right:"
BIPARTITE_NOTE = f"the graph is bipartite, so its second side is labelled '{SECOND_SIDE}ID'"
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,17}")
_CONTROLS = dict.fromkeys(range(32), " ")


class NamedEdges:
    def __init__(self, label: str | None = None) -> None:
        self.names = NodeNames(label)
        self.vertices: dict[str, int] = {}
        self._pending = array("q")
        self._builder = GraphBuilder()

    def add_vertex(self, name: str) -> int:
        return self.vertices.setdefault(name, len(self.vertices))

    def add_edge(self, source: str, target: str) -> None:
        self._pending.extend((self.add_vertex(source), self.add_vertex(target)))
        if len(self._pending) >= 1 << 18:
            self._flush()

    def add_list(self, source: str, targets: Iterable[str]) -> None:
        self.add_vertex(source)
        for target in targets:
            self.add_edge(source, target)

    def finish(self, name: str, titles: dict[str, str] | None = None) -> Graph:
        """`titles` replace the ids as labels if every vertex has one of its own."""
        self._flush()
        names = [text.translate(_CONTROLS) for text in self.vertices]
        titled = titles and len({titles.get(key, "") for key in self.vertices} - {""}) == len(names)
        if titles and titled:
            names = [titles[key].translate(_CONTROLS) for key in self.vertices]
        if self.names.wanted is not None:
            chosen = self.names.of(name, dict(zip(self.vertices, names, strict=True)))
            names = [text.translate(_CONTROLS) for text in chosen]
        notes = () if titled or self.names.wanted else self.names.offers(self.vertices)
        if all(map(_PLAIN_NUMBER.fullmatch, names)):
            labels = Labels(np.array(list(map(int, names)), np.int64))
        else:
            labels = Labels.of_texts(names)
        graph = self._builder.finish(name, declared_vertices=len(names), relabel=labels)
        return replace(graph, cleaning=replace(graph.cleaning, notes=notes))

    def _flush(self) -> None:
        self._builder.add(np.array(self._pending, np.int64).reshape(-1, 2))
        del self._pending[:]
