"""Graphs in JSON and JSON Lines, and lists that Python printed."""

import ast
import json
import re
import warnings
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.format import Format, Head
from cliquebench.formats.input import Input
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.objects import as_read_from
from cliquebench.formats.table.headers import likely_pairs, named_ends
from cliquebench.formats.text import MAX_DEPTH, data_lines, whole_text
from cliquebench.graph.csr import Graph

_MOST_PRINTED = 1 << 23  # bytes; Python's parser needs some hundred times as much memory
_STRING = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"?', re.DOTALL)
_NO_ENDS = "no record names an edge's ends. Give their keys as --columns A,B"
_Edge = tuple[str, str, object]  # its ends and its weight
_EDGE_KEYS, _NODE_KEYS = ("links", "edges", "relationships"), ("nodes", "vertices")


def _check_depth(name: str, line: int | None, text: str) -> None:
    if text.count("[") + text.count("{") <= MAX_DEPTH:
        return
    signs = np.frombuffer(re.sub(r"[^][{}]+", "", _STRING.sub("", text)).encode(), np.uint8)
    if (
        np.cumsum(np.where(np.isin(signs, list(b"[{")), 1, -1), dtype=np.int32).max(initial=0)
        > MAX_DEPTH
    ):
        raise file_error(name, line, f"nested over {MAX_DEPTH} deep")


def _parsed(name: str, text: str, line: int | None = None) -> Any:
    _check_depth(name, line, text)
    try:
        return json.loads(text)
    except json.JSONDecodeError as fault:
        raise file_error(name, line or fault.lineno, f"broken JSON ({fault.msg})") from None
    except ValueError as fault:
        raise file_error(name, line, f"broken JSON ({str(fault)[:60]})") from None


def _label(value: Any) -> str:
    """Returns the label of a vertex or of an edge's end, as text.

    The value may be the vertex's whole record, as D3 and Neo4j write it.
    """
    value = value.get("id") if isinstance(value, dict) else value
    if value is None or value == "" or isinstance(value, dict) or value != value:
        raise InputError("an edge needs two ends, and a vertex its id")
    if isinstance(value, list):
        return str(tuple(value))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _fields(record: Any) -> Any:
    """Returns a record with the fields under its key `data` added, where Cytoscape keeps them."""
    has_data = isinstance(record, dict) and isinstance(record.get("data"), dict)
    return {**record["data"], **record} if has_data else record


@lru_cache(maxsize=64)
def _end_keys(keys: tuple[str, ...], columns: tuple[str, str] | None) -> tuple[str, ...]:
    ends = named_ends(keys, columns) or (None if columns else next(likely_pairs(keys), None))
    return tuple(keys[i] for i in ends or ())


def _edge(file: Input, record: Any) -> _Edge | None:
    """Returns the ends and the weight in an edge's record, or None for the record of a vertex."""
    record = _fields(record)
    if isinstance(record, list) and 2 <= len(record) <= 3:
        weight = record[2] if len(record) > 2 else None
        weight = file.weights.among(weight) if isinstance(weight, dict) else weight
        return _label(record[0]), _label(record[1]), weight
    if not isinstance(record, dict):
        raise InputError(f"this is no edge: {json.dumps(record)[:60]}")
    if keys := _end_keys(tuple(record), file.hints.columns):
        others = {key: value for key, value in record.items() if key not in keys}
        if not file.columns:
            file.columns = "The ends are {:.40} and {:.40}".format(*keys)
            file.columns += f". The other keys are: {', '.join(others):.200}" * bool(others)
        for inner in ("attributes", "properties"):  # as graphology and Neo4j keep them
            others |= others.pop(inner) if isinstance(others.get(inner), dict) else {}
        return _label(record[keys[0]]), _label(record[keys[1]]), file.weights.among(others)
    if "id" in record and not {"source", "target", "from", "to"} & record.keys():
        return None
    names = ", ".join(record)[:200]
    raise InputError(f"no two of the keys {names} name an edge's ends. Give them as --columns A,B")


