"""Finds fonts for labels in other scripts, so that no letter of a figure becomes a box."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache

import matplotlib as mpl
from anyascii import anyascii
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from cliquebench.report.drawing.charts import Chart

_SPELT_OUT = "Some names are spelt in Latin letters, as no installed font has their script."


def with_fonts(chart: Chart, title: str) -> tuple[Chart, Callable[[str], str]]:
    """Adds the fonts that the chart needs to matplotlib's current settings.

    Letters that no installed font has are spelt in Latin ones. Returns the chart so changed, and
    the function that changes any further text in the same way.
    """
    usual = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    letters = set().union(title, *_texts(chart))
    lacking = {letter for letter in letters if letter > "~" and not _has(usual, letter)}
    for path in _installed() if lacking else ():
        with suppress(OSError, RuntimeError, NotImplementedError):  # such as fonts of bitmaps
            font = FT2Font(path)
            if font.scalable and (found := {each for each in lacking if _has(font, each)}):
                font_manager.fontManager.addfont(path)
                mpl.rcParams["font.family"] = [*mpl.rcParams["font.family"], font.family_name]
                lacking -= found
    table = {ord(letter): anyascii(letter) or f"[U+{ord(letter):04X}]" for letter in lacking}

    def spelt(text: str) -> str:
        latin = text.translate(table)
        # Two names may sound alike, and must still be told apart.
        return taken.setdefault(text, latin + "'" * sounds(latin)) if latin != text else text

    def sounds(latin: str) -> int:
        return sum(other.rstrip("'") == latin for other in taken.values())

    taken: dict[str, str] = {}
    return (_respelt(chart, spelt) if lacking else chart), spelt


def _has(font: FT2Font, letter: str) -> bool:
    return font.get_char_index(ord(letter)) != 0


@cache
def _installed() -> list[str]:
    """Returns the files of the fonts, with the regular sans-serif ones first."""
    paths = (path for path in font_manager.findSystemFonts() if "lastresort" not in path.lower())
    return sorted(paths, key=lambda path: ("Sans" not in path, "Regular" not in path, path))


def _texts(chart: Chart) -> Iterator[str]:
    yield from chart.notes
    for panel in chart.panels:
        yield from (panel.title, panel.x_label, panel.y_label)
    yield from {text for p in chart.points for text in (p.series, p.x) if isinstance(text, str)}


def _respelt(chart: Chart, spelt: Callable[[str], str]) -> Chart:
    panels = [
        replace(
            panel,
            title=spelt(panel.title),
            x_label=spelt(panel.x_label),
            y_label=spelt(panel.y_label),
            points=[
                p._replace(series=spelt(p.series), x=spelt(p.x) if isinstance(p.x, str) else p.x)
                for p in panel.points
            ],
        )
        for panel in chart.panels
    ]
    return replace(chart, panels=panels, notes=[*map(spelt, chart.notes), _SPELT_OUT])
