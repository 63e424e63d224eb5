"""GraphML, GEXF and XGMML, streamed through expat. Entity declarations are refused, so none can
expand."""

from typing import NoReturn
from xml.parsers import expat

from cliquebench.base import progress
from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.format import Format, starting_with
from cliquebench.formats.input import Input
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
_TITLES = {"graphml": "GraphML", "gexf": "GEXF", "graph": "XGMML"}


class _Reader:
    def __init__(self, file: Input) -> None:
        self.file, self.name, self.weights = file, file.name, file.weights
        self.edges = NamedEdges(file, file.hints.label)
        self.edge: dict[str, str] | None = None  # the attributes of the one that is being read
        self.defaults: dict[str, str] = {}  # of an edge's attributes
        self.key = ""  # the name of the last attribute that was declared for edges
        self.prefix = ""  # of the ids in `keys`
        self.keys: dict[str, str] = {}  # attributes' names by their ids
        self.node: str | None = None
        self.attribute: str | None = None  # of that node or edge, whose text is being read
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
        tag = self.path.pop()
        if tag in ("data", "NodeLabel", "default") and self.attribute:
            self.set_attribute(self.attribute, "".join(self.text))
            self.attribute = None
        elif tag == "node":
            self.node = None
        elif tag == "edge" and self.edge is not None:
            ends, self.edge = self.edge, None
            source, target = ends.pop("<source"), ends.pop("<target")
            weight = self.weights.among(self.defaults | ends)
            self.edges.add_edge(source, target, weight, self.parser.CurrentLineNumber)

    def set_attribute(self, name: str, value: str) -> None:
        if self.edge is not None:
            self.edge[name] = value
        elif self.node is not None:
            self.edges.names.add(self.node, name, value)
        else:
            self.defaults[name] = value

    def note_attribute(self, tag: str, attributes: dict[str, str]) -> None:
        """Handles an element that declares an attribute or gives its value.

        Values stand in `data` in GraphML, where yEd adds a `NodeLabel`, in `attvalue` in GEXF, and
        in `att` in XGMML.
        """
        given = attributes.get
        if tag == "attributes":  # GEXF counts those of edges and those of nodes apart
            self.prefix = "edge " if given("class") == "edge" else ""
        elif tag in ("key", "attribute"):
            name = given("attr.name") or given("title") or given("id", "")
            self.keys.setdefault(self.prefix + given("id", ""), name)
            self.key = name if self.prefix or given("for") in ("edge", "all") else ""
        elif tag == "default":
            self.attribute, self.text = self.key, []
        elif self.node is None and self.edge is None:
            return
        elif tag in ("data", "NodeLabel"):
            key = given("key", "label")
            self.attribute, self.text = self.keys.get(key, key), []
        elif tag in ("attvalue", "att"):
            key = given("for") or given("name") or given("id", "")
            own = self.keys.get(f"edge {key}") if self.edge is not None else None
            self.set_attribute(own or self.keys.get(key, key), given("value", ""))

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.path.append(tag)
        if self.path[0] not in _DIALECTS:
            self.fail(f"this is XML, but its root <{tag}> is not that of GraphML, GEXF or XGMML")
        self.file.kind = _TITLES[self.path[0]]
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
            if self.path[0] == "gexf":  # in GEXF, the default weight is 1
                self.defaults.setdefault("weight", "1")
            others = {
                key: attributes[key] for key in attributes.keys() - {"source", "target", "id"}
            }
            self.edge = {"<source": attributes["source"], "<target": attributes["target"], **others}
        elif tag == "hyperedge":
            self.fail("hyperedges are not read")


def read_xml(file: Input) -> Graph:
    content, reader, fed = file.opened, _Reader(file), 0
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
    return reader.edges.finish(reader.titles)


FORMATS = [
    Format(
        "graphml",
        "GraphML, GEXF or XGMML",
        read_xml,
        turn=20,
        marked=starting_with(r"\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|graph[\s>]))"),
        own_suffixes=(".graphml",),
        other_names=("gexf", "xgmml"),
        has_labels=True,
    ),
]
