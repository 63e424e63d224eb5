"""Builds a graph from pairs of Python objects, or from the arrays that hold them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import repeat
from typing import Any

import numpy as np

from cliquebench.base.errors import InputError
from cliquebench.formats.input import Input
from cliquebench.formats.named import SECOND_SIDE
from cliquebench.formats.spellings import JOINED, first_of_equals
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels


def is_edge(values: np.ndarray) -> np.ndarray:
    """Tells for each entry of a matrix whether it is an edge. Zero, NaN and infinity are not."""
    values = values if values.dtype.kind in "biufc" else values.astype(float)
    return np.isfinite(values) & (values != 0)


def of_matrix(given: Input, matrix: Any, names: Any = None, row_names: Any = None) -> Graph:
    two_sides = given.hints.format in ("bipartite", "biadjacency")
    if len(matrix.shape) != 2 or (matrix.shape[0] != matrix.shape[1] and not two_sides):
        raise InputError(
            f"an adjacency matrix is square, not of shape {matrix.shape}. "
            "If its rows and columns are two sides of a graph, give --format biadjacency."
        )
    given.columns = "Each entry but zero is an edge"
    if hasattr(matrix, "tocoo"):
        entries = matrix.tocoo()
        found = is_edge(entries.data)
        pairs, weights = np.column_stack((entries.row, entries.col))[found], entries.data[found]
    else:
        pairs, weights = np.argwhere(is_edge(matrix)), np.asarray(matrix)[is_edge(matrix)]
    if names is None and not two_sides:
        return _of_codes(given, pairs, weights, matrix.shape[0])
    rows = row_names or (names if not two_sides else range(matrix.shape[0]))
    columns = names or range(matrix.shape[1])
    edges = ((rows[u], columns[v], w) for (u, v), w in zip(pairs, weights, strict=True))
    return of_triples(given, edges, () if two_sides else names)


def of_ends(given: Input, sources: Any, targets: Any = None, weights: Any = None) -> Graph:
    """Builds a graph from a column of sources and a column of targets.

    The columns are converted separately, because numpy turns signed and unsigned integers into
    floats when it joins them.
    """
    if len(sources) != len(targets):
        raise InputError(f"there are {len(sources):,} sources, but {len(targets):,} targets")
    both = (sources, targets)
    if given.hints.format != "bipartite" and all(map(_fit_codes, both)):
        return _of_codes(given, np.column_stack([ends.astype(np.int64) for ends in both]), weights)
    plain = (ends.tolist() if isinstance(ends, np.ndarray) else ends for ends in both)
    weights = repeat(None, len(sources)) if weights is None else weights
    return of_triples(given, zip(*plain, weights, strict=True))


def _fit_codes(ends: Any) -> bool:
    is_whole = isinstance(ends, np.ndarray) and ends.dtype.kind in "iu"
    return is_whole and ends.min(initial=0) >= 0 and int(ends.max(initial=0)) < 2**63


def _of_codes(given: Input, pairs: np.ndarray, weights: Any, vertices: int = 0) -> Graph:
    builder, pairs = GraphBuilder(), np.ascontiguousarray(pairs, np.int64)
    if weights is not None and not (is_kept := given.weights.kept(weights)).all():
        builder.add_vertices(pairs.ravel())
        pairs = pairs[is_kept]
    builder.add(pairs)
    return builder.finish("graph", declared_vertices=vertices, first_vertex=0)


def plain_label(label: Any) -> Any:
    """Returns a label as a plain Python object. The float 1.0 is the label 1."""
    label = label.item() if isinstance(label, np.generic) else label
    if label is None or label != label:
        raise InputError("an edge has a missing end")
    return int(label) if isinstance(label, float) and label.is_integer() else label


def of_triples(
    given: Input, edges: Iterable[Any], vertices: Iterable[Any] = (), is_graph: bool = False
) -> Graph:
    """Builds a graph from triples of two ends and a weight.

    The labels stay the objects that they were. Labels that differ only in spelling are merged,
    unless `is_graph` says that they come from another library's graph.
    """
    if given.hints.format in ("bipartite", "biadjacency") and not is_graph:
        edges = ((u, f"{SECOND_SIDE}{plain_label(v)}", weight) for u, v, weight in edges)
    number = {label: i for i, label in enumerate(dict.fromkeys(map(plain_label, vertices)))}
    ends: list[int] = []
    for u, v, weight in edges:
        pair = (
            number.setdefault(plain_label(u), len(number)),
            number.setdefault(plain_label(v), len(number)),
        )
        ends += pair if given.weights.keeps(weight) else ()
    builder = GraphBuilder()
    builder.add(np.array(ends, np.int64).reshape(-1, 2))
    builder.add_vertices(np.arange(len(number), dtype=np.int64))
    if not is_graph and (equals := first_of_equals(number)):
        builder.rename(equals)
        given.notes.append(JOINED.format(len(equals)))
    if all(type(label) is int and 0 <= label < 2**63 for label in number):
        labels = Labels(np.array(list(number), np.int64))
    else:
        labels = replace(Labels.of_texts(map(str, number)), objects=tuple(number))
    return builder.finish("graph", relabel=labels)
