"""Graphs from other libraries' objects, which are known by their methods and never imported.

Messages spell options as flags, as the readers of binary files and JSON pass them on.
"""

from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from numbers import Number
from typing import Any

import numpy as np

from cliquebench.base.errors import Doubt, InputError
from cliquebench.formats.hints import Hints
from cliquebench.formats.named import SECOND_SIDE
from cliquebench.formats.table.columns import choose_ends
from cliquebench.formats.table.headers import Ends, likely_ends, named_ends
from cliquebench.formats.table.shape import check_shape
from cliquebench.graph.building.build import GraphBuilder, from_chunks
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Labels

SAMPLE = 2000
_MATRICES = ("matrix", "biadjacency")
_FORMATS = (None, "edges", "bipartite", "adjlist", "edge-index", *_MATRICES)
_MATRIX_OR_EDGES = (
    "For an adjacency matrix, give --format matrix. For rows of edges, --format edges."
)


def from_object(source: Any, hints: Hints) -> Graph:
    if hints.format not in _FORMATS:
        raise InputError(
            f"the format {hints.format} is one of files, not of a {type(source).__name__}"
        )
    try:
        return _dispatch(source, hints)
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as fault:
        raise InputError(
            f"this {type(source).__name__} cannot be read as a graph ({fault})"
        ) from None


def _dispatch(source: Any, hints: Hints) -> Graph:
    if hasattr(source, "iloc"):  # first, as a frame has an attribute for each column
        return _of_frame(source, hints) if source.ndim == 2 else _of_series(source, hints)
    if hasattr(source, "get_edgelist"):
        return _of_igraph(source)
    if hasattr(source, "adjacency"):  # networkx
        return _of_pairs(source.edges(), source.nodes)
    if hasattr(source, "tocoo"):
        return _of_matrix(source, hints)
    if hasattr(source, "to_pandas"):
        return _dispatch(source.to_pandas(), hints)
    if hasattr(source, "__array__"):
        return _of_array(
            np.ma.filled(source, np.nan) if np.ma.is_masked(source) else np.asarray(source), hints
        )
    if isinstance(source, dict):
        return _of_mapping(source, hints)
    if isinstance(source, Iterable) and not isinstance(source, bytes | bytearray):
        return _of_rows(list(source), hints)
    raise InputError(f"a {type(source).__name__} cannot be read as a graph")


def _of_igraph(source: Any) -> Graph:
    names = source.vs["name"] if "name" in source.vs.attributes() else range(source.vcount())
    if None not in names and len(set(names)) == len(names):
        return _of_pairs(((names[u], names[v]) for u, v in source.get_edgelist()), names)
    graph = _of_pairs(source.get_edgelist(), range(source.vcount()))
    note = "not every vertex has a name of its own, so the labels are the vertices' indices"
    return replace(graph, cleaning=replace(graph.cleaning, notes=(note,)))


def _of_mapping(source: Mapping[Any, Any], hints: Hints) -> Graph:
    """Named columns, or each vertex's neighbours."""
    if ends := named_ends(list(map(str, source)), hints.columns):
        one, two = (list(source.values())[i] for i in ends)
        return _of_ends(one, two, hints)
    if not all(
        isinstance(each, Iterable) and not isinstance(each, str) for each in source.values()
    ):
        raise InputError("a dict must give the neighbours of each vertex, or columns of ends")
    return _of_pairs(((u, v) for u, others in source.items() for v in others), source, hints)


def _of_matrix(matrix: Any, hints: Hints, names: Any = None, row_names: Any = None) -> Graph:
    """NaN and infinity are no edge, like zero."""
    two_sides = hints.format in ("bipartite", "biadjacency")
    if len(matrix.shape) != 2 or (matrix.shape[0] != matrix.shape[1] and not two_sides):
        raise InputError(
            f"an adjacency matrix is square, not of shape {matrix.shape}. "
            "If its rows and columns are two sides of a graph, give --format biadjacency."
        )
    if hasattr(matrix, "tocoo"):
        entries = matrix.tocoo()
        pairs = np.column_stack((entries.row, entries.col))[_is_edge(entries.data)]
    else:
        pairs = np.argwhere(_is_edge(matrix))
    if two_sides:
        rows, columns = row_names or range(matrix.shape[0]), names or range(matrix.shape[1])
        return _of_pairs(((rows[u], columns[v]) for u, v in pairs), (), Hints("bipartite"))
    if names is not None:
        return _of_pairs((((row_names or names)[u], names[v]) for u, v in pairs), names)
    return from_chunks([np.ascontiguousarray(pairs, np.int64)], "graph", matrix.shape[0])


def _is_edge(values: np.ndarray) -> np.ndarray:
    values = values if values.dtype.kind in "biufc" else values.astype(float)
    return np.isfinite(values) & (values != 0)


