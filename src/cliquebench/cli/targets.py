"""Exhibits as Snakemake's targets, and as items of its report."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from snakemake.cli import get_argument_parser

from cliquebench.base.files import write_text
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.config import defaults
from cliquebench.papers import find_exhibition


class Target(NamedTuple):
    path: str
    title: str
    caption: Path | None  # for the one file of an exhibit that the report shows


def selecting(arguments: Sequence[str], changes: Mapping[str, Any]) -> Mapping[str, Any]:
    """Returns the config changes, narrowed to Snakemake's targets if those are all exhibits.

    Snakemake reads the Snakefile before it knows its targets, so we call its argument parser.
    """
    if not any(map(_exhibit_of, arguments)):
        return changes
    wanted = set(map(_exhibit_of, get_argument_parser().parse_known_args(arguments)[0].targets))
    return {**changes, "select": sorted(wanted)} if wanted and all(wanted) else changes


def _exhibit_of(target: str) -> str:
    found = re.fullmatch(r"(?:\./)?results/([\w-]+)/([\w-]+)\.\w+", target)
    return f"{found[1]}/{found[2]}" if found and found[1] in defaults()["papers"] else ""


def targets_of(campaign: Campaign, paper: str) -> Iterator[Target]:
    for exhibit in find_exhibition(paper).exhibits:
        if (paper, exhibit.name) in campaign.exhibits():
            caption = campaign.folder.work.absolute() / "captions" / f"{paper}.{exhibit.name}.rst"
            text = re.sub(r"([*`|_])", r"\\\1", f"{exhibit.title}. {exhibit.caption}\n")
            if not caption.exists() or caption.read_text(encoding="utf-8") != text:
                write_text(caption, text)
            for kind in exhibit.kinds:
                path = f"results/{paper}/{exhibit.name}.{kind}"
                yield Target(path, exhibit.title, caption if kind == exhibit.kinds[0] else None)