def _edges(file: Input, records: Any) -> list[_Edge]:
    found = [edge for record in records if (edge := _edge(file, record))]
    if records and not found:
        raise InputError(_NO_ENDS)
    return found


def _add_neighbours(file: Input, edges: NamedEdges, vertex: str, others: Any) -> None:
    """Adds a vertex and the edges to its neighbours.

    An edge's weight may be the neighbour's value in a dict, or a field of its record.
    """
    edges.add_vertex(vertex)
    for other in others:
        weight = others[other] if isinstance(others, dict) else other
        weight = file.weights.among(weight) if isinstance(weight, dict) else weight
        edges.add_edge(vertex, _label(other), None if weight is other else weight)


def _first_list(document: dict[str, Any], keys: Iterable[str]) -> Any:
    return next((document[key] for key in keys if isinstance(document.get(key), list | dict)), None)


def _node_link(file: Input, document: dict[str, Any]) -> Graph:
    """Reads a document with a list of nodes and a list of links.

    If the nodes have no ids, the links refer to their positions from 0, as in old versions of D3.
    """
    edges, titles = NamedEdges(file, file.hints.label), {}
    nodes = _first_list(document, _NODE_KEYS) or []
    for place, node in enumerate(map(_fields, nodes)):
        is_counted = isinstance(node, dict) and not {"id", "key"} & node.keys()
        if is_counted:
            key = str(place)
            titles[key] = str(node.get("name", node.get("label", "")))
        else:
            key = _label(node.get("id", node.get("key")) if isinstance(node, dict) else node)
            edges.add_vertex(key)
        for attribute, value in node.items() if isinstance(node, dict) else ():
            if isinstance(value, str | int):
                edges.names.add(key, attribute, str(value))
    links = _first_list(document, _EDGE_KEYS)
    if links is None:  # networkx's adjacency_data
        for node, others in zip(list(edges.vertices), document["adjacency"], strict=True):
            _add_neighbours(file, edges, node, others)
        return edges.finish(titles)
    found = _edges(file, links.values() if isinstance(links, dict) else links)
    ids = _ids_by_position(file, list(edges.vertices), {end for edge in found for end in edge[:2]})
    for source, target, weight in found:
        edges.add_edge(ids.get(source, source), ids.get(target, target), weight)
    return edges.finish(titles)


def _ids_by_position(file: Input, ids: list[str], ends: set[str]) -> dict[str, str]:
    """Returns the id at each position, if the links count the nodes as networkx 1 and D3 3 did."""
    if not ids or not (unlisted := ends.difference(ids)):
        return {}
    positions = {str(place): name for place, name in enumerate(ids)}
    said = f"the links name nodes that are not listed, such as '{min(unlisted):.40}'"
    if not ends <= positions.keys():
        file.notes.append(said)
        return {}
    file.notes.append(f"{said}, so they were taken for positions in the list of nodes")
    return positions


def _of_document(file: Input, document: Any) -> Graph:
    edges, columns = NamedEdges(file, file.hints.label), file.hints.columns
    if isinstance(document, list):
        for edge in _edges(file, document):
            edges.add_edge(*edge)
        return edges.finish()
    if _first_list(document, (*_EDGE_KEYS, "adjacency")) is not None:
        return _node_link(file, document)
    if len(graphs := document.get("graphs", [None])) != 1:
        raise InputError(f"it holds {len(graphs)} graphs. Save one alone.")
    if inner := graphs[0] or _first_list(document, ("elements", "graph")):
        return _of_document(file, inner)
    is_adjacency = _is_adjacency(document) and not columns
    if not is_adjacency and (keys := _end_keys(tuple(document), columns)):  # as pandas writes
        if not isinstance(first := document[keys[0]], list | dict):
            return _of_document(file, [document])
        whole = {k: c for k, c in document.items() if k in keys or _is_column(c, len(first))}
        cells = (c.values() if isinstance(c, dict) else c for c in whole.values())
        rows = zip(*cells, strict=True)
        return _of_document(file, [dict(zip(whole, row, strict=True)) for row in rows])
    if not is_adjacency:
        raise InputError("this JSON has neither `links` nor `edges`, nor each vertex's neighbours")
    for vertex, others in document.items():
        _add_neighbours(file, edges, vertex, others)
    return edges.finish()


