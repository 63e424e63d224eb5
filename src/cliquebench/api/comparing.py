"""Comparing variants from Python."""

import logging
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cliquebench.api.graphs import GraphLike, load
from cliquebench.formats.objects import is_a_graph

if TYPE_CHECKING:
    import pandas as pd


def compare(
    problem: str,
    graphs: GraphLike | Sequence[GraphLike],
    algos: str | Sequence[str],
    k: int | str | Iterable[int] | None = None,
    *,
    tau: int = 1,
    repeats: int = 3,
    seeds: int = 1,
    plot: str | Sequence[str] = (),
    threads: int = 1,
    time_limit: str | float | None = None,
    memory_limit: str | float | None = None,
    directory: str | os.PathLike[str] = ".",
    name: str | None = None,
    tag: str | None = None,
    redo_stale: bool = False,
) -> "pd.DataFrame":
    """Compares algorithms, as the command `compare` does, and leaves the same records and pages.

    Functions that you have registered in this process can take part.

    Parameters
    ----------
    problem
        `"count"`, `"maximal"`, `"cover"`, `"pack"` or `"ecc"`.
    graphs
        One graph, a list of graphs, or a dict of graphs by name.
    algos
        The algorithms, as a list or joined by commas. Each is compared with the first.
    k, tau
        The parameters of the problem. `k` may be several numbers, or a range such as `"3..6"`.
    repeats, seeds
        How often each run is timed, and with how many seeds each algorithm is run.
    plot
        The names of metrics that the algorithms report and that should be drawn.
    threads, time_limit, memory_limit
        What one run may use. Limits are written as in `"90s"` and `"4G"`.
    directory, name
        The folder that gets `results/`, and the name of the study within it.
    tag
        A name under which the records are kept, so that `ALGORITHM@TAG` can refer to them later.
    redo_stale
        Whether to repeat even long runs whose code has changed since they were measured.

    Returns
    -------
    DataFrame
        A row for each graph, k and algorithm, with its `value`, its `seconds`, and its `ratio` of
        time to that of the first algorithm.

    Examples
    --------
    >>> table = cliquebench.compare("pack", "gnp:n=6:p=1", "hg,lp", 3, repeats=1)
    >>> table[["algorithm", "value"]].to_numpy().tolist()
    [['hg', 2], ['lp', 2]]
    """
    from cliquebench.harness.folder import Folder
    from cliquebench.harness.planning.comparing import checked_comparison
    from cliquebench.harness.workflow import make_campaign
    from cliquebench.report.build import planned
    from cliquebench.report.comparison import COMPARISON, summarised
    from cliquebench.steps import run_steps

    folder, specs = Folder(Path(directory)), algos.split(",") if isinstance(algos, str) else algos
    sizes = list(k) if isinstance(k, Iterable) and not isinstance(k, str) else k
    changes: dict[str, Any] = {
        **checked_comparison(problem, specs, sizes, tau, repeats, threads, seeds).as_config(),
        "graphs": [_as_name(graph, folder.root) for graph in _each_of(graphs)],
        "study": name,
        "tag": tag,
        "plot": [plot] if isinstance(plot, str) else list(plot),
        "redo_stale": redo_stale,
        "time_limit": time_limit,
        "memory_limit": memory_limit,
    }
    run_steps(make_campaign(changes, folder, None))
    data = next(planned(folder, COMPARISON))[1]
    for warning in data.warnings:
        logging.getLogger("cliquebench").warning("%s", warning)
    return summarised(data)


def _each_of(graphs: Any) -> list[GraphLike]:
    """A list of pairs and a dict of neighbours are one graph, but those of graphs are several."""
    if isinstance(graphs, list | tuple) and not any(isinstance(g, list | tuple) for g in graphs):
        return list(graphs)
    lists = graphs.values() if isinstance(graphs, Mapping) else ()
    if any(is_a_graph(each) or isinstance(each, str | os.PathLike) for each in lists):
        return [replace(load(graph), name=str(name)) for name, graph in graphs.items()]
    return [graphs]


def _as_name(graph: GraphLike, root: Path) -> str:
    """A graph in memory is saved, as runs get theirs from files."""
    if isinstance(graph, str | os.PathLike):
        return os.fspath(graph)
    from cliquebench.base.files import slug
    from cliquebench.formats.write import WRITERS

    loaded, writer = load(graph), WRITERS["mtx"]
    path = root / "datasets" / "given" / loaded.digest / f"{slug(loaded.name)}.mtx"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        writer.write(loaded, writer.numbers(loaded), path)
    return str(path)
