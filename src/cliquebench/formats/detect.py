"""Tells a file's format from its first lines. The extension only settles what those leave open.

What is none of these is a table, which must then pass for an edge list: see `table/`.
"""

import json
import re

from cliquebench.base.errors import NotTheFile, file_error
from cliquebench.formats.archive import Content
from cliquebench.formats.encoding import wide_encoding
from cliquebench.formats.lines import adjacency
from cliquebench.formats.lines.dimacs import is_binary_dimacs
from cliquebench.formats.lines.graph6 import is_graph6
from cliquebench.formats.lines.matrix import is_matrix
from cliquebench.formats.lines.metis import is_metis
from cliquebench.formats.lines.nde import is_nde
from cliquebench.formats.lines.sif import is_sif
from cliquebench.formats.lines.two_tables import is_tgf
from cliquebench.formats.table.cells import is_comment

_HEAD = 1 << 18
_LINES = 2000
_COMMENTS = r"(?:\s*+[#%][^\n]*+)*+\s*+"
_MAGIC = {b"\x93NUMPY": "npy", b"PK\x03\x04": "npz", b"PAR1\x15": "parquet"}
_AS_EDGES = "Save its edges as CSV."
_NOT_READ = {
    rb"\x80[\x02-\x05]": "a pickle, which is never opened as it could run code. Load it in Python, "
    "and pass the graph to cliquebench.load.",
    rb"\xd0\xcf\x11\xe0": "a workbook. Save the sheet of edges as CSV.",
    rb"SQLite format 3\0": f"an SQLite database. {_AS_EDGES}",
    rb"MATLAB \d\.\d MAT": "a MATLAB file. Save its matrix with scipy.io.mmwrite.",
    rb"\x89HDF": f"an HDF5 file. {_AS_EDGES}",
    rb"ARROW1\0": "a Feather file. Save it as Parquet or CSV.",
    rb"RD[AX][23]\n|X\n\0\0": f"an object of R. {_AS_EDGES}",
    rb"\xe2\x9b\xbe gt": "graph-tool's binary format. Save it as GraphML.",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or rar archive. Unpack it.",
    rb"%PDF-\d": "a PDF, not a graph.",
    rb"version https://git-lfs": "a pointer of Git LFS. Fetch the file with `git lfs pull`.",
}
_PAGE = r"\s*(<\?xml[^>]*>\s*)?<(!doctype\s+html|html|head|body)\b"
_TEXT_NOT_READ = {
    r"\s*```": "a block of Markdown. Delete the lines that start with ```.",
    r"(?:\s*+(?://|#)[^\n]*+)++\s*+(\[\s*)?\{\s*\"": "JSON below a comment. Delete the comment.",
    r"(?:\s*+(?://|#)[^\n]*+|\s*+/\*(?s:.*?)\*/)*+"
    r"\s*+(strict\s+)?(di)?graph(\s+(\w+|\"[^\"]*\"))?\s*\{(?!\})": (
        "Graphviz's DOT. Convert it with Graphviz: gv2gml FILE -o FILE.gml"
    ),
    r"\s*dl[\s,]+(n[rcm]?\s*=?\s*\d+[\s,]|format\s*=)(?s:.*?)\bdata\s*:": (
        "UCINET's DL. Export it from UCINET as Pajek, or in Python: "
        "cliquebench.load(igraph.Graph.Read_DL(FILE))"
    ),
}
_MARKERS = {
    "graphml": r"\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|graph[\s>]))",
    "gml": _COMMENTS + r'(\w++\s++("[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
    "pajek": _COMMENTS + r"(\*network\b|(?:[^\n]*+\n){0,20}?[ \t]*\*vertices\b)",
    "dimacs": r"(?:\s*+[c#%][^\n]*+)*+\s*+p[ \t]+"
    r"(\w+[ \t]+\d+[ \t]+\d+|\d+[ \t]+\d+(?=\s+(c[^\n]*\s+)*[en][ \t]))",
    "mtx-array": r"\s*[%#]+\s*matrixmarket\s+matrix\s+array",
    "mtx": r"\s*[%#]+\s*matrixmarket",
    "gdf": _COMMENTS + r"(node|edge)def\s*>",
    "ligra": r"\s*(weighted)?adjacencygraph\s",
    "tve": _COMMENTS
    + r"(t[ \t]+[#\d][^\n]*+\s++v[ \t]+\d|(v[ \t]+\d[^\n]*+\s++){2,}+e[ \t]+\d+[ \t]+\d)",
}
_BY_SUFFIX = {
    **{f".{name}": name for name in ("gml", "graphml", "mtx", "nde")},
    ".clq": "dimacs",
}
_BY_SUFFIX_IF_OPEN = {
    **{f".{name}": name for name in ("sif", "adjlist", "lgl", "tgf")},
    ".g6": "graph6",
    ".s6": "graph6",
    ".parquet": "parquet",
}