def _is_column(cells: Any, length: int) -> bool:
    return isinstance(cells, list | dict) and len(cells) == length


def _is_adjacency(document: dict[str, Any]) -> bool:
    """Tells whether the document maps each vertex to its neighbours.

    At least one neighbour must also be a key. Otherwise any dict of lists would pass.
    """
    lists = list(document.values())
    if not all(isinstance(others, list | dict) for others in lists):
        return False
    return any(str(other) in document for others in lists for other in others)


def read_json_graph(file: Input) -> Graph:
    document = _parsed(file.name, whole_text(file.name, file.blocks))
    if isinstance(document, list) and document and isinstance(document[0], list):
        return as_read_from(file, document)
    try:
        return _of_document(file, document)
    except InputError as error:
        raise file.error(None, str(error)) from None
    except (TypeError, AttributeError, LookupError, ValueError):
        raise file.error(None, "this JSON is laid out like no graph that is known") from None


def read_json_lines(file: Input) -> Graph:
    edges = NamedEdges(file)
    for line, text in data_lines(file.blocks):
        record = _parsed(file.name, text.strip().removesuffix(","), line)
        try:
            edge = _edge(file, record)
        except InputError as error:
            raise file.error(line, str(error)) from None
        if edge:
            edges.add_edge(*edge, line)
    if not edges.vertices:
        raise file.error(None, _NO_ENDS)
    return edges.finish()


def read_printed(file: Input) -> Graph:
    """Reads a graph that Python printed as one literal, or as one on each line. No code is run."""
    name = file.name
    text = re.sub(r"^\s*\w+\s*=", "", whole_text(name, file.blocks, _MOST_PRINTED)).strip()
    _check_depth(name, None, text.replace("(", "[").replace(")", "]"))
    rows = re.sub(r"(?<=[])}])[ \t]*\n(?=\s*[(\[{])", ",\n", text)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = ast.literal_eval(f"[{rows}\n]")
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as fault:
        cause = "this seems to be printed by Python, but is no literal. Write one edge a line."
        raise file_error(name, getattr(fault, "lineno", None), cause) from None
    return as_read_from(file, found[0] if len(found) == 1 else found)


def _by_brackets(text: str) -> str | None:
    """Returns "json", "jsonl" or "printed" according to how the text starts, or None.

    A bracket alone is not enough, because a label may start with one. It must open a list or a
    record.
    """
    first, _, rest = text.strip().partition("\n")
    if re.match(r'\s*(\{\s*["}]|\[\s*([{\]]|\[\s*[-\d"]|[-\d"][^]\n]*,[^\n]*\],?\s*(\n|$)))', text):
        try:
            json.loads(first.rstrip(", "))
        except (ValueError, RecursionError):
            return "printed" if "'" in first or "True" in first else "json"
        return "jsonl" if rest.strip() else "json"
    one_pair = r"\([^()\n]*,[^()\n]*\)[ \t,]*(\n|$|,\s*\([^()\n]*\)\s*,\s*\()"
    printed = (
        rf"\s*(\w+\s*=\s*)?([\[{{]\s*[(\[]|\{{\s*(\d+|'[^']*')\s*:|\[\s*'[^'\n]*',|{one_pair})"
    )
    return "printed" if re.match(printed, text) else None


def _format(name: str, title: str, read: Callable[[Input], Graph], **more: Any) -> Format:
    def marked(head: Head) -> bool:
        return _by_brackets(head.text) == name

    return Format(name, title, read, 30, marked, holds_layouts=True, has_columns=True, **more)


FORMATS = [
    _format("json", "JSON", read_json_graph, has_labels=True),
    _format("jsonl", "JSON Lines", read_json_lines, form_of="json"),
    _format("printed", "a list that Python printed", read_printed),
]
