"""Loading graphs."""

import logging
import os
import re
from collections.abc import Iterable, Sequence
from typing import Any, Protocol

from cliquebench.base.errors import InputError
from cliquebench.datasets.store import Store
from cliquebench.formats.hints import checked_hints
from cliquebench.formats.objects import from_object
from cliquebench.graph.csr import Graph


class _IgraphGraph(Protocol):
    def get_edgelist(self) -> Any: ...


class _SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


class _ArrowTable(Protocol):
    def to_pandas(self) -> Any: ...


# Lists, dicts, arrays, DataFrames and the graphs of networkx are all iterable.
GraphLike = (
    Graph | str | os.PathLike[str] | Iterable[Any] | _IgraphGraph | _SparseMatrix | _ArrowTable
)


def load(
    source: GraphLike,
    *,
    format: str | None = None,
    columns: str | Sequence[Any] | None = None,
    label: str | None = None,
    min_weight: float | None = None,
    weight: str | int | None = None,
) -> Graph:
    """Reads a graph, and makes it simple and undirected.

    The other functions take the same sources. Load a graph first if you use it more than once.

    Parameters
    ----------
    source
        The path of a file, a name from the catalog, or a generator such as `gnp:n=150:p=0.1`. It
        may also be a networkx or igraph graph, a scipy matrix, a DataFrame, an array or a list of
        edges, or a dict that gives each vertex's neighbours.
    format
        The name of the format, if it should not be detected from the content.
    columns
        The names or numbers of the two columns that hold the ends of the edges.
    label
        The attribute that names the nodes, in a file such as GraphML.
    min_weight, weight
        Edges lighter than `min_weight` are left out. `weight` names the column or attribute.

    Returns
    -------
    Graph
        It has `n` vertices and `m` edges. Its `summary` says what was read, and its `cleaning`
        says how many loops and repeated edges were dropped.

    Examples
    --------
    >>> graph = cliquebench.load([("ann", "bo"), ("bo", "ann"), ("bo", "cy")])
    >>> graph.n, graph.m, graph.cleaning.duplicates
    (3, 2, 1)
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
