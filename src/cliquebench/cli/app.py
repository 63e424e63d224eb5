"""The table of commands."""

from typing import Annotated

import typer

from cliquebench.base.version import VERSION
from cliquebench.cli import campaigns, inspecting, sharing, solving

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"cliquebench {VERSION}")
        raise typer.Exit


@app.callback()
def _(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version, and exit.")
    ] = False,
) -> None:
    """Reproduce five papers on cliques in large graphs, and run their algorithms on your own."""


app.command(rich_help_panel="Campaigns", cls=campaigns.PassesOn)(campaigns.reproduce)
app.command(rich_help_panel="Campaigns", cls=campaigns.PassesOn)(campaigns.compare)
app.command(rich_help_panel="Campaigns")(campaigns.new)
app.command(rich_help_panel="Campaigns")(campaigns.report)
app.command(rich_help_panel="Campaigns")(sharing.export)
app.command(rich_help_panel="Campaigns")(sharing.merge)
app.command(rich_help_panel="One graph")(solving.count)
app.command("list", rich_help_panel="One graph")(solving.list_cliques)
app.command(rich_help_panel="One graph")(solving.cover)
app.command(rich_help_panel="One graph")(solving.pack)
app.command(rich_help_panel="One graph")(solving.ecc)
app.command(rich_help_panel="One graph")(solving.verify)
app.command(rich_help_panel="One graph")(inspecting.info)
app.add_typer(inspecting.datasets, name="datasets", rich_help_panel="Graphs and algorithms")
app.command(rich_help_panel="Graphs and algorithms")(inspecting.algorithms)
app.command("compile", rich_help_panel="Graphs and algorithms")(inspecting.compile_kernels)
