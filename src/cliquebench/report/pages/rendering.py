"""Fills in the templates of the pages."""

import re
from collections.abc import Mapping
from functools import cache
from urllib.parse import urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from cliquebench.base.units import format_megabytes
from cliquebench.report.text import counted, grouped, listed


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(**values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        megabytes=format_megabytes,
        counted=counted,
        listed=listed,
        grouped=grouped,
        explained=_explained,
        query=lambda filters: urlencode(filters, doseq=True),
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def _explained(text: str, terms: Mapping[str, str]) -> Markup:
    """Returns the text as HTML, in which each of a paper's terms carries its meaning."""
    meanings = {name: meaning for names, meaning in terms.items() for name in names.split(", ")}
    if not meanings:
        return escape(text)
    names = "|".join(map(re.escape, sorted(meanings, key=len, reverse=True)))
    parts = re.split(rf"(?<![\w+-])({names})(?![\w+-])", text)
    term = Markup('<abbr title="{}">{}</abbr>')
    return Markup().join(
        term.format(meanings[part], part) if place % 2 else part for place, part in enumerate(parts)
    )
