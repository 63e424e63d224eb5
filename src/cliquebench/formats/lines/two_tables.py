"""A table of vertices above one of edges: GDF and TGF."""

import csv
import re

from cliquebench.base.errors import file_error
from cliquebench.formats.format import COMMENTS, Format, Head, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.text import data_lines, numbered_lines
from cliquebench.graph.csr import Graph

_TGF_BORDER = re.compile(r"^#[ \t]*$", re.MULTILINE)


def _gdf_cells(name: str, line: int, text: str) -> list[str]:
    quote = "'" if re.search(r"(^|,)\s*'", text) else '"'
    try:
        return [
            cell.strip()
            for cell in next(csv.reader([text], quotechar=quote, skipinitialspace=True))
        ]
    except csv.Error as fault:
        raise file_error(name, line, f"not a line of GDF ({fault})") from None


def read_gdf(file: Input) -> Graph:
    edges, titles, section = NamedEdges(file), {}, ""
    places: list[int] = []
    names: list[str] = []
    for line, text in data_lines(file.blocks):
        if found := re.match(r"\s*(node|edge)def\s*>(.*)", text, re.IGNORECASE):
            section = found[1].lower()
            names = [cell.strip().partition(" ")[0].lower() for cell in found[2].split(",")]
            wanted = ("name", "label") if section == "node" else ("node1", "node2")
            usual = (0, len(names)) if section == "node" else (0, 1)
            places = [
                names.index(n) if n in names else i for n, i in zip(wanted, usual, strict=True)
            ]
            continue
        cells = _gdf_cells(file.name, line, text)
        one, two = (cells[i] if i < len(cells) else "" for i in places or (0, 0))
        if not section or not one or (section == "edge" and not two):
            wanted_here = {"": "`nodedef>`", "node": "a vertex's name", "edge": "two ends"}[section]
            raise file.error(line, f"GDF wants {wanted_here} here")
        if section == "node":
            edges.add_vertex(one)
            titles[one] = two
        else:
            edges.add_edge(
                one, two, file.weights.among(dict(zip(names, cells, strict=False))), line
            )
    return edges.finish(titles)


def is_tgf(head: Head) -> bool:
    """Tells whether the file is TGF: distinct vertices, a line `#`, and edges between them."""
    above, *below = _TGF_BORDER.split("\n".join([*head.every_line, ""]), maxsplit=1)
    ids = [line.split()[0] for line in above.splitlines() if line.strip()]
    rows = [line.split()[:2] for line in "".join(below).split("\n", 200)[:-1] if line.strip()]
    known = set(ids)
    if not rows or len(known) != len(ids) or any(each.startswith(("#", "%")) for each in ids[:9]):
        return False
    return all(len(row) == 2 and known.issuperset(row) for row in rows)


def read_tgf(file: Input) -> Graph:
    edges, titles, in_edges = NamedEdges(file), {}, False
    for line, text in numbered_lines(file.blocks):
        words = text.split()
        if words[:1] == ["#"]:
            in_edges = True
        elif words and not in_edges:
            edges.add_vertex(words[0])
            titles[words[0]] = " ".join(words[1:])
        elif len(words) == 1:
            raise file.error(line, "an edge needs two ends")
        elif words:
            edges.add_edge(words[0], words[1])
    if not in_edges:
        raise file.error(None, "TGF needs a line `#` between its vertices and its edges")
    return edges.finish(titles)


FORMATS = [
    Format("gdf", "GDF", read_gdf, turn=26, marked=starting_with(COMMENTS + r"(node|edge)def\s*>")),
    Format("tgf", "TGF", read_tgf, turn=41, fits=is_tgf, suffixes=(".tgf",)),
]
