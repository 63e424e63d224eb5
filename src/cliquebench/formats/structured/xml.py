"""GraphML, GEXF and XGMML, streamed through expat. Entity declarations are refused, so none can
expand."""

from typing import NoReturn
from xml.parsers import expat

from cliquebench.base import progress
from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.archive import Content
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.text import BLOCK, MAX_DEPTH, MAX_LINE
from cliquebench.graph.csr import Graph

_MOST_PIECES, _LONGEST_PIECE = 200, 1000  # of the text of a node's attribute
# By the root: the path to the graph, and the elements in which its nodes and edges stand.
_DIALECTS = {
    "graphml": (["graphml", "graph"], {"graph"}),
    "gexf": (["gexf", "graph"], {"nodes", "edges"}),
    "graph": (["graph"], {"graph"}),  # XGMML
}


class _Reader:
    def __init__(self, name: str, label: str | None) -> None:
        self.name = name
        self.edges = NamedEdges(label)
        self.keys: dict[str, str] = {}  # attributes' names by their ids
        self.node: str | None = None
        self.attribute: str | None = None  # of that node, whose text is being read
        self.text: list[str] = []
        self.path: list[str] = []
        self.graphs = 0
        self.titles: dict[str, str] = {}
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.add_text
        self.parser.EntityDeclHandler = lambda *_: self.fail("XML entities are not read")

    def fail(self, cause: str) -> NoReturn:
        raise file_error(self.name, self.parser.CurrentLineNumber, cause)

    def add_text(self, text: str) -> None:
        if self.attribute and len(self.text) < _MOST_PIECES:
            self.text.append(text[:_LONGEST_PIECE])

    def end(self, tag: str) -> None:
        if self.path.pop() in ("data", "NodeLabel") and self.node is not None and self.attribute:
            self.edges.names.add(self.node, self.attribute, "".join(self.text))
            self.attribute = None
        elif tag == "node":
            self.node = None

    def note_attribute(self, tag: str, attributes: dict[str, str]) -> None:
        """GraphML has `data`, in which yEd keeps a `NodeLabel`; GEXF `attvalue`; XGMML `att`."""
        given = attributes.get
        if tag == "key" or (tag == "attribute" and given("id") not in self.keys):
            self.keys[given("id", "")] = given("attr.name") or given("title") or given("id", "")
        elif self.node is None:
            return
        elif tag in ("data", "NodeLabel"):
            key = given("key", "label")
            self.attribute, self.text = self.keys.get(key, key), []
        elif tag in ("attvalue", "att"):
            key = given("for") or given("name") or given("id", "")
            self.edges.names.add(self.node, self.keys.get(key, key), given("value", ""))

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.path.append(tag)
        if self.path[0] not in _DIALECTS:
            self.fail(f"this is XML, but its root <{tag}> is not that of GraphML, GEXF or XGMML")
        to_graph, holders = _DIALECTS[self.path[0]]
        self.graphs += self.path == to_graph
        if len(self.path) > MAX_DEPTH:
            self.fail(f"nested over {MAX_DEPTH} deep")
        if self.graphs > 1:
            self.fail("a second graph starts. Save each in a file of its own.")
        self.note_attribute(tag, attributes)
        if holders.isdisjoint(self.path[-2:-1]):
            return
        for key in {"node": ("id",), "edge": ("source", "target")}.get(tag, ()):
            if not attributes.get(key, "").strip():
                self.fail(f"this {tag} has no {key}. Give it one, or delete it.")
        if tag == "node":
            self.node = attributes["id"]
            self.edges.add_vertex(self.node)
            for key, value in attributes.items():
                self.edges.names.add(self.node, key, value)
            if self.path[0] != "graphml":
                self.titles[attributes["id"]] = attributes.get("label", "")
        elif tag == "edge":
            self.edges.add_edge(attributes["source"], attributes["target"])
        elif tag == "hyperedge":
            self.fail("hyperedges are not read")


def read_xml(content: Content, label: str | None = None) -> Graph:
    reader, fed = _Reader(content.name, label), 0
    try:
        while piece := content.stream.read(BLOCK):
            reader.parser.Parse(piece if fed else piece.lstrip(), False)
            fed += len(piece)
            if fed - reader.parser.CurrentByteIndex > MAX_LINE:
                reader.fail(f"an element is longer than {MAX_LINE >> 20} MB")
            progress.report("reading", *content.position())
        reader.parser.Parse(b"", True)
    except InputError:
        raise
    except expat.ExpatError as fault:
        cause = f"broken XML ({expat.ErrorString(fault.code)})"
        raise file_error(content.name, fault.lineno, cause) from None
    except (LookupError, ValueError) as fault:  # an encoding that expat lacks
        raise file_error(content.name, 1, f"cannot be decoded ({fault})") from None
    return reader.edges.finish(content.name, reader.titles)
