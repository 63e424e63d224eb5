"""Tells a file's format from its first lines. The extension only settles what those leave open."""

import re

from cliquebench.base.errors import file_error
from cliquebench.formats.metis import as_number, matrix_names, metis_layout
from cliquebench.formats.archive import Content
from cliquebench.formats.encoding import wide_encoding
from cliquebench.formats.table.layout import delimiter_of, is_comment, split

_HEAD = 1 << 18
_COMMENTS = r"(?:\s*+[#%][^\n]*+)*+\s*+"
_MARKERS = {
    "html": r"\s*(<\?xml[^>]*>\s*)?<(!doctype\s+html|html|head|body)\b",
    "graphml": r"\s*<(\?xml|!--|!doctype|(\w+:)?graphml)",
    "gml": _COMMENTS + r'(\w++\s++("[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
    "pajek": _COMMENTS + r"\*(vertices|network)\b",
    "dimacs": r"(?:\s*+[c#%][^\n]*+)*+\s*+p[ \t]+\w+[ \t]+\d+[ \t]+\d+",
    "mtx": r"\s*[%#]+\s*matrixmarket",
}
_BY_SUFFIX = {".gml": "gml", ".graphml": "graphml", ".mtx": "mtx", ".nde": "nde", ".clq": "dimacs"}


def detect_format(content: Content) -> str:
    head = content.stream.read(_HEAD)
    content.stream.seek(0)
    text = re.sub(r"\r\n?", "\n", head.decode(wide_encoding(head) or "utf-8-sig", "ignore"))
    for kind, marker in _MARKERS.items():
        if re.match(marker, text, re.IGNORECASE):
            return kind
    if content.suffix in _BY_SUFFIX:
        return _BY_SUFFIX[content.suffix]
    whole = len(head) < _HEAD
    lines = text.rstrip().split("\n") if whole else text.split("\n")[:-1]
    lines = [line for line in lines if not is_comment(line)]
    filled = [line for line in lines[:2000] if line.strip()]
    if len(filled) < 2:
        return "edges"
    if _is_metis(lines[lines.index(filled[0]) :], whole, content.suffix in (".graph", ".metis")):
        return "metis"
    if re.fullmatch(r"\s*\d+\s*\n\s*[01]\s+\d+\s*", "\n".join(filled[:2])):
        return "nde"
    if _is_matrix(filled, whole):
        cause = "this looks like an adjacency matrix. Give --format matrix, or else --format edges."
        raise file_error(content.name, None, cause)
    return "edges"


def _is_metis(lines: list[str], whole: bool, by_name: bool) -> bool:
    """The header must fit the lines, and each edge that is in view must stand at both its ends."""
    rows = [line.split() for line in lines[:2000]]
    if not all(word.isdecimal() and len(word) < 19 for row in rows for word in row):
        return False
    header, *rows = [list(map(int, row)) for row in rows]  # type: ignore[assignment]
    n, widths = int(header[0]), {len(row) for row in rows if row}
    if not (neighbours := metis_layout(list(map(int, header)))):
        return False
    if by_name and len(widths) > 1:
        return True
    arcs = {(v, int(w)) for v, row in enumerate(rows, 1) for w in row[neighbours]}
    fits = len(lines) - 1 <= n and all(
        1 <= w <= n and w != v and (w > len(rows) or (w, v) in arcs) for v, w in arcs
    )
    complete = whole and len(lines) <= 2000
    if complete:
        fits = fits and len(arcs) == 2 * int(header[1])
    regular = len(widths) == 1 and widths != {2} and n * min(widths) == 2 * int(header[1])
    return fits and (by_name or regular or (widths != {2} if complete else len(widths) > 2))


def _is_matrix(lines: list[str], whole: bool) -> bool:
    delimiter = delimiter_of(lines[:50])
    rows = [split(line, delimiter) or [""] for line in lines]
    names, labelled = matrix_names(rows[:50])
    values = [list(map(as_number, row[labelled:])) for row in rows[bool(names) :]]
    width = len(names) if names else max(map(len, values))
    square = len(values) == width if whole and len(lines) < 2000 else len(values) <= width
    if width < 3 or not square or any(None in row for row in values):
        return False
    cells = {(i, j): x for i, row in enumerate(values) for j, x in enumerate(row) if x}
    symmetric = all(j >= len(values) or cells.get((j, i)) == x for (i, j), x in cells.items())
    hollow = not any(i == j for i, j in cells)
    return labelled or symmetric or hollow or set(cells.values()) <= {1}
