"""The arguments and options that several commands share."""

import functools
import inspect
import logging
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from cliquebench.cli.console import say, showing_progress

if TYPE_CHECKING:
    from cliquebench.datasets.store import Store
    from cliquebench.graph.csr import Graph

_SOURCES, _LIMITS = "Graphs", "Limits"

GraphName = Annotated[
    str,
    Argument(
        metavar="GRAPH",
        help="The graph: a file, - for standard input, a name in the catalog, or a generator "
        "such as gnp:n=150:p=0.1.",
    ),
]
K = Annotated[int, Option("-k", help="The number of vertices in each clique.")]
OptionalK = Annotated[int | None, Option("-k", help="The number of vertices in each clique.")]
Tau = Annotated[int, Option("--tau", help="How many vertices of each clique the cover must hold.")]
Algo = Annotated[
    str | None,
    Option(
        "--algo",
        metavar="NAME:OPTION=VALUE",
        help="Use this algorithm in place of `best`. `cliquebench algorithms` lists them all.",
    ),
]
Threads = Annotated[
    int | None, Option("--threads", help="Use this many threads. By default, all cores are used.")
]
Seed = Annotated[
    int, Option("--seed", help="Set the seed for algorithms that make random choices.")
]
Output = Annotated[
    Path | None,
    Option("-o", "--output", help="Write the answer to this file. Give - for standard output."),
]
Json = Annotated[bool, Option("--json", help="Print JSON, and nothing else, on standard output.")]
NoVerify = Annotated[
    bool, Option("--no-verify", help="Skip the check of the answer. The record says so.")
]
TimeLimit = Annotated[
    str | None,
    Option(
        "--time-limit",
        help="Stop a run that takes longer than this, such as 90s or 2h.",
        rich_help_panel=_LIMITS,
    ),
]
MemoryLimit = Annotated[
    str | None,
    Option(
        "--memory-limit",
        help="Stop a run that needs more memory than this, such as 500M or 4G.",
        rich_help_panel=_LIMITS,
    ),
]
Dir = Annotated[Path, Option("--dir", help="The folder that holds datasets/ and results/.")]
Mirror = Annotated[
    Path | None,
    Option(
        "--mirror",
        help="Look for graphs in this folder before downloading them.",
        rich_help_panel=_SOURCES,
    ),
]
Offline = Annotated[
    bool, Option("--offline", help="Do not use the network.", rich_help_panel=_SOURCES)
]
Format = Annotated[
    str | None,
    Option(
        "--format",
        help="Read graph files in this format, and do not detect it; see docs/graphs.md.",
        rich_help_panel=_SOURCES,
    ),
]
Columns = Annotated[
    str | None,
    Option(
        "--columns",
        help="Read the two ends of each edge from these columns, such as from,to or 2,3.",
        rich_help_panel=_SOURCES,
    ),
]
Label = Annotated[
    str | None,
    Option(
        "--label",
        help="Name the vertices by this attribute, in formats such as GraphML.",
        rich_help_panel=_SOURCES,
    ),
]
MinWeight = Annotated[
    float | None,
    Option(
        "--min-weight",
        metavar="W",
        help="Leave out the edges whose weight is less than W.",
        rich_help_panel=_SOURCES,
    ),
]
Weight = Annotated[
    str | None,
    Option(
        "--weight",
        metavar="COLUMN",
        help="Read the weights for --min-weight from this column or attribute.",
        rich_help_panel=_SOURCES,
    ),
]
OutputFormat = Annotated[
    str | None,
    Option(
        "--output-format",
        metavar="FORMAT",
        help="Write the answer as tsv (the default), csv, table, json or graphml.",
    ),
]
SizeOrOmega = Annotated[
    str | None,
    Option(
        "-k",
        metavar="K",
        help="The number of vertices in each clique, or omega for the largest cliques.",
    ),
]
Maximal = Annotated[
    bool,
    Option(
        "--maximal",
        help="Find the maximal cliques, to which no vertex can be added. With -k, find only "
        "those of at least K vertices.",
    ),
]
Plugins = Annotated[
    list[Path] | None,
    Option(
        "--plugin",
        help="Load your own algorithms from this Python file. You can repeat this option.",
    ),
]
Authors = Annotated[
    list[str] | None,
    Option(
        "--authors",
        metavar="NAME=PATH",
        help="Use the program of a paper's authors that is at PATH; see docs/authors.md.",
    ),
]
ConfigFile = Annotated[
    Path | None,
    Option("--config", help="Read settings from this YAML file. They override the defaults."),
]


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Offers each field of a parameter that is a dataclass as an option of its own."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {n: p.annotation for n, p in own.items() if is_dataclass(p.annotation)}
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}

    @functools.wraps(command)
    def grouped(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{field: given.pop(field) for field in members[name]})
        command(**given)

    flat = [each for name in own for each in members.get(name, {name: own[name]}).values()]
    signature = inspect.Signature([each.replace(kind=each.KEYWORD_ONLY) for each in flat])
    grouped.__signature__ = signature  # type: ignore[attr-defined]
    grouped.__annotations__ = {each.name: each.annotation for each in flat}
    return grouped


