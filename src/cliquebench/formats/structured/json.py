"""Graphs in JSON and JSON Lines, and lists that Python printed."""

import ast
import json
import re
import warnings
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.hints import Hints
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.objects import as_read_from
from cliquebench.formats.table.headers import likely_ends, named_ends
from cliquebench.formats.text import MAX_DEPTH, Block, data_lines, whole_text
from cliquebench.graph.csr import Graph

_MOST_PRINTED = 1 << 23  # Python's parser takes some hundred bytes for each
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NO_ENDS = "no record names an edge's ends. Give their keys as --columns A,B"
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
    """An end may be the vertex's whole record, as D3 and Neo4j write it."""
    value = value.get("id") if isinstance(value, dict) else value
    if value is None or value == "" or isinstance(value, dict) or value != value:
        raise InputError("an edge needs two ends, and a vertex its id")
    if isinstance(value, list):
        return str(tuple(value))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _fields(record: Any) -> Any:
    """Cytoscape keeps them under `data`."""
    has_data = isinstance(record, dict) and isinstance(record.get("data"), dict)
    return {**record["data"], **record} if has_data else record


@lru_cache(maxsize=64)
def _end_keys(keys: tuple[str, ...], columns: tuple[str, str] | None) -> tuple[str, ...]:
    ends = named_ends(list(keys), columns) or (
        None if columns else next(likely_ends(list(keys)), None)
    )
    return tuple(keys[i] for i in ends or ())


def _ends(record: Any, hints: Hints) -> list[str]:
    """Empty for the record of a vertex."""
    record = _fields(record)
    if isinstance(record, list) and 2 <= len(record) <= 3:
        return [_label(end) for end in record[:2]]
    if not isinstance(record, dict):
        raise InputError(f"this is no edge: {json.dumps(record)[:60]}")
    if keys := _end_keys(tuple(record), hints.columns):
        return [_label(record[key]) for key in keys]
    if "id" in record and not {"source", "target", "from", "to"} & record.keys():
        return []
    names = ", ".join(record)[:200]
    raise InputError(f"no two of the keys {names} name an edge's ends. Give them as --columns A,B")


def _add_records(edges: NamedEdges, records: Iterable[Any], hints: Hints) -> int:
    """Returns the number of edges among them."""
    count = 0
    for record in records:
        if ends := _ends(record, hints):
            edges.add_edge(*ends)
            count += 1
    return count


def _first_list(document: dict[str, Any], keys: Iterable[str]) -> Any:
    return next((document[key] for key in keys if isinstance(document.get(key), list | dict)), None)


def _node_link(name: str, document: dict[str, Any], hints: Hints) -> Graph:
    """Where the nodes have no id, the links count them from 0, as D3 once did."""
    edges, titles = NamedEdges(hints.label), {}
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
            edges.add_list(node, map(_label, others))
    elif links and not _add_records(
        edges, links.values() if isinstance(links, dict) else links, hints
    ):
        raise InputError(_NO_ENDS)
    return edges.finish(name, titles)


def _of_document(name: str, document: Any, hints: Hints) -> Graph:
    edges = NamedEdges(hints.label)
    if isinstance(document, list):
        if document and not _add_records(edges, document, hints):
            raise InputError(_NO_ENDS)
        return edges.finish(name)
    if _first_list(document, (*_EDGE_KEYS, "adjacency")) is not None:
        return _node_link(name, document, hints)
    if len(graphs := document.get("graphs", [None])) != 1:
        raise InputError(f"it holds {len(graphs)} graphs. Save one alone.")
    if inner := graphs[0] or _first_list(document, ("elements", "graph")):
        return _of_document(name, inner, hints)
    is_adjacency = _is_adjacency(document) and not hints.columns
    if not is_adjacency and (keys := _end_keys(tuple(document), hints.columns)):  # as pandas writes
        one, two = (document[key] for key in keys)
        columns = (list(c.values()) if isinstance(c, dict) else c for c in (one, two))
        pairs = zip(*columns, strict=True) if isinstance(one, list | dict) else [(one, two)]
        _add_records(edges, map(list, pairs), hints)
    elif is_adjacency:
        for vertex, others in document.items():
            edges.add_list(vertex, map(_label, others))
    else:
        raise InputError("this JSON has neither `links` nor `edges`, nor each vertex's neighbours")
    return edges.finish(name)


def _is_adjacency(document: dict[str, Any]) -> bool:
    """Some neighbour must be a key too, or any lists would pass."""
    lists = list(document.values())
    if not all(isinstance(others, list | dict) for others in lists):
        return False
    return any(str(other) in document for others in lists for other in others)


def read_json_graph(name: str, blocks: Iterator[Block], hints: Hints) -> Graph:
    document = _parsed(name, whole_text(name, blocks))
    if isinstance(document, list) and document and isinstance(document[0], list):
        return as_read_from(name, document, hints)
    try:
        return _of_document(name, document, hints)
    except InputError as error:
        raise file_error(name, None, str(error)) from None
    except (TypeError, AttributeError, LookupError, ValueError):
        raise file_error(name, None, "this JSON is laid out like no graph that is known") from None


def read_json_lines(name: str, blocks: Iterator[Block], hints: Hints) -> Graph:
    edges, count = NamedEdges(), 0
    for line, text in data_lines(blocks):
        record = _parsed(name, text.strip().removesuffix(","), line)
        try:
            count += _add_records(edges, [record], hints)
        except InputError as error:
            raise file_error(name, line, str(error)) from None
    if not count:
        raise file_error(name, None, _NO_ENDS)
    return edges.finish(name)


def read_printed(name: str, blocks: Iterator[Block], hints: Hints) -> Graph:
    """A literal, or one on each line. Nothing is evaluated."""
    text = re.sub(r"^\s*\w+\s*=", "", whole_text(name, blocks, _MOST_PRINTED)).strip()
    _check_depth(name, None, text.replace("(", "[").replace(")", "]"))
    rows = re.sub(r"(?<=[])}])[ \t]*\n(?=\s*[(\[{])", ",\n", text)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = ast.literal_eval(f"[{rows}\n]")
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as fault:
        cause = "this seems to be printed by Python, but is no literal. Write one edge a line."
        raise file_error(name, getattr(fault, "lineno", None), cause) from None
    return as_read_from(name, found[0] if len(found) == 1 else found, hints)
