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
        metavar="GRAPH", help="A file or -, a catalog name, or a generator like gnp:n=150:p=0.1."
    ),
]
K = Annotated[int, Option("-k", help="The size of the cliques.")]
OptionalK = Annotated[int | None, Option("-k", help="The size of the cliques.")]
Tau = Annotated[int, Option("--tau", help="How many vertices of each clique the cover must hold.")]
Algo = Annotated[
    str | None,
    Option("--algo", metavar="NAME:OPTION=VALUE", help="See `cliquebench algorithms`."),
]
Threads = Annotated[int | None, Option("--threads", help="All cores if not given.")]
Seed = Annotated[int, Option("--seed", help="For algorithms that draw at random.")]
Output = Annotated[
    Path | None, Option("-o", "--output", help="Write the answer here; - is standard output.")
]
Json = Annotated[bool, Option("--json", help="Print JSON, and nothing else, on standard output.")]
NoVerify = Annotated[
    bool, Option("--no-verify", help="Skip the check of the answer. The record says so.")
]
TimeLimit = Annotated[
    str | None, Option("--time-limit", help="For one run, like 90s.", rich_help_panel=_LIMITS)
]
MemoryLimit = Annotated[
    str | None, Option("--memory-limit", help="For one run, like 4G.", rich_help_panel=_LIMITS)
]
Dir = Annotated[Path, Option("--dir", help="The folder that holds datasets/ and results/.")]
Mirror = Annotated[
    Path | None,
    Option("--mirror", help="A folder to search before the network.", rich_help_panel=_SOURCES),
]
Offline = Annotated[bool, Option("--offline", help="Try no download.", rich_help_panel=_SOURCES)]
Format = Annotated[
    str | None,
    Option("--format", help="Overrules detection; see docs/graphs.md.", rich_help_panel=_SOURCES),
]
Columns = Annotated[
    str | None,
    Option("--columns", help="The two ends, like from,to or 2,3.", rich_help_panel=_SOURCES),
]
Label = Annotated[
    str | None,
    Option("--label", help="The nodes' attribute that names them.", rich_help_panel=_SOURCES),
]
MinWeight = Annotated[
    float | None,
    Option("--min-weight", metavar="W", help="Leave out lighter edges.", rich_help_panel=_SOURCES),
]
Weight = Annotated[
    str | None,
    Option(
        "--weight",
        metavar="COLUMN",
        help="The column or attribute of the weights.",
        rich_help_panel=_SOURCES,
    ),
]
OutputFormat = Annotated[
    str | None,
    Option("--output-format", metavar="FORMAT", help="tsv, csv, table, json or graphml."),
]
SizeOrOmega = Annotated[
    str | None, Option("-k", metavar="K", help="The size of the cliques, or omega for the largest.")
]
Maximal = Annotated[
    bool, Option("--maximal", help="The cliques that no vertex extends, of at least K vertices.")
]
Plugins = Annotated[
    list[Path] | None, Option("--plugin", help="A Python file that registers algorithms.")
]
Authors = Annotated[
    list[str] | None,
    Option("--authors", metavar="NAME=PATH", help="A paper's own program; see docs/authors.md."),
]
ConfigFile = Annotated[
    Path | None, Option("--config", help="A YAML file to lay over the default config.")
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
        """Those that a run on this graph may read."""
        from cliquebench.harness.extensions.plugins import loaded_files

        return [*store.files_of(graph), self.config, *loaded_files()]

    def open(self) -> "Store":
        """Registers the user's algorithms. Without a config, none of its machinery is loaded."""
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
