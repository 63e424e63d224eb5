"""Loading graphs."""

import logging
import os
import re
from collections.abc import Sequence
from typing import Any

from cliquebench.base.errors import InputError
from cliquebench.datasets.store import Store
from cliquebench.formats.hints import checked_hints
from cliquebench.formats.objects import from_object
from cliquebench.graph.csr import Graph

GraphLike = Any


def load(
    source: GraphLike,
    *,
    format: str | None = None,
    columns: str | Sequence[Any] | None = None,
    label: str | None = None,
    min_weight: float | None = None,
    weight: str | int | None = None,
) -> Graph:
    """The graph in a file, of a catalog name, or of a generator such as `gnp:n=150:p=0.1`; or that
    of a networkx or igraph graph, a scipy matrix, a DataFrame, an array or list of edges, or a
    dict of neighbours.

    `format`, `columns` and a file's `label` are as on the command line. `min_weight` leaves out the
    lighter edges, and `weight` names the column or attribute that it is about.

    The graph's `summary` says what was read, and is also logged at the level INFO. Directions,
    loops and duplicates are dropped; the graph's `cleaning` says how many.
    """
    hints = checked_hints(format, columns, label, min_weight, weight)
    if isinstance(source, Graph) and min_weight is not None:
        raise InputError("a loaded graph has no weights. Give min_weight when you first load it.")
    if isinstance(source, Graph) and label is None:
        return source
    if label is not None and not isinstance(source, str | os.PathLike):
        raise InputError("label is for files. Give the nodes of a graph in Python their names.")
    if isinstance(source, str | os.PathLike):
        graph = Store(hints=hints).load(os.fspath(source))
    else:
        try:
            graph = from_object(source, hints)
        except InputError as error:
            raise InputError(_as_keywords(str(error))) from None
    logging.getLogger("cliquebench").info("%s", graph.summary)
    for note in graph.cleaning.notes:
        logging.getLogger("cliquebench").warning("%s: %s", graph.name, note)
    return graph


def _as_keywords(message: str) -> str:
    message = re.sub(r"--(format|columns|weight) ((?!with )[\w,-]*\w)", r"\1='\2'", message)
    return message.replace("--min-weight", "min_weight").replace("--weight", "weight")
