"""The commands that run a campaign, or redraw one."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

from cliquebench.base.errors import InputError, file_error, warn_once
from cliquebench.base.units import parse_megabytes, parse_seconds
from cliquebench.cli import options as o
from cliquebench.cli.console import BAD_INPUT
from cliquebench.cli.surroundings import settle_caches

if TYPE_CHECKING:
    from cliquebench.harness.campaign import Campaign


_FEW_EXHIBITS = 3
Name = Annotated[
    str | None,
    typer.Option(
        "--name", metavar="STUDY", help="Name the study, and so its folder in results/studies/."
    ),
]


@dataclass(frozen=True)
class Budget:
    cores: Annotated[
        int | None,
        typer.Option(
            "--cores", min=1, help="Use at most this many cores. By default, all are used."
        ),
    ] = None
    time_limit: o.TimeLimit = None
    memory_limit: o.MemoryLimit = None
    dry_run: Annotated[
        bool,
        typer.Option("--dry-run", help="Show what would be run and downloaded, and run nothing."),
    ] = False
    redo_stale: Annotated[
        bool, typer.Option("--redo-stale", help="Also redo long runs whose code has changed.")
    ] = False


class PassesOn(TyperCommand):
    """A command that passes the arguments after `--` on to Snakemake."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        cut = args.index("--") if "--" in args else len(args)
        ctx.meta["snakemake"] = args[cut + 1 :]
        return super().parse_args(ctx, args[:cut])


@o.with_groups
def reproduce(
    *,
    context: typer.Context,
    select: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="PAPER/EXHIBIT...",
            help="The papers or exhibits to run, such as kcc, kcc/fig6, or ./FOLDER for your own "
            "paper. By default, the five papers are run.",
        ),
    ] = None,
    scale: Annotated[
        str | None,
        typer.Option(
            help="Set the size of the experiments: quick (minutes), laptop (hours) or full "
            "(needs a cluster)."
        ),
    ] = None,
    graphs: Annotated[
        list[str] | None,
        typer.Option(
            "--graph",
            help="Run on this graph, or folder of graphs, in place of the papers' graphs. "
            "You can repeat this option.",
        ),
    ] = None,
    name: Name = None,
    sources: o.Sources,
    budget: Budget,
    also: Annotated[
        str | None,
        typer.Option(
            "--algo", help="Add these algorithms to the exhibits. Separate them by commas."
        ),
    ] = None,
    only_list: Annotated[
        bool, typer.Option("--list", help="List the papers and their exhibits, and run nothing.")
    ] = False,
    slurm: Annotated[
        bool, typer.Option("--slurm", help="Submit the runs to Slurm; see docs/clusters.md.")
    ] = False,
) -> None:
    """Run the papers' experiments, and draw their tables and figures.

    A rerun does only what is missing. Arguments after -- go to Snakemake.
    """
    from cliquebench.base.errors import unknown_name
    from cliquebench.cli.launching.forecast import print_estimate
    from cliquebench.cli.launching.launch import launch
    from cliquebench.harness.config import defaults

    if only_list:
        _list_exhibits()
        return
    if scale and scale not in defaults()["scales"]:
        raise unknown_name("scale", scale, defaults()["scales"])
    flags = {
        "graphs": graphs,
        "study": name,
        "select": select,
        "scale": scale,
        "slurm": slurm and {"enabled": True},
        "also": also and also.split(","),
    }
    campaign = _campaign(sources, budget, flags)
    if budget.dry_run:
        print_estimate(campaign)
    else:
        launch(campaign, context.meta["snakemake"], lambda: _print_verdicts(campaign))


def _print_verdicts(campaign: "Campaign") -> None:
    """Prints the verdicts of a user's own paper, or those of a few exhibits."""
    from cliquebench.harness.studies.study import Study
    from cliquebench.report.build import scores_of

    exhibits = set(campaign.exhibits())
    is_own = bool(campaign.config["own_papers"])
    if is_own or len(exhibits) <= _FEW_EXHIBITS:
        for row in scores_of(Study(campaign.folder.studies / campaign.study)):
            is_wanted = (row["paper"], row["exhibit"]) in exhibits and row["tallied"] == "True"
            if is_wanted and row["kind"] == "claim":
                found = f"We measured {row['measured']}." if row["measured"] else row["note"]
                where = " (on other graphs)" * (row["graphs"] == "others" and not is_own)
                print(f"{row['verdict']}{where}: {row['what']}. {found}".strip())


def _list_exhibits() -> None:
    from cliquebench.papers import all_papers

    for paper in all_papers():
        print(f"{paper.key}: {paper.title}")
        for exhibit in paper.exhibits:
            print(f"  {f'{paper.key}/{exhibit.name}':<22} {exhibit.title}")


def _campaign(sources: o.Sources, budget: Budget, flags: Mapping[str, object]) -> "Campaign":
    from cliquebench.cli.launching.launch import prepare
    from cliquebench.harness.planning.grids import warn_of_passed_over, warn_of_unused_authors

    if sources.label:
        warn_once("--label is passed over, as a campaign shows no labels of vertices")
    shared = {
        "mirror": sources.mirror and str(sources.mirror),
        "offline": sources.offline,
        "plugins": list(map(str, sources.plugins or ())),
        "authors": sources.authors_paths(),
        "graph_format": sources.file_format,
        "columns": sources.columns,
        "min_weight": sources.min_weight,
        "weight": sources.weight,
        "cores": budget.cores,
        "redo_stale": budget.redo_stale,
        "time_limit": budget.time_limit and parse_seconds(budget.time_limit),
        "memory_limit": budget.memory_limit and parse_megabytes(budget.memory_limit),
    }
    campaign = prepare(sources.folder, sources.config, {**shared, **flags})
    if campaign.config["own_papers"]:
        from cliquebench.papers import find_exhibition

        for key in campaign.papers():
            find_exhibition(key)  # so that a fault in its code is named before anything runs
    warn_of_unused_authors(campaign)
    warn_of_passed_over(campaign)
    return campaign


