"""The commands that carry results from one folder or machine to another."""

from pathlib import Path
from typing import Annotated

import typer

from cliquebench.cli import options as o
from cliquebench.cli.console import FAILED, say
from cliquebench.cli.surroundings import settle_caches


def export(
    file: Annotated[
        Path,
        typer.Argument(
            help="The file to write: FILE.html for a page, or FILE.zip for `merge` to read."
        ),
    ],
    name: Annotated[
        str | None,
        typer.Option(
            metavar="STUDY",
            help="Export this study. By default, a page shows the latest one and a zip holds all.",
        ),
    ] = None,
    folder: o.Dir = Path(),
) -> None:
    """Write a study as one page that needs no other file, or its records as a zip."""
    from cliquebench.harness.folder import Folder
    from cliquebench.papers import all_exhibitions
    from cliquebench.report import sharing

    settle_caches()
    studies = sharing.export(Folder(folder), file, name, all_exhibitions())
    print(f"{file}: {', '.join(study.name for study in studies)}")
    if file.suffix.lower() == ".zip" and any(
        study.path.joinpath("rerun").exists() for study in studies
    ):
        say("Its folder rerun/ holds the commands, configs and your own code that made them.")


def merge(
    sources: Annotated[
        list[Path],
        typer.Argument(
            metavar="ZIP_OR_DIR...",
            help="The zips that `export` wrote, or the folders of other campaigns.",
        ),
    ],
    folder: o.Dir = Path(),
) -> None:
    """Add studies and records from another folder or machine. Existing ones are never replaced."""
    from cliquebench.harness.folder import Folder
    from cliquebench.papers import all_exhibitions
    from cliquebench.report import sharing

    settle_caches()
    merged = sharing.merge(Folder(folder), sources, all_exhibitions())
    print(f"New records: {merged.records:,}. New studies: {', '.join(merged.studies) or 'none'}.")
    print(f"Report: {Folder(folder).results / 'index.html'}")
    for conflict in merged.conflicts:
        say(f"Error: two records contradict each other, and both are kept: {conflict}")
    if merged.conflicts:
        raise typer.Exit(FAILED)
