"""graph6 and sparse6, decoded by networkx."""

import re
from itertools import islice

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.format import Format, Head
from cliquebench.formats.input import Input
from cliquebench.formats.text import numbered_lines
from cliquebench.graph.building.build import from_chunks
from cliquebench.graph.csr import Graph

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_MOST_LONE_VERTICES = 1 << 20  # networkx would allocate all that the header names


def _vertices(size: str) -> int:
    digits = size[2:] if len(size) == 8 else size[1:] if len(size) == 4 else size
    return sum((ord(sign) - 63) << 6 * place for place, sign in enumerate(reversed(digits)))


def is_graph6(head: Head) -> bool:
    if not head.every_line:  # its one line is longer than the head
        return bool(re.fullmatch(r"(>>\w+6<<)?:?[?-~]+", head.text))
    return bool(head.lines) and all(map(_is_code, head.lines[:9]))


def _is_code(line: str) -> bool:
    if not (found := _CODE.fullmatch(line.strip())):
        return False
    n = _vertices(found[2])
    return bool(found[1]) or len(found[3]) == -(-n * (n - 1) // 12) > 0


def read_graph6(file: Input) -> Graph:
    import networkx as nx

    lines = list(
        islice(((n, text.strip()) for n, text in numbered_lines(file.blocks) if text.strip()), 2)
    )
    if len(lines) > 1:
        raise file.error(lines[1][0], "a second graph starts. Save each line as a file.")
    if not lines or not (found := _CODE.fullmatch(lines[0][1])):
        raise file.error(1, "this is neither graph6 nor sparse6")
    n, code = _vertices(found[2]), "".join(found.groups()).encode()
    if n > _MOST_LONE_VERTICES + 12 * len(code):
        raise file_error(
            file.name, 1, f"this promises {n:,} vertices, which so short a line cannot join"
        )
    try:
        decoded = nx.from_sparse6_bytes(code) if found[1] else nx.from_graph6_bytes(code)
    except nx.NetworkXError as fault:
        raise file.error(1, f"the graph6 is damaged or cut off ({fault})") from None
    return from_chunks([np.array(list(decoded.edges()), np.int64).reshape(-1, 2)], file.name, n)


FORMATS = [
    Format(
        "graph6",
        "graph6 or sparse6",
        read_graph6,
        turn=40,
        fits=is_graph6,
        suffixes=(".g6", ".s6"),
        other_names=("sparse6",),
    ),
]
