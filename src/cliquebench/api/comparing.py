"""Comparing variants from Python."""

import logging
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cliquebench.api.graphs import GraphLike, load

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
    threads: int = 1,
    time_limit: str | float | None = None,
    memory_limit: str | float | None = None,
    directory: str | os.PathLike[str] = ".",
    name: str | None = None,
    tag: str | None = None,
) -> "pd.DataFrame":
    """As the command, whose records and page it leaves in `directory`. Returns the summary.

    `name` names the study, and `tag` keeps its records for a later `ALGORITHM@TAG`.
    The workflow's steps run in this process, so functions registered in it take part.
    """
    from cliquebench.harness.campaign import Folder
    from cliquebench.harness.planning.comparing import comparison
    from cliquebench.harness.planning.inventory import get_graphs, with_facts
    from cliquebench.harness.planning.plan import write_plan
    from cliquebench.harness.running.worker import run_batch
    from cliquebench.harness.studies.study import adopt_old_plans
    from cliquebench.harness.workflow import keep_tagged, lock, make_campaign
    from cliquebench.papers import all_papers
    from cliquebench.papers.compare import paper, summarised
    from cliquebench.report.build import draw_campaign, finish_campaign, planned
    from cliquebench.report.tidy import write_table

    folder, specs = Folder(Path(directory)), algos.split(",") if isinstance(algos, str) else algos
    sizes = list(k) if isinstance(k, Iterable) and not isinstance(k, str) else k
    several = isinstance(graphs, list | tuple) and not any(
        isinstance(g, list | tuple) for g in graphs
    )
    changes: dict[str, Any] = {
        **comparison(problem, specs, sizes, tau, repeats, threads),
        "graphs": [_as_name(graph, folder.root) for graph in (graphs if several else [graphs])],
        "study": name,
        "tag": tag,
        "time_limit": time_limit,
        "memory_limit": memory_limit,
    }
    campaign = make_campaign(changes, folder, None)
    with lock(folder):
        adopt_old_plans(folder)
        (folder.work / "plan.json").unlink(missing_ok=True)  # its batches are about to be replaced
        for batch in write_plan(campaign, with_facts(campaign, get_graphs(campaign)))["batches"]:
            run_batch(campaign, folder.work / "batches" / f"{batch}.json")
        keep_tagged(campaign)
        write_table(folder.runs, folder.results / "runs.csv")
        draw_campaign(folder, paper, [exhibit.name for exhibit in paper.exhibits])
        finish_campaign(folder, campaign.study, all_papers())
    data = next(planned(folder, paper))[1]
    if data.mixed_processors:
        logging.getLogger("cliquebench").warning(data.mixed_processors)
    return summarised(data)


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
