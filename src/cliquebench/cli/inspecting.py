"""The commands that describe graphs, the catalog and the algorithms."""

import json
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from cliquebench.base.errors import InputError, unknown_name
from cliquebench.base.specs import Option, show
from cliquebench.base.version import VERSION
from cliquebench.cli import options as o
from cliquebench.cli.console import FAILED, print_table, say, showing_progress

_FACTS = {
    "n": "vertices with an edge",
    "m": "edges",
    "max_degree": "largest degree",
    "degeneracy": "degeneracy",
    "omega": "largest clique",
    "n_in_file": "vertices in the source",
    "edges_read": "edges in the source",
    "self_loops": "dropped: self-loops",
    "duplicates": "dropped: repeated or reversed edges",
    "isolated_vertices": "dropped: vertices without an edge",
}

datasets = typer.Typer(invoke_without_command=True)


@o.with_groups
def info(
    *,
    graph: o.GraphName,
    omega: Annotated[
        bool, typer.Option("--omega", help="Also find the largest clique's size.")
    ] = False,
    as_json: o.Json = False,
    sources: o.Sources,
) -> None:
    """Show a graph's size and degeneracy, and what was dropped when it was read."""
    from cliquebench.graph.facts import cleaning_facts, structure_facts

    loaded = o.load_graph(sources.open(), graph)
    facts = {**structure_facts(loaded), **cleaning_facts(loaded)}
    if omega:
        from cliquebench.base.machine import available_cores
        from cliquebench.problems.listing.exact.largest import clique_number

        with showing_progress():
            facts["omega"] = clique_number(loaded, available_cores())
    if as_json:
        print(json.dumps({"graph": loaded.name, **facts}))
    else:
        rows = [[meaning, f"{facts[name]:,}"] for name, meaning in _FACTS.items() if name in facts]
        print_table([loaded.name, ""], rows, right=(1,))


@datasets.callback()
def list_datasets(context: typer.Context, folder: o.Dir = Path(), mirror: o.Mirror = None) -> None:
    """List the papers' graphs, and show which of them are on this machine."""
    if context.invoked_subcommand:
        if folder != Path() or mirror:
            raise InputError(f"write the options after `{context.invoked_subcommand}`")
        return
    store = o.Sources(folder, mirror, offline=True).open()
    rows = [
        [
            name,
            " ".join(entry.printed),
            f"{entry.expected_edges:,}",
            "yes" if store.is_at_hand(name) else "",
            entry.urls[0] if entry.urls else "none known",
        ]
        for name, entry in store.catalog.items()
    ]
    print_table(["Name", "Papers", "Edges", "At hand", "Address"], rows, right=(2,))


@datasets.command()
def get(
    names: Annotated[
        list[str],
        typer.Argument(
            metavar="NAME...", help="The graphs to get, as `cliquebench datasets` names them."
        ),
    ],
    folder: o.Dir = Path(),
    mirror: o.Mirror = None,
    offline: o.Offline = False,
    config: o.ConfigFile = None,
) -> None:
    """Download graphs, check their size, and cache them."""
    from cliquebench.datasets.store import Unavailable

    store, missing = o.Sources(folder, mirror, offline, config).open(), 0
    for name in names:
        if name not in store.catalog:
            raise unknown_name("graph", name, store.catalog)
    for name in names:
        try:
            graph = o.load_graph(store, name)
            print(f"{name}: {graph.n:,} vertices, {graph.m:,} edges")
        except Unavailable as error:
            say(f"Error: {error}")
            missing += 1
    if missing:
        raise typer.Exit(FAILED)


@datasets.command()
def check(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="NAME...", help="The graphs to check. By default, all are checked."),
    ] = None,
    folder: o.Dir = Path(),
    offline: o.Offline = False,
    config: o.ConfigFile = None,
) -> None:
    """Check that the graphs' addresses answer, and show the files' sizes. Nothing is downloaded."""
    from cliquebench.datasets.checking import check_addresses

    store = o.Sources(folder, offline=offline, config=config).open()
    for name in names or ():
        if name not in store.catalog:
            raise unknown_name("graph", name, store.catalog)
    with showing_progress():
        answers = list(check_addresses(store, dict.fromkeys(names or store.catalog)))
    rows = [[a.name, a.said, "" if a.size is None else f"{a.size:,}", a.url] for a in answers]
    print_table(["Name", "Answer", "Bytes", "Address"], rows, right=(2,))
    if store.offline:
        return
    wanted, found = {a.name for a in answers if a.url}, {a.name for a in answers if a.ok}
    print(f"{len(found)} of {len(wanted)} graphs with an address answer", end=" ")
    print(f"(cliquebench {VERSION}, {date.today()}).")
    if found != wanted:
        raise typer.Exit(FAILED)


def algorithms(
    config: o.ConfigFile = None, plugins: o.Plugins = None, authors: o.Authors = None
) -> None:
    """List the algorithms of each problem, with their options."""
    from cliquebench.problems.lookup import PROBLEMS, algorithms_of, load_entry_points

    o.Sources(offline=True, config=config, plugins=plugins, authors=authors).open()
    load_entry_points()
    rows = [
        [problem, name, entry.summary, "\n".join(map(_spelled, entry.options.items()))]
        for problem in PROBLEMS
        for name, entry in sorted(algorithms_of(problem).items())
    ]
    print_table(["Problem", "Name", "Method", "Options (default first)"], rows)


def compile_kernels() -> None:
    """Compile every kernel now, such as for a container image or before jobs on a cluster."""
    from cliquebench.harness.running.warming import compile_all

    say("Compiling all kernels that are not yet in the cache. That can take some minutes.")
    compile_all()
    print("All kernels are compiled.")


def _spelled(item: tuple[str, Option]) -> str:
    name, option = item
    choices = (True, False) if isinstance(option.default, bool) else option.choices
    default = "auto" if option.default is None else option.default
    return f"{name}={'|'.join(dict.fromkeys(map(show, (default, *choices))))}"
