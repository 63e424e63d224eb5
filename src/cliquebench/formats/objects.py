"""Builds graphs from the objects of other libraries.

The objects are recognised by their methods, so those libraries are never imported. Messages write
options as command-line flags, because the readers of binary files and JSON show them too.
"""

from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from itertools import chain, islice, repeat
from numbers import Number
from typing import Any

import numpy as np

from cliquebench.base.errors import InputError
from cliquebench.formats.hints import Hints
from cliquebench.formats.input import Input
from cliquebench.formats.pairs import is_edge, of_ends, of_matrix, of_triples
from cliquebench.formats.table.columns import Table, are_linked
from cliquebench.formats.table.headers import likely_pairs, named_ends, sure_pairs
from cliquebench.formats.table.picking import Picked, pick_columns
from cliquebench.graph.csr import Graph

SAMPLE = 2000
_MATRICES = ("matrix", "biadjacency")
_FORMATS = (None, "edges", "bipartite", "adjlist", "edge-index", *_MATRICES)
_MATRIX_OR_EDGES = (
    "For an adjacency matrix, give --format matrix. For rows of edges, --format edges."
)


def from_object(source: Any, hints: Hints) -> Graph:
    given = Input("graph", hints, kind=f"an object of the type {type(source).__name__}")
    return given.conclude(_read(given, source), "graph")


def as_read_from(file: Input, source: Any) -> Graph:
    """Returns the graph of an object that was loaded from a file.

    Its labels become text, because the cache cannot store Python objects.
    """
    try:
        graph = _read(file, source)
    except InputError as error:
        raise file.error(None, str(error)) from None
    lone = replace(graph.lone, listed=replace(graph.lone.listed, objects=()))
    return replace(graph, labels=replace(graph.labels, objects=()), lone=lone)


def is_a_graph(source: Any) -> bool:
    """Tells whether this is a whole graph, and so cannot be the neighbours of a vertex."""
    methods = ("iloc", "get_edgelist", "adjacency", "tocoo")
    has_one = any(hasattr(source, method) for method in methods) and getattr(source, "ndim", 2) > 1
    return has_one or isinstance(source, Graph)


def _read(given: Input, source: Any) -> Graph:
    kind = type(source).__name__
    if given.hints.format not in _FORMATS:
        raise InputError(f"the format {given.hints.format} is one of files, not of a {kind}")
    try:
        return _dispatch(given, source)
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as fault:
        raise InputError(f"this {kind} cannot be read as a graph ({fault})") from None


def _dispatch(given: Input, source: Any) -> Graph:
    if hasattr(source, "iloc"):  # first, as a frame has an attribute for each column
        return _of_frame(given, source) if source.ndim == 2 else _of_series(given, source)
    if hasattr(source, "get_edgelist"):
        return _of_igraph(given, source)
    if hasattr(source, "adjacency"):  # networkx
        edges = ((u, v, given.weights.among(data)) for u, v, data in source.edges(data=True))
        return of_triples(given, edges, source.nodes, is_graph=True)
    if hasattr(source, "tocoo"):
        return of_matrix(given, source)
    if hasattr(source, "to_pandas"):
        return _dispatch(given, source.to_pandas())
    if hasattr(source, "__array__"):
        is_masked = np.ma.is_masked(source)
        return _of_array(given, np.ma.filled(source, np.nan) if is_masked else np.asarray(source))
    if isinstance(source, Mapping) and "Edge" not in type(source).__name__:  # as `G.edges` is too
        return _of_mapping(given, source)
    if isinstance(source, Iterable) and not isinstance(source, bytes | bytearray):
        return _of_rows(given, list(source))
    raise InputError(f"a {type(source).__name__} cannot be read as a graph")


def _of_igraph(given: Input, source: Any) -> Graph:
    names = source.vs["name"] if "name" in source.vs.attributes() else range(source.vcount())
    if None in names or len(set(names)) < len(names):
        names = range(source.vcount())
        given.notes.append("not every vertex has a name of its own, so the labels are the indices")
    column = given.weights.among({name: name for name in source.es.attributes()})
    rows = zip(source.get_edgelist(), source.es[column] if column else repeat(None), strict=False)
    return of_triples(given, ((names[u], names[v], w) for (u, v), w in rows), names, is_graph=True)


