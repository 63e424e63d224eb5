"""Detects a file's format, and explains the refusal if it is a kind of file that we do not read."""

import re

from cliquebench.base.errors import NotTheFile
from cliquebench.formats.format import Format, Head
from cliquebench.formats.input import Input
from cliquebench.formats.registry import all_formats, find_format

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
    r"(?>(?:\s*+(?://|#)[^\n]*+)+)\s*+(\[\s*)?\{\s*\"": "JSON below a comment. Delete the comment.",
    r"(?>(?:\s*+(?://|#)[^\n]*+|\s*+/\*(?s:.*?)\*/)*)"
    r"\s*+(strict\s+)?(di)?graph(\s+(\w+|\"[^\"]*\"))?\s*\{(?!\})": (
        "Graphviz's DOT. Convert it with Graphviz: gv2gml FILE -o FILE.gml"
    ),
    r"\s*dl[\s,]+(n[rcm]?\s*=?\s*\d+[\s,]|format\s*=)(?s:.*?)\bdata\s*:": (
        "UCINET's DL. Export it from UCINET as Pajek, or in Python: "
        "cliquebench.load(igraph.Graph.Read_DL(FILE))"
    ),
}


def choose_format(file: Input) -> Format:
    """Returns the format, and leaves in the file's hints only what is meant for its reader."""
    head, hints = Head(file.opened), file.hints
    marked = next((each for each in all_formats() if each.marked(head)), None)
    if not (hints.format or hints.columns):
        _refuse_foreign(file, head)
        return marked or _by_suffix_and_lines(file, head)
    wanted = find_format(hints.format or "edges")
    if marked and not hints.format and not marked.has_columns:
        file.notes.append(f"--columns was not used, as this is {marked.title} and has no columns")
        file.hints = hints._replace(columns=None)
        return marked
    if marked and marked.name == "printed" and hints.format == "edges":
        return wanted  # its labels may just start with a bracket
    if marked and marked.holds_layouts and wanted.is_layout:
        return marked
    file.hints = hints if wanted.is_layout else hints._replace(format=None)
    return marked if marked and marked.form_of == wanted.name else wanted


def _refuse_foreign(file: Input, head: Head) -> None:
    for magic, what in _NOT_READ.items():
        if re.match(magic, head.bytes):
            raise file.error(None, f"this is {what}")
    if re.match(_PAGE, head.text, re.IGNORECASE):
        raise NotTheFile(f"{file.name}, line 1: this is a web page, not a graph")
    for marker, what in _TEXT_NOT_READ.items():
        if re.match(marker, head.text, re.IGNORECASE):
            raise file.error(1, f"this is {what}")


def _by_suffix_and_lines(file: Input, head: Head) -> Format:
    formats = all_formats()
    found = next((each for each in formats if head.suffix in each.own_suffixes), None)
    found = found or next((each for each in formats if each.fits(head)), None)
    if found and found.is_never_guessed:
        flags = f"Give --format {found.name}, or else --format edges."
        raise file.error(None, f"this looks like {found.title}. {flags}")
    by_suffix = (each for each in formats if head.suffix in each.suffixes)
    return found or next(by_suffix, find_format("edges"))
