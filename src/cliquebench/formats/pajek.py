"""Pajek's `.net`: `*Vertices n` with optional names, then edges, arcs or their lists."""

import re
from collections.abc import Iterator
from dataclasses import replace

from cliquebench.base.errors import file_error
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.text import Block, numbered_lines, whole_numbers
from cliquebench.graph.csr import Graph

_VERTEX = re.compile(r'\s*(\d{1,18})(?:\s+(?:"([^"]*)"|(\S+)))?')
_PAIRS, _LISTS = ("*edges", "*arcs"), ("*edgeslist", "*arcslist")


def read_pajek(name: str, blocks: Iterator[Block]) -> Graph:
    edges, titles, section, n = NamedEdges(), {}, "", 0
    for line, text in numbered_lines(blocks):
        words = text.split()
        if not words or words[0].startswith(("%", "#")):
            continue
        if words[0].startswith("*"):
            section = words[0].lower()
            if section == "*matrix":
                raise file_error(name, line, "Pajek's *Matrix is not read. Save it as *Edges.")
            if section == "*vertices" and not n:
                n = sum(whole_numbers(name, line, " ".join(words[1:2])))
            elif section == "*vertices":  # of a partition or vector, which follow the network
                section = "*other"
        elif section == "*vertices" and (vertex := _VERTEX.match(text)):
            edges.add_vertex(key := str(int(vertex[1])))
            titles[key] = vertex[2] or vertex[3] or ""
        elif section in _PAIRS + _LISTS:
            ends = whole_numbers(name, line, text if section in _LISTS else " ".join(words[:2]))
            if (len(ends) < 2 and section in _PAIRS) or not 1 <= min(ends) <= max(ends) <= n:
                raise file_error(name, line, f"an edge needs two of the vertices 1 to {n:,}")
            for end in ends[1:]:
                edges.add_edge(str(ends[0]), str(end))
        elif section in ("", "*vertices"):
            raise file_error(name, line, f"not a line of Pajek: {text[:60]!r}")
    graph = edges.finish(name, titles)
    return replace(graph, cleaning=replace(graph.cleaning, isolated_vertices=max(n - graph.n, 0)))
