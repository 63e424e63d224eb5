"""Graphs from other libraries' objects, which are known by their methods and never imported."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from cliquebench.base.errors import InputError
from cliquebench.formats.hints import Hints
from cliquebench.formats.table.layout import named_ends
from cliquebench.graph.build import GraphBuilder, from_chunks
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels


def from_object(source: Any, hints: Hints) -> Graph:
    if hasattr(source, "get_edgelist"):  # igraph
        names = source.vs["name"] if "name" in source.vs.attributes() else range(source.vcount())
        return _of_pairs(((names[u], names[v]) for u, v in source.get_edgelist()), names)
    if hasattr(source, "adjacency"):  # networkx
        return _of_pairs(source.edges(), source.nodes)
    if hasattr(source, "tocoo"):
        return _of_matrix(source)
    if hasattr(source, "iloc"):
        return _of_frame(source, hints)
    if isinstance(source, np.ndarray):
        return _of_array(source, hints)
    if isinstance(source, Iterable) and not isinstance(source, bytes | dict):
        return _of_pairs(source)
    raise InputError(f"a {type(source).__name__} cannot be read as a graph")


def _of_matrix(matrix: Any, names: Any = None) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix is square, not of shape {matrix.shape}")
    pairs = np.column_stack(matrix.nonzero()).astype(np.int64)
    if names is not None:
        return _of_pairs(((names[u], names[v]) for u, v in pairs), names)
    return from_chunks([pairs], "graph", matrix.shape[0])


def _of_frame(frame: Any, hints: Hints) -> Graph:
    if hints.format == "matrix" or (len(frame) > 2 and list(frame.index) == list(frame.columns)):
        return _of_matrix(frame.fillna(0).to_numpy(), list(frame.columns))
    header = list(map(str, frame.columns))
    ends = named_ends(header, hints.columns)
    if hints.columns and not ends:
        if not all(name.isdecimal() and 0 < int(name) <= len(header) for name in hints.columns):
            raise InputError(f"the DataFrame has no columns {' and '.join(hints.columns)}")
        ends = int(hints.columns[0]) - 1, int(hints.columns[1]) - 1
    if len(header) < 2:
        raise InputError("a DataFrame of edges needs two columns")
    pairs = frame.iloc[:, list(ends or (0, 1))].dropna(how="all")
    if (holes := pairs.isna().any(axis=1)).any():
        raise InputError(f"row {holes.idxmax()} of the DataFrame has only one end")
    return _of_array(pairs.to_numpy(), Hints("edges"))


def _of_array(array: np.ndarray, hints: Hints) -> Graph:
    if hints.format == "matrix":
        return _of_matrix(array)
    if array.size and (array.ndim != 2 or array.shape[1] != 2):
        raise InputError(
            f"an array of edges has two columns, not the shape {array.shape}. "
            "For an adjacency matrix, give format='matrix'."
        )
    if array.dtype.kind == "i" and array.min(initial=0) >= 0:
        return from_chunks([np.array(array, np.int64, order="C").reshape(-1, 2)], "graph")
    return _of_pairs(array.tolist())


def _plain(label: Any) -> Any:
    label = label.item() if isinstance(label, np.generic) else label
    if label is None or label != label:
        raise InputError("an edge has a missing end")
    return int(label) if isinstance(label, float) and label.is_integer() else label


def _of_pairs(pairs: Iterable[Any], vertices: Iterable[Any] = ()) -> Graph:
    """Labels of any hashable kind come back as the objects they were."""
    number = {label: i for i, label in enumerate(dict.fromkeys(map(_plain, vertices)))}
    ends = []
    for pair in pairs:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) < 2:
            raise InputError(f"an edge is a pair of labels, not {pair!r}")
        ends += [number.setdefault(_plain(end), len(number)) for end in tuple(pair)[:2]]
    if all(type(label) is int and 0 <= label < 2**63 for label in number):
        labels = Labels(np.array(list(number), np.int64))
    else:
        labels = replace(Labels.of_texts(map(str, number)), objects=tuple(number))
    builder = GraphBuilder()
    builder.add(np.array(ends, np.int64).reshape(-1, 2))
    return builder.finish("graph", declared_vertices=len(number), relabel=labels)
