"""What a user may say about a file, to overrule what would be detected."""

from collections.abc import Sequence
from typing import NamedTuple

from cliquebench.base.errors import InputError, unknown_name

STANDARD_INPUT = "-"
LAYOUTS = ("edges", "bipartite", "adjlist", "edge-index", "matrix", "biadjacency")  # objects too
_RECORDS = ("json", "jsonl", "printed", "parquet", "npy", "npz")
FORMATS = (
    *LAYOUTS,
    *_RECORDS,
    *("mtx", "dimacs", "metis", "pajek", "nde", "gml", "graphml", "gdf", "tgf", "sif", "graph6"),
    *("multiline-adjlist", "lad", "lgl", "ligra", "tve"),
)
_OTHER_NAMES = {
    **dict.fromkeys(("edgelist", "csv", "tsv", "snap", "konect"), "edges"),
    **dict.fromkeys(("gexf", "xgmml"), "graphml"),
    "pace": "dimacs",
    "sparse6": "graph6",
}


class Hints(NamedTuple):
    format: str | None = None
    columns: tuple[str, str] | None = None  # by name, or by number from 1
    label: str | None = None  # the nodes' attribute that names them


def checked_hints(format: str | None, columns: str | Sequence[object] | None) -> Hints:
    format = format and _OTHER_NAMES.get(format.lower(), format.lower())
    if format and format not in FORMATS:
        raise unknown_name("format", format, FORMATS)
    if not columns:
        return Hints(format)
    names = [
        str(name).strip() for name in (columns.split(",") if isinstance(columns, str) else columns)
    ]
    if len(set(names)) != 2 or len(names) != 2:
        raise InputError(
            f"columns must name two, like source,target or 2,3; not '{','.join(names)}'"
        )
    if format not in (None, "edges", "bipartite", *_RECORDS):
        raise InputError(f"columns are for edge lists, not for the format {format}")
    return Hints(format, (names[0], names[1]))
