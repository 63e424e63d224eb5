"""The commands that run a campaign, or redraw one."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from cliquebench.base.errors import file_error
from cliquebench.base.units import parse_megabytes, parse_seconds
from cliquebench.cli import options as o

Cores = Annotated[int | None, typer.Option("--cores", min=1, help="All if not given.")]
ConfigFile = Annotated[
    Path | None, typer.Option("--config", help="A YAML file to lay over the default config.")
]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Only tell what would be done.")]


class PassesOn(TyperCommand):
    """Keeps what follows `--` apart, for Snakemake."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        cut = args.index("--") if "--" in args else len(args)
        ctx.meta["snakemake"] = args[cut + 1 :]
        return super().parse_args(ctx, args[:cut])


def reproduce(
    context: typer.Context,
    select: Annotated[
        list[str] | None,
        typer.Argument(metavar="PAPER/EXHIBIT...", help="Like kcc or kcc/fig6. All if not given."),
    ] = None,
    scale: Annotated[
        str | None, typer.Option(help="quick (minutes), laptop (a night) or full (a cluster).")
    ] = None,
    graphs: Annotated[
        list[str] | None, typer.Option("--graph", help="Use this graph instead. May be repeated.")
    ] = None,
    folder: o.Dir = Path(), mirror: o.Mirror = None, offline: o.Offline = False,
    cores: Cores = None, config: ConfigFile = None, time_limit: o.TimeLimit = None,
    memory_limit: o.MemoryLimit = None, dry_run: DryRun = False,
    redo_stale: Annotated[
        bool, typer.Option("--redo-stale", help="Also redo long runs of since changed code.")
    ] = False,
) -> None:  # fmt: skip
    """Run the papers' experiments, and draw their tables and figures.

    A rerun does only what is missing. Arguments after -- go to Snakemake.
    """
    from cliquebench.base.errors import unknown_name
    from cliquebench.cli.launch import foretell, launch, prepare
    from cliquebench.harness.config import defaults

    if scale and scale not in defaults()["scales"]:
        raise unknown_name("scale", scale, defaults()["scales"])
    flags = {
        "select": select,
        "scale": scale,
        "graphs": graphs,
        "mirror": mirror and str(mirror),
        "offline": offline,
        "cores": cores,
        "time_limit": time_limit and parse_seconds(time_limit),
        "memory_limit": memory_limit and parse_megabytes(memory_limit),
        "redo_stale": redo_stale,
    }
    campaign = prepare(folder, config, flags)
    if dry_run:
        foretell(campaign)
    else:
        launch(campaign, context.meta["snakemake"])


def report(folder: o.Dir = Path()) -> None:
    """Redraw the tables, figures and page from the records at hand. Runs nothing."""
    from cliquebench.harness.campaign import Folder
    from cliquebench.papers import all_papers
    from cliquebench.report.build import draw_exhibits, write_report
    from cliquebench.report.tidy import write_table

    place = Folder(folder)
    if not place.runs.is_dir() and not place.plans.is_dir():
        raise file_error(
            place.results, None, "holds no records. Run `cliquebench reproduce` first."
        )
    write_table(place.runs, place.results / "runs.csv")
    for paper in all_papers():
        draw_exhibits(place, paper)
    write_report(place, all_papers())
    print(f"Report: {place.results / 'index.html'}")