def _of_mapping(given: Input, source: Mapping[Any, Any]) -> Graph:
    """Reads named columns, or each vertex's neighbours."""
    lists = list(source.values())
    if any(map(is_a_graph, lists)):
        raise InputError("this is a dict of graphs. Read them one at a time, or compare them.")
    if not all(isinstance(each, Iterable) and not isinstance(each, str) for each in lists):
        if not (ends := named_ends(list(map(str, source)), given.hints.columns)):
            raise InputError("a dict must give the neighbours of each vertex, or columns of ends")
        return _of_columns(given, {str(list(source)[i]): lists[i] for i in ends})
    if given.hints.format != "adjlist" and _has_columns(given, source):
        return _of_columns(given, source)
    edges = ((u, *each) for u in source for each in _neighbours(given, source, source[u]))
    return of_triples(given, edges, source)


def _has_columns(given: Input, source: Mapping[Any, Any]) -> bool:
    """Tells whether a dict holds the columns of a table, and not lists of neighbours.

    In lists of neighbours, most items are also keys of the dict.
    """
    if given.hints.columns:
        return True
    if not all(isinstance(key, str) for key in source) or not all(map(_is_column, source.values())):
        return False
    keys, lengths = list(source), {len(each) for each in source.values()}
    cells = [cell for each in source.values() for cell in islice(each, SAMPLE)]
    known = sum(isinstance(cell, str) and cell in source for cell in cells)
    if sure_pairs(keys):
        return 2 * known < len(cells) or not cells
    if len(lengths) > 1 or known or len(keys) < 2:
        return False
    if given.hints.format or any(likely_pairs(keys)):
        return True
    if lengths.pop() > len(keys):
        raise InputError(
            "this dict may hold columns of edges, or each vertex's neighbours. "
            "Give --format edges, or --format adjlist."
        )
    return False


def _is_column(cells: Any) -> bool:
    return isinstance(cells, Sized) and not isinstance(cells, Mapping | set | frozenset)


def _of_columns(given: Input, source: Mapping[Any, Any]) -> Graph:
    columns = [list(c.values()) if isinstance(c, Mapping) else c for c in source.values()]
    picked = pick_from(
        given, list(islice(zip(*columns, strict=False), SAMPLE)), [*map(str, source)]
    )
    return of_ends(given, *(None if i is None else columns[i] for i in picked))


def _neighbours(given: Input, source: Mapping[Any, Any], others: Any) -> Iterable[tuple[Any, Any]]:
    """Yields each neighbour with its weight, which is its value or stands beside it in a pair."""
    for other in others:
        weight = others[other] if isinstance(others, Mapping) else None
        if isinstance(other, list | tuple) and len(other) == 2 and _is_weighted(source, other):
            other, weight = other
        yield other, given.weights.among(weight) if isinstance(weight, Mapping) else weight


def _is_weighted(source: Mapping[Any, Any], pair: Sequence[Any]) -> bool:
    """Tells whether a pair is a neighbour with its weight, such as `("b", 2)`.

    The pair may also be a vertex itself, as in a grid.
    """
    are_vertices_pairs = isinstance(next(iter(source)), tuple) and not isinstance(pair[0], tuple)
    return isinstance(pair[1], Number | Mapping) and not are_vertices_pairs


def _looks_like_a_matrix(array: np.ndarray) -> bool:
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1] > 2
    if not is_square or array.dtype.kind not in "biuf":
        return False
    edges = is_edge(array)
    symmetric = (np.where(edges, array, 0) == np.where(edges, array, 0).T).all()
    return bool(symmetric or not edges.diagonal().any() or (array[edges] == 1).all())


