"""The commands that solve or verify one problem on one graph."""

import json
from pathlib import Path
from typing import Annotated

import typer

from cliquebench.cli import options as o
from cliquebench.cli.console import FAILED


def count(
    graph: o.GraphName, k: o.OptionalK = None, algo: o.Algo = None, threads: o.Threads = None,
    seed: o.Seed = 0, output: o.Output = None, as_json: o.Json = False,
    time_limit: o.TimeLimit = None, memory_limit: o.MemoryLimit = None, folder: o.Dir = Path(),
    mirror: o.Mirror = None, offline: o.Offline = False, config: o.ConfigFile = None,
    plugins: o.Plugins = None, file_format: o.Format = None, columns: o.Columns = None,
    per_vertex: Annotated[
        bool, typer.Option("--per-vertex", help="Count the cliques through each vertex.")
    ] = False,
) -> None:  # fmt: skip
    """Count the k-cliques exactly. Without -k, for every k."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import counting_spec, make_request

    run = SingleRun(output, as_json, time_limit, memory_limit)
    store = o.open_store(folder, mirror, offline, config, plugins, file_format, columns)
    chosen = make_request("count", counting_spec(algo, per_vertex), k, 1, seed, threads)
    run.count(*chosen, o.load_graph(store, graph))


def list_cliques(
    graph: o.GraphName, k: o.K, algo: o.Algo = None, threads: o.Threads = None,
    seed: o.Seed = 0, output: o.Output = None, as_json: o.Json = False,
    time_limit: o.TimeLimit = None, memory_limit: o.MemoryLimit = None, folder: o.Dir = Path(),
    mirror: o.Mirror = None, offline: o.Offline = False, config: o.ConfigFile = None,
    plugins: o.Plugins = None, file_format: o.Format = None, columns: o.Columns = None,
) -> None:  # fmt: skip
    """List the k-cliques, one a line, as they are found."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import make_listing_request

    run = SingleRun(output, as_json, time_limit, memory_limit)
    store = o.open_store(folder, mirror, offline, config, plugins, file_format, columns)
    chosen = make_listing_request(algo, k, seed, threads)
    run.stream(*chosen, o.load_graph(store, graph))


def cover(
    graph: o.GraphName, k: o.K, tau: o.Tau = 1, algo: o.Algo = None, threads: o.Threads = None,
    seed: o.Seed = 0, output: o.Output = None, as_json: o.Json = False,
    time_limit: o.TimeLimit = None, memory_limit: o.MemoryLimit = None, folder: o.Dir = Path(),
    mirror: o.Mirror = None, offline: o.Offline = False, config: o.ConfigFile = None,
    plugins: o.Plugins = None, file_format: o.Format = None, columns: o.Columns = None,
) -> None:  # fmt: skip
    """Find few vertices, of which every k-clique holds at least tau."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import make_request

    run = SingleRun(output, as_json, time_limit, memory_limit)
    store = o.open_store(folder, mirror, offline, config, plugins, file_format, columns)
    chosen = make_request("cover", algo, k, tau, seed, threads)
    run.solve(*chosen, o.load_graph(store, graph))


def pack(
    graph: o.GraphName, k: o.K, algo: o.Algo = None, threads: o.Threads = None,
    seed: o.Seed = 0, output: o.Output = None, as_json: o.Json = False,
    time_limit: o.TimeLimit = None, memory_limit: o.MemoryLimit = None, folder: o.Dir = Path(),
    mirror: o.Mirror = None, offline: o.Offline = False, config: o.ConfigFile = None,
    plugins: o.Plugins = None, file_format: o.Format = None, columns: o.Columns = None,
) -> None:  # fmt: skip
    """Find many k-cliques that share no vertex."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import make_request

    run = SingleRun(output, as_json, time_limit, memory_limit)
    store = o.open_store(folder, mirror, offline, config, plugins, file_format, columns)
    chosen = make_request("pack", algo, k, 1, seed, threads)
    run.solve(*chosen, o.load_graph(store, graph))


def ecc(
    graph: o.GraphName, algo: o.Algo = None, threads: o.Threads = None,
    seed: o.Seed = 0, output: o.Output = None, as_json: o.Json = False,
    time_limit: o.TimeLimit = None, memory_limit: o.MemoryLimit = None, folder: o.Dir = Path(),
    mirror: o.Mirror = None, offline: o.Offline = False, config: o.ConfigFile = None,
    plugins: o.Plugins = None, file_format: o.Format = None, columns: o.Columns = None,
) -> None:  # fmt: skip
    """Find few cliques that hold every edge."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import make_request

    run = SingleRun(output, as_json, time_limit, memory_limit)
    store = o.open_store(folder, mirror, offline, config, plugins, file_format, columns)
    chosen = make_request("ecc", algo, None, 1, seed, threads)
    run.solve(*chosen, o.load_graph(store, graph))


def verify(
    problem: Annotated[str, typer.Argument(help="cover, pack or ecc.")],
    graph: o.GraphName,
    solution: Annotated[Path, typer.Argument(help="One vertex or clique a line, with tabs.")],
    k: o.OptionalK = None, tau: o.Tau = 1, as_json: o.Json = False, folder: o.Dir = Path(),
    mirror: o.Mirror = None, offline: o.Offline = False, config: o.ConfigFile = None,
    plugins: o.Plugins = None, file_format: o.Format = None, columns: o.Columns = None,
) -> None:  # fmt: skip
    """Check a solution file, from here or from elsewhere."""
    from cliquebench.formats.rows import read_rows
    from cliquebench.problems.lookup import check_solution, checked_parameters

    checked_parameters(problem, k, tau)
    store = o.open_store(folder, mirror, offline, config, plugins, file_format, columns)
    loaded = o.load_graph(store, graph)
    rows = read_rows(solution, loaded.labels)
    witness = check_solution(problem, loaded, rows, k, tau)
    if as_json:
        print(json.dumps({"verified": witness is None, "witness": witness}))
    else:
        print("valid" if witness is None else f"invalid: {witness}")
    if witness:
        raise typer.Exit(FAILED)
