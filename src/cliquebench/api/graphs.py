"""Loading graphs."""

import logging
import os
from typing import Any

from cliquebench.base.errors import InputError
from cliquebench.datasets.store import Store
from cliquebench.graph.csr import Graph

GraphLike = Any


def load(source: GraphLike) -> Graph:
    """The graph in a file, of a catalog name, or of a generator such as `gnp:n=150:p=0.1`.

    Directions, loops and duplicates are dropped; the graph's `cleaning` says how many.
    """
    if isinstance(source, Graph):
        return source
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a {type(source).__name__} cannot be read as a graph")
    graph = Store().load(os.fspath(source))
    for note in graph.cleaning.notes:
        logging.getLogger("cliquebench").warning("%s: %s", graph.name, note)
    return graph
