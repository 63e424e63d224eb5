"""Loading graphs."""

import logging
import os
from collections.abc import Sequence
from typing import Any

from cliquebench.datasets.store import Store
from cliquebench.formats.hints import checked_hints
from cliquebench.formats.objects import from_object
from cliquebench.graph.csr import Graph

GraphLike = Any


def load(
    source: GraphLike, *, format: str | None = None, columns: str | Sequence[Any] | None = None
) -> Graph:
    """The graph in a file, of a catalog name, or of a generator such as `gnp:n=150:p=0.1`; or that
    of a networkx or igraph graph, a scipy matrix, a DataFrame, or an array or list of edges.

    `format` and `columns` are as on the command line. Directions, loops and duplicates are dropped;
    the graph's `cleaning` says how many.
    """
    if isinstance(source, Graph):
        return source
    hints = checked_hints(format, columns)
    if not isinstance(source, str | os.PathLike):
        return from_object(source, hints)
    graph = Store(hints=hints).load(os.fspath(source))
    for note in graph.cleaning.notes:
        logging.getLogger("cliquebench").warning("%s: %s", graph.name, note)
    return graph
