"""Rewrites the rows that the scanner cannot split into cells by itself."""

import re
from collections.abc import Iterator
from itertools import chain

from cliquebench.formats.input import Input
from cliquebench.formats.text import Block

TUPLE = r'\((?>(?:[^()"\n]|\([^()"\n]*+\))*)\)'  # as networkx writes the vertices of a grid
_TUPLE_ENDS = rf"^({TUPLE})[ ,;]({TUPLE})(?:[ ,;]|$)".encode()
_ATTRIBUTES = rb"(?<=[ \t])\{(?:['\"].*)?\}$|(?<=[,;])\{'.*\}$"
_WEIGHT = rb"(?<=[ \t,;])\{(?=['\"]).*?(?<=['\"])%s['\"]: (?:np\.\w+\()?([^,()}]*).*\}$"
_ZERO_REAL_PART = rb"^([ \t]*\d+[ \t]+\d+[ \t]+)[-+]?[0.]+(?:[eE]\S+)?[ \t]+(?=\S)"


def plain_blocks(file: Input) -> Iterator[Block]:
    """Yields the file's blocks with plain cells for tuples, attributes and complex numbers."""
    first = next(file.blocks, Block(b"", 1))
    start, changes = first.text[: 1 << 16], []
    if re.search(_ATTRIBUTES, start, re.MULTILINE):
        weight = _WEIGHT % re.escape((file.weights.wanted or "weight").encode())
        found = re.findall(weight, start, re.MULTILINE)
        if found and (file.weights.least is not None or {b"0", b"0.0"} & {*found}):
            changes += [(weight, rb"\1"), (_ATTRIBUTES, b"NA")]
            file.weights.wanted = None  # the weights are now a column without a name
        changes.append((_ATTRIBUTES, b"{}"))
    if re.search(_TUPLE_ENDS, start, re.MULTILINE):
        changes.append((_TUPLE_ENDS, rb"\1\t\2\t"))
    if re.match(rb"(?i).*matrixmarket.*complex", start):  # an entry is zero only if both parts are
        changes.append((_ZERO_REAL_PART, rb"\1"))
    for text, line in chain([first], file.blocks):
        for pattern, replacement in changes:
            text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
        yield Block(text, line)