def _of_frame(given: Input, frame: Any) -> Graph:
    hints, names = given.hints, list(frame.columns)
    row_names, by_text = list(frame.index[: len(names) + 1]), {str(name): name for name in names}
    same_names = len(by_text) == len(names) and sorted(map(str, row_names)) == sorted(by_text)
    unnamed = row_names == list(range(len(row_names)))
    if hints.format == "biadjacency":
        return of_matrix(given, frame.fillna(0).to_numpy(), names, list(frame.index))
    is_open = not (hints.format or hints.columns)
    if hints.format == "matrix" or (is_open and same_names and len(frame) > 2):
        values = frame.fillna(0).infer_objects().to_numpy()
        if is_open and unnamed and not _looks_like_a_matrix(values):
            raise InputError(f"this square DataFrame has no names. {_MATRIX_OR_EDGES}")
        if not (same_names or unnamed) and len(frame) == len(names):
            raise InputError("the rows of this matrix have other names than its columns")
        rows = [by_text[str(name)] for name in row_names] if same_names else None
        return of_matrix(given, values, names, rows)
    may_be_square = is_open and unnamed and not sure_pairs(list(by_text))
    if may_be_square and _looks_like_a_matrix(frame.head(len(names) + 1).to_numpy()):
        raise InputError(f"this DataFrame is square. {_MATRIX_OR_EDGES}")
    if _has_ends_in_index(frame, hints):
        frame = frame.reset_index(allow_duplicates=True)
    sample = list(frame.head(SAMPLE).itertuples(index=False))
    source, target, weight = pick_from(given, sample, list(map(str, frame.columns)))
    is_missing = frame.iloc[:, [source, target]].isna()
    if (holes := is_missing.any(axis=1) & ~is_missing.all(axis=1)).any():
        raise InputError(f"row {holes.idxmax()} of the DataFrame has only one end")
    rows = frame[~is_missing.all(axis=1).to_numpy()] if is_missing.any(axis=None) else frame
    picked = (None if i is None else rows.iloc[:, i].to_numpy() for i in (source, target, weight))
    return of_ends(given, *picked)


def _has_ends_in_index(frame: Any, hints: Hints) -> bool:
    """Tells whether the frame's index holds ends of edges, as after `groupby` or in OSMnx."""
    levels = [str(name) for name in frame.index.names if name is not None]
    names = list(map(str, frame.columns))
    if len(levels) < frame.index.nlevels or named_ends(names, hints.columns):
        return False
    if hints.columns:
        return bool(named_ends(levels + names, hints.columns))
    pairs = [*sure_pairs(levels + names), *likely_pairs(levels + names)]
    if pairs or len(levels) < 2:
        return any(min(pair) < len(levels) for pair in pairs) or len(names) < 2
    return len(names) < 2 or are_linked(*_table(list(frame.index[:SAMPLE]), levels)[0, 1])


def _of_series(given: Input, series: Any) -> Graph:
    if series.index.nlevels == 2:  # as from `stack` or `value_counts`
        rows = series[is_edge(series.to_numpy())].items()
        return of_triples(given, ((u, v, weight) for (u, v), weight in rows))
    return _of_rows(given, list(series))


def _table(rows: Sequence[Any], header: list[str]) -> Table:
    is_numbered = header == list(map(str, range(len(header))))  # as pandas names them
    cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
    return Table(cells, [] if is_numbered else header)


def pick_from(given: Input, rows: Sequence[Any], header: list[str]) -> Picked:
    """Returns the columns of these first rows that hold the ends and the weights."""
    if (len(header) or min(map(len, rows), default=2)) < 2:
        raise InputError("a table of edges needs two columns")
    return pick_columns(given, _table(rows, header), by_blanks=False, trusted=False)


def _of_array(given: Input, array: np.ndarray) -> Graph:
    hints = given.hints
    if hints.format in _MATRICES:
        return of_matrix(given, array)
    if names := array.dtype.names:
        return _of_columns(given, {name: array[name] for name in names})
    if array.ndim == 1 or not array.size or hints.format == "adjlist":
        return _of_rows(given, array.tolist() if array.size else [])
    if array.ndim != 2:
        raise InputError(f"an array of edges has two columns, not the shape {array.shape}")
    height, width = array.shape
    is_open = not (hints.format or hints.columns)
    if hints.format == "edge-index" or (is_open and height == 2 < width):
        return _of_two_rows(given, array)
    if is_open and height == width > 2:
        raise InputError(f"this array is square. {_MATRIX_OR_EDGES}")
    picked = pick_from(given, array[:SAMPLE].tolist(), [])
    return of_ends(given, *(None if i is None else array[:, i] for i in picked))