def _head(content: Content) -> tuple[bytes, str]:
    head = content.stream.read(_HEAD)
    content.stream.seek(0)
    return head, re.sub(r"\r\n?", "\n", head.decode(wide_encoding(head) or "utf-8-sig", "ignore"))


def marked_format(content: Content) -> str | None:
    """That of a file which says what it is."""
    head, text = _head(content)
    if kind := next((kind for magic, kind in _MAGIC.items() if head.startswith(magic)), None):
        return kind
    if is_binary_dimacs(head):
        return "dimacs-binary"
    marked = (kind for kind, marker in _MARKERS.items() if re.match(marker, text, re.IGNORECASE))
    return next(marked, None) or _by_brackets(text)


def detect_format(content: Content) -> str:
    head, text = _head(content)
    for magic, what in _NOT_READ.items():
        if re.match(magic, head):
            raise file_error(content.name, None, f"this is {what}")
    if re.match(_PAGE, text, re.IGNORECASE):
        raise NotTheFile(f"{content.name}, line 1: this is a web page, not a graph")
    for marker, what in _TEXT_NOT_READ.items():
        if re.match(marker, text, re.IGNORECASE):
            raise file_error(content.name, 1, f"this is {what}")
    return (
        marked_format(content)
        or _BY_SUFFIX.get(content.suffix)
        or _by_lines(content, text, len(head) < _HEAD)
        or _BY_SUFFIX_IF_OPEN.get(content.suffix, "edges")
    )


def _by_brackets(text: str) -> str | None:
    """A label may start with a bracket too, so the start must be that of a list or a record."""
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


def _by_lines(content: Content, text: str, whole: bool) -> str | None:
    every = text.rstrip().split("\n") if whole else text.split("\n")[:-1]
    lines = [line for line in every if not is_comment(line)]
    filled = [line for line in lines[:_LINES] if line.strip()]
    complete = whole and len(lines) <= _LINES
    if not every:
        is_one_word = re.fullmatch(r"(>>\w+6<<)?:?[?-~]+", text)
        return "graph6" if is_one_word else None
    if filled and all(map(is_graph6, filled[:9])):
        return "graph6"
    if is_tgf("\n".join([*every, ""])):
        return "tgf"
    if filled and adjacency.is_lgl([line for line in every[:_LINES] if line.strip()]):
        return "lgl"
    if len(filled) < 2:
        return None
    by_name = content.suffix in (".graph", ".metis")
    if is_metis(lines[lines.index(filled[0]) :], whole, by_name):
        return "metis"
    if is_matrix(filled, whole):
        cause = "this looks like an adjacency matrix. Give --format matrix, or else --format edges."
        raise file_error(content.name, None, cause)
    tests = {
        "nde": lambda: is_nde(filled, complete),
        "lad": lambda: adjacency.is_lad(filled, complete),
        "multiline-adjlist": lambda: adjacency.is_multiline(filled),
        "sif": lambda: is_sif(filled),
        "adjlist": lambda: adjacency.is_adjacency_list(filled, complete),
    }
    return next((kind for kind, fits in tests.items() if fits()), None)