@o.with_groups
def compare(
    *,
    context: typer.Context,
    problem: Annotated[
        str, typer.Argument(help="The problem to solve: count, maximal, cover, pack or ecc.")
    ],
    graphs: Annotated[
        list[str],
        typer.Argument(metavar="GRAPH...", help="The graphs to run on, or folders of graph files."),
    ],
    algo: Annotated[
        str,
        typer.Option(
            "--algo",
            help="List the algorithms to compare, such as kccb,kcc:vc=ll|sll,mine@v1.",
        ),
    ],
    tag: Annotated[
        str | None,
        typer.Option(
            metavar="VERSION",
            help="Keep a copy of the records, which a later --algo can name as NAME@VERSION.",
        ),
    ] = None,
    k: Annotated[
        str | None,
        typer.Option(
            "-k",
            help="The sizes of the cliques: a number (4), a range (3..6), a list (4,8), or omega "
            "for the largest.",
        ),
    ] = None,
    maximal: o.Maximal = False,
    tau: o.Tau = 1,
    repeats: Annotated[
        int, typer.Option(help="Run each algorithm this many times. The algorithms take turns.")
    ] = 3,
    seeds: Annotated[
        int | None,
        typer.Option(
            help="Run each algorithm with this many seeds, and compare the sizes of the "
            "solutions over all seeds."
        ),
    ] = None,
    plot: Annotated[
        list[str] | None,
        typer.Option(
            metavar="METRIC",
            help="Also plot this metric, which the algorithms report. You can repeat this option.",
        ),
    ] = None,
    threads: Annotated[
        int, typer.Option(help="Give this many threads to each algorithm that can use several.")
    ] = 1,
    name: Name = None,
    sources: o.Sources,
    budget: Budget,
) -> None:
    """Compare algorithms on your graphs, in a table and in plots of time and quality."""
    from cliquebench.cli.console import print_table, say
    from cliquebench.cli.launching.forecast import print_estimate
    from cliquebench.cli.launching.launch import launch
    from cliquebench.harness.planning.comparing import checked_comparison
    from cliquebench.problems.lookup import find_problem
    from cliquebench.report.build import planned
    from cliquebench.report.comparison import (
        COMPARISON,
        conclusions,
        metrics,
        summary_table,
        wins_table,
    )
    from cliquebench.report.rivals import judged_by_size

    def show_summary() -> None:
        data = next(planned(campaign.folder, COMPARISON))[1]
        for warning in filter(lambda warning: warning != data.staleness, data.warnings):
            say(f"Warning: {warning}")  # `conclude` warns of stale records later
        for note in metrics(data).notes:
            say(f"Warning: {note}")
        has_wins = data.runs.seed.nunique() > 1 and judged_by_size(data)
        for table in [summary_table(data), *([wins_table(data)] if has_wins else [])]:
            rows = [[cell.shown for cell in row] for row in table.cells]
            print_table([name for _, name in table.columns], rows, right=(1, 3, 4, 5, 6, 7, 8))
            print()
        print(*conclusions(data), sep="\n")

    sources.open()  # so that the names below are known
    if maximal and not find_problem(problem).is_count:
        raise InputError("--maximal is for counting")
    problem = "maximal" if maximal else problem
    flags = {
        "graphs": graphs,
        "study": name,
        "tag": tag,
        "plot": plot,
        **checked_comparison(problem, algo.split(","), k, tau, repeats, threads, seeds).as_config(),
    }
    campaign = _campaign(sources, budget, flags)
    if budget.dry_run:
        print_estimate(campaign)
    else:
        launch(campaign, context.meta["snakemake"], show_summary)


def new(
    folder: Annotated[
        Path, typer.Argument(help="The folder to write the paper into. It must be new or empty.")
    ],
) -> None:
    """Write a small working paper of your own, to be run with `reproduce ./FOLDER`."""
    import shlex

    from cliquebench.papers.starting import start_paper

    start_paper(folder)
    print(f"Wrote an example paper into {folder}. To run it, and then to typeset it:")
    print(f"  cd {shlex.quote(str(folder))}\n  cliquebench reproduce .")
    print("  pdflatex article.tex && pdflatex article.tex")


def report(
    folder: o.Dir = Path(),
    reference: Annotated[
        bool,
        typer.Option(
            "--reference",
            help="Draw the reference run that comes with cliquebench. It needs no graph and "
            "no network.",
        ),
    ] = False,
) -> None:
    """Draw the tables, figures and pages of the studies that have changed. No algorithm runs."""
    from cliquebench.harness.folder import Folder
    from cliquebench.papers import all_exhibitions
    from cliquebench.report.build import redraw
    from cliquebench.report.sharing import draw_reference

    settle_caches()
    place, failures = Folder(folder), []
    if reference:
        print(f"Study: {draw_reference(place, all_exhibitions()).page}")
    elif any(part.is_dir() for part in (place.runs, place.plans, place.studies)):
        failures = redraw(place, all_exhibitions())
    else:
        advice = "Run `cliquebench reproduce` first, or add --reference to see our own run."
        raise file_error(place.results, None, f"holds no records. {advice}")
    print(f"Report: {place.results / 'index.html'}")
    if failures:
        raise typer.Exit(BAD_INPUT)