def _of_two_rows(given: Input, rows: Any) -> Graph:
    if len(rows) != 2:
        raise InputError(f"an edge index has two rows, not {len(rows)}")
    if not given.hints.format and len(rows[0]) == 3:
        raise InputError(
            "these two rows may be two edges with weights, or the sources and targets of three. "
            "Give --format edges, or --format edge-index."
        )
    given.columns = "The ends are its two rows"
    return of_ends(given, rows[0], rows[1], None)


def _of_rows(given: Input, rows: list[Any]) -> Graph:
    hints = given.hints
    for row in rows:
        is_row = isinstance(row, Sized) and not isinstance(row, str | bytes)
        if not is_row or len(row) < 2 - bool(hints.format):
            raise InputError(f"an edge is a pair of labels, not {row!r:.80}")
    if hints.format in _MATRICES:
        return of_matrix(given, np.array(rows))
    if hints.format == "adjlist":
        edges = ((row[0], v, None) for row in rows for v in row[1:])
        return of_triples(given, edges, (row[0] for row in rows))
    if rows and isinstance(rows[0], Mapping):
        return _of_records(given, rows)
    header = list(getattr(rows[0], "_fields", ())) if rows else []
    is_open = not (hints.format or hints.columns)
    if hints.format == "edge-index" or (is_open and not header and _are_two_rows(rows)):
        return _of_two_rows(given, rows)
    is_square = is_open and all(len(row) == len(rows) for row in rows)
    if is_square and _are_numbers(rows) and _looks_like_a_matrix(np.array(rows)):
        raise InputError(f"these rows are a square of numbers. {_MATRIX_OR_EDGES}")
    rows = list(map(tuple, rows))
    if rows and len(rows[0]) > 2 and isinstance(rows[0][-1], Mapping):  # networkx's `data=True`
        return of_triples(given, ((*row[:2], given.weights.among(row[-1])) for row in rows))
    source, target, weight = pick_from(given, rows[:SAMPLE], header)
    weights = (row[weight] if weight is not None and weight < len(row) else None for row in rows)
    return of_triples(
        given, ((r[source], r[target], w) for r, w in zip(rows, weights, strict=True))
    )


def _are_numbers(rows: list[Any]) -> bool:
    return all(isinstance(cell, Number | np.bool_) for cell in chain(*rows))


def _are_two_rows(rows: list[Any]) -> bool:
    """Tells whether these are a row of sources and a row of targets.

    Two tuples of three items are not: networkx gives weighted edges in that form.
    """
    if len(rows) != 2 or not len(rows[0]) == len(rows[1]) > 2 + isinstance(rows[0], tuple):
        return False
    return len({type(cell) for row in rows for cell in row}) == 1


def _of_records(given: Input, rows: list[Any]) -> Graph:
    """Reads a list of dicts, each of which is an edge.

    A dict has no "first two columns", so the names of its keys must show the ends, unless it has
    only two keys.
    """
    header = list(map(str, rows[0]))
    is_named = given.hints.columns or sure_pairs(header) or any(likely_pairs(header))
    if not is_named and len(header) != 2:
        raise InputError(
            f"which of {', '.join(header):.200} are the ends? Give them as --columns A,B"
        )
    keys = dict.fromkeys(key for row in rows[:SAMPLE] for key in row)
    if not (given.hints.columns or sure_pairs(header)):  # so the likely names come first
        ends = [list(rows[0])[i] for i in next(likely_pairs(header), (0, 1))]
        keys = dict.fromkeys([*ends, *keys])
    return _of_columns(given, {key: [row.get(key) for row in rows] for key in keys})