@dataclass(frozen=True)
class Sources:
    """Where graphs and the user's algorithms come from."""

    folder: Dir = Path()
    mirror: Mirror = None
    offline: Offline = False
    config: ConfigFile = None
    plugins: Plugins = None
    file_format: Format = None
    columns: Columns = None
    label: Label = None
    authors: Authors = None
    min_weight: MinWeight = None
    weight: Weight = None

    def authors_paths(self) -> dict[str, str]:
        if not self.authors:
            return {}
        from cliquebench.harness.extensions.authors_programs import parse_authors

        return parse_authors(self.authors)

    def files(self, store: "Store", graph: str) -> list[Path | None]:
        """Returns the files that a run on this graph may read."""
        from cliquebench.harness.extensions.plugins import loaded_files

        return [*store.files_of(graph), self.config, *loaded_files()]

    def open(self) -> "Store":
        """Registers the user's algorithms, and returns the store from which graphs are loaded.

        The code for configs is imported only if a config is given.
        """
        from cliquebench.datasets.store import Store
        from cliquebench.formats.hints import checked_hints

        store = Store(self.folder / "datasets")
        if self.plugins:
            from cliquebench.harness.extensions.plugins import load_plugins

            load_plugins(self.plugins)
        if authors := self.authors_paths():
            from cliquebench.harness.extensions.authors_programs import load_authors

            load_authors(authors)
        if self.config:
            from cliquebench.cli.launching.launch import prepare

            flags = {"slurm": {"enabled": False}, "authors": authors, "min_weight": self.min_weight}
            store = prepare(self.folder, self.config, flags).store
        given = store.hints  # by the config
        layout = (self.file_format, self.columns) if self.file_format or self.columns else given[:2]
        least = given.min_weight if self.min_weight is None else self.min_weight
        store.hints = checked_hints(
            layout[0], layout[1], self.label, least, self.weight or given.weight
        )
        store.mirror = self.mirror or store.mirror
        store.offline = self.offline or store.offline
        return store


@dataclass(frozen=True)
class Solving:
    """How one run is made, and where its answer goes."""

    algo: Algo = None
    threads: Threads = None
    seed: Seed = 0
    output: Output = None
    as_json: Json = False
    time_limit: TimeLimit = None
    memory_limit: MemoryLimit = None
    no_verify: NoVerify = False


def load_graph(store: "Store", name: str) -> "Graph":
    with showing_progress():
        graph = store.load(name)
    say(graph.summary)
    for note in graph.cleaning.notes:
        logging.getLogger("cliquebench").warning("%s: %s", graph.name, note)
    return graph