def _looks_like_a_matrix(array: np.ndarray) -> bool:
    if (
        array.ndim != 2
        or not array.shape[0] == array.shape[1] > 2
        or array.dtype.kind not in "biuf"
    ):
        return False
    edges = _is_edge(array)
    symmetric = (np.where(edges, array, 0) == np.where(edges, array, 0).T).all()
    return bool(symmetric or not edges.diagonal().any() or (array[edges] == 1).all())


def _of_frame(frame: Any, hints: Hints) -> Graph:
    names, row_names = list(frame.columns), list(frame.index[: len(frame.columns) + 1])
    by_text = {str(name): name for name in names}
    same_names = len(by_text) == len(names) and sorted(map(str, row_names)) == sorted(by_text)
    unnamed = row_names == list(range(len(row_names)))
    if hints.format == "biadjacency":
        return _of_matrix(frame.fillna(0).to_numpy(), hints, names, list(frame.index))
    is_open = not (hints.format or hints.columns)
    if hints.format == "matrix" or (is_open and same_names and len(frame) > 2):
        values = frame.fillna(0).infer_objects().to_numpy()
        if is_open and unnamed and not _looks_like_a_matrix(values):
            raise InputError(f"this square DataFrame has no names. {_MATRIX_OR_EDGES}")
        if not (same_names or unnamed) and len(frame) == len(names):
            raise InputError("the rows of this matrix have other names than its columns")
        rows = [by_text[str(name)] for name in row_names] if same_names else None
        return _of_matrix(values, hints, names, rows)
    may_be_square = is_open and unnamed and not named_ends(list(by_text), None)
    if may_be_square and _looks_like_a_matrix(frame.head(len(names) + 1).to_numpy()):
        raise InputError(f"this DataFrame is square. {_MATRIX_OR_EDGES}")
    ends = ends_of(list(frame.head(SAMPLE).itertuples(index=False)), list(map(str, names)), hints)
    pairs = frame.iloc[:, list(ends)].dropna(how="all")
    if (holes := pairs.isna().any(axis=1)).any():
        raise InputError(f"row {holes.idxmax()} of the DataFrame has only one end")
    return _of_ends(pairs.iloc[:, 0].to_numpy(), pairs.iloc[:, 1].to_numpy(), hints)


def _of_series(series: Any, hints: Hints) -> Graph:
    if series.index.nlevels == 2:  # as from `stack` or `value_counts`
        return _of_pairs(series.index[_is_edge(series.to_numpy())], (), hints)
    return _of_rows(list(series), hints)


def ends_of(rows: Sequence[Any], header: list[str], hints: Hints) -> Ends:
    """The two columns of these first rows that hold the ends."""
    width = len(header) or min(map(len, rows), default=2)
    if ends := named_ends(header, hints.columns):
        return ends
    if hints.columns:
        if not all(name.isdecimal() and 0 < int(name) <= width for name in hints.columns):
            raise InputError(f"there are no columns {' and '.join(hints.columns)}")
        return int(hints.columns[0]) - 1, int(hints.columns[1]) - 1
    if width < 2:
        raise InputError("a table of edges needs two columns")
    if header == list(map(str, range(width))):
        header = []
    cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
    try:
        check_shape(cells, by_blanks=False, has_header=bool(header))
        return choose_ends(cells, header).ends
    except Doubt:
        if hints.format:
            return 0, 1
        raise


def _of_array(array: np.ndarray, hints: Hints) -> Graph:
    if hints.format in _MATRICES:
        return _of_matrix(array, hints)
    if names := array.dtype.names:
        source, target = ends_of(array[:SAMPLE].tolist(), list(names), hints)
        return _of_ends(array[names[source]], array[names[target]], hints)
    if array.ndim == 1 or not array.size:
        return _of_rows(array.tolist() if array.size else [], hints)
    if array.ndim != 2:
        raise InputError(f"an array of edges has two columns, not the shape {array.shape}")
    height, width = array.shape
    is_open = not (hints.format or hints.columns)
    if hints.format == "edge-index" or (is_open and height == 2 < width):
        return _of_two_rows(array, hints)
    if is_open and height == width > 2:
        raise InputError(f"this array is square. {_MATRIX_OR_EDGES}")
    source, target = ends_of(array[:SAMPLE].tolist(), [], hints)
    return _of_ends(array[:, source], array[:, target], hints)


def _of_two_rows(rows: Any, hints: Hints) -> Graph:
    if len(rows) != 2:
        raise InputError(f"an edge index has two rows, not {len(rows)}")
    if not hints.format and len(rows[0]) == 3:
        raise InputError(
            "these two rows may be two edges with weights, or the sources and targets of three. "
            "Give --format edges, or --format edge-index."
        )
    return _of_ends(rows[0], rows[1], hints)


