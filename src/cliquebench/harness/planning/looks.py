"""Settles how a campaign's exhibits look, so that its plans can be drawn again anywhere."""

import logging
from contextlib import suppress
from pathlib import Path

from cliquebench.base.errors import InputError, file_error, unknown_name, warn_once
from cliquebench.base.schema import Figures
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.config import OWN_PAPERS
from cliquebench.harness.own_papers import file_in, short_form
from cliquebench.harness.planning.shapes import Looks

_NOT_TAKEN = ("text.usetex", "text.parse_math")  # under them, a user's labels would not stay text


def looks_of(campaign: Campaign, paper: str) -> Looks:
    config, figures = campaign.config, _figures(campaign, paper)
    names = dict(config["names"])
    for spec, name in config["names"].items():
        with suppress(InputError):  # it is a graph, or an algorithm of another problem
            names[short_form(config["papers"][paper]["problem"], spec)] = name
    return {
        "names": names,
        "plot": config["plot"],
        "style": _settings_of(figures["style"]) if figures["style"] else {},
        "column_inches": figures["column_inches"],
        "page_inches": figures["page_inches"],
    }


def _figures(campaign: Campaign, paper: str) -> Figures:
    """Returns the settings for figures. Those of a user's own paper override the config's."""
    if paper not in OWN_PAPERS:
        return campaign.config["figures"]
    own = OWN_PAPERS[paper].declared.get("figures", {}).copy()
    if style := own.get("style"):
        own["style"] = file_in(OWN_PAPERS[paper].file.parent, style)
    return {**campaign.config["figures"], **own}


def _settings_of(style: str) -> dict[str, str]:
    """Returns the lines of a style as text, after matplotlib has checked them."""
    import matplotlib as mpl

    built_in = {file.stem: file for file in Path(mpl.get_data_path(), "stylelib").glob("[!_]*")}
    if not Path(style).is_file() and style not in built_in:
        raise unknown_name("style or file", style, built_in)
    file, settings = built_in.get(style, Path(style)), {}
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # it warns of each missing font
    for number, line in enumerate(file.read_text("utf-8-sig", "replace").splitlines(), 1):
        key, _, value = (part.strip() for part in _without_comment(line).partition(":"))
        try:
            mpl.RcParams({key: value.strip('"')} if key else {})
        except (KeyError, ValueError):
            raise file_error(file, number, f"matplotlib does not take '{line.strip()}'") from None
        if key in _NOT_TAKEN:
            warn_once(str(file_error(file, number, f"{key} is not used, so that labels stay text")))
        elif key:
            settings[key] = value.strip('"')
    return settings


def _without_comment(line: str) -> str:
    """Returns the line without its comment.

    As in matplotlib, a # starts a comment unless it stands between double quotes.
    """
    signs = (at for at, sign in enumerate(line) if sign == "#" and not line.count('"', 0, at) % 2)
    return line[: next(signs, len(line))]
