"""The arguments and options that several commands share."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from cliquebench.cli.console import showing_progress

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
Plugins = Annotated[
    list[Path] | None, Option("--plugin", help="A Python file that registers algorithms.")
]
ConfigFile = Annotated[
    Path | None, Option("--config", help="A YAML file to lay over the default config.")
]


def open_store(
    folder: Path, mirror: Path | None, offline: bool, config: Path | None = None,
    plugins: list[Path] | None = None, file_format: str | None = None, columns: str | None = None,
) -> "Store":  # fmt: skip
    """Also registers the user's algorithms. Without a config, none of its machinery is loaded."""
    from cliquebench.datasets.store import Store
    from cliquebench.formats.hints import checked_hints

    store = Store(folder / "datasets")
    if plugins:
        from cliquebench.harness.extensions.plugins import load_extensions

        load_extensions(plugins, {})
    if config:
        from cliquebench.cli.launch import prepare

        store = prepare(folder, config, {"slurm": {"enabled": False}}).store
    if file_format or columns:
        store.hints = checked_hints(file_format, columns)
    store.mirror = mirror or store.mirror
    store.offline = offline or store.offline
    return store


def load_graph(store: "Store", name: str) -> "Graph":
    with showing_progress():
        graph = store.load(name)
    for note in graph.cleaning.notes:
        logging.getLogger("cliquebench").warning("%s: %s", graph.name, note)
    return graph