def _of_rows(rows: list[Any], hints: Hints) -> Graph:
    for row in rows:
        if (
            isinstance(row, str | bytes)
            or not isinstance(row, Sized)
            or len(row) < 2 - bool(hints.format)
        ):
            raise InputError(f"an edge is a pair of labels, not {row!r:.80}")
    if hints.format in _MATRICES:
        return _of_matrix(np.array(rows), hints)
    if hints.format == "adjlist":
        return _of_pairs(((row[0], v) for row in rows for v in row[1:]), (row[0] for row in rows))
    if rows and isinstance(rows[0], Mapping):
        return _of_records(rows, hints)
    header = list(getattr(rows[0], "_fields", ())) if rows else []
    is_open = not (hints.format or hints.columns)
    if hints.format == "edge-index" or (is_open and not header and _are_two_rows(rows)):
        return _of_two_rows(rows, hints)
    is_square = is_open and all(len(row) == len(rows) for row in rows)
    if is_square and _are_numbers(rows) and _looks_like_a_matrix(np.array(rows)):
        raise InputError(f"these rows are a square of numbers. {_MATRIX_OR_EDGES}")
    source, target = ends_of(rows[:SAMPLE], header, hints)
    return _of_pairs(((row[source], row[target]) for row in map(tuple, rows)), (), hints)


def _are_numbers(rows: list[Any]) -> bool:
    return all(isinstance(cell, Number | np.bool_) for row in rows for cell in row)


def _are_two_rows(rows: list[Any]) -> bool:
    """Two tuples of three are edges with weights, as networkx gives them."""
    if len(rows) != 2 or not len(rows[0]) == len(rows[1]) > 2 + isinstance(rows[0], tuple):
        return False
    return len({type(cell) for row in rows for cell in row}) == 1


def _of_records(rows: list[Any], hints: Hints) -> Graph:
    """A dict has no first two columns, so it needs names for its ends, or only two keys."""
    keys = list(rows[0])
    header = list(map(str, keys))
    ends = named_ends(header, hints.columns) or next(likely_ends(header), None)
    if not ends and len(keys) != 2:
        raise InputError(
            f"which of {', '.join(header):.200} are the ends? Give them as --columns A,B"
        )
    source, target = (keys[i] for i in ends or (0, 1))
    return _of_pairs(((row.get(source), row.get(target)) for row in rows), (), hints)


def _of_ends(sources: Any, targets: Any, hints: Hints) -> Graph:
    """Each column keeps its own type: numpy would make floats of signed and unsigned together."""
    if len(sources) != len(targets):
        raise InputError(f"there are {len(sources):,} sources, but {len(targets):,} targets")
    both = (sources, targets)
    if hints.format != "bipartite" and all(map(_fit_codes, both)):
        return from_chunks([np.column_stack([ends.astype(np.int64) for ends in both])], "graph")
    plain = (ends.tolist() if isinstance(ends, np.ndarray) else ends for ends in both)
    return _of_pairs(zip(*plain, strict=True), (), hints)


def _fit_codes(ends: Any) -> bool:
    is_whole = isinstance(ends, np.ndarray) and ends.dtype.kind in "iu"
    return is_whole and ends.min(initial=0) >= 0 and int(ends.max(initial=0)) < 2**63


def _plain(label: Any) -> Any:
    label = label.item() if isinstance(label, np.generic) else label
    if label is None or label != label:
        raise InputError("an edge has a missing end")
    return int(label) if isinstance(label, float) and label.is_integer() else label


def _of_pairs(
    pairs: Iterable[Any], vertices: Iterable[Any] = (), hints: Hints | None = None
) -> Graph:
    """Labels of any hashable kind come back as the objects they were."""
    if hints and hints.format == "bipartite":
        pairs = ((u, f"{SECOND_SIDE}{_plain(v)}") for u, v in pairs)
    number = {label: i for i, label in enumerate(dict.fromkeys(map(_plain, vertices)))}
    ends = [number.setdefault(_plain(end), len(number)) for pair in pairs for end in pair]
    if all(type(label) is int and 0 <= label < 2**63 for label in number):
        labels = Labels(np.array(list(number), np.int64))
    else:
        labels = replace(Labels.of_texts(map(str, number)), objects=tuple(number))
    builder = GraphBuilder()
    builder.add(np.array(ends, np.int64).reshape(-1, 2))
    return builder.finish("graph", declared_vertices=len(number), relabel=labels)


def as_read_from(name: str, source: Any, hints: Hints) -> Graph:
    """For an object that a file held. Its labels become text, as a cache stores no objects."""
    try:
        graph = from_object(source, hints)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return replace(graph, labels=replace(graph.labels, objects=()))
