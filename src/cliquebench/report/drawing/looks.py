"""The colour, marker and hatch of each series, which it keeps in every figure of a paper."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

import matplotlib as mpl

from cliquebench.report.data import BY_THE_AUTHORS

# The first eight stay apart under colour blindness. Markers and hatches keep all apart in grey.
COLOURS = [
    "#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#333333", "#56B4E9", "#882255",
    "#999933", "#332288", "#44AA99", "#AA4499", "#117733", "#8C564B", "#EE6677", "#4477AA",
    "#228833", "#CCBB44", "#7F7F7F", "#6A3D9A",
]  # fmt: skip
_MARKERS = "os^DvPX<>ph"
_HATCHES = ["", "////", "....", "xxxx", "\\\\\\\\", "++", "oo"]


class Look(NamedTuple):
    colour: str
    marker: str
    hatch: str


def looks_of(shown: Sequence[str], order: Sequence[str]) -> dict[str, Look]:
    """Returns the looks of the `shown` series, in the order of the legend.

    A series has the look of its place in `order`. An authors' program has the colour of our version
    of it, with a star. Any other series gets the look that stands out most.
    """
    places = {name: place for place, name in enumerate(order) if name in shown}
    twins = {f"{name}{BY_THE_AUTHORS}": place for place, name in enumerate(order)}
    for name in shown:
        if name not in places and name not in twins:
            places[name] = _least_alike(places.values())
    stars = {name: Look(_look(twins[name]).colour, "*", "**") for name in shown if name in twins}
    return {name: _look(place) for name, place in places.items()} | stars


def _look(place: int) -> Look:
    colours = mpl.rcParams["axes.prop_cycle"].by_key().get("color", COLOURS)
    return Look(*(cycle[place % len(cycle)] for cycle in (colours, _MARKERS, _HATCHES)))


def _least_alike(taken: Collection[int]) -> int:
    """Returns the place whose colour, and then whose marker, the figure uses least."""
    used = Counter(part for place in taken for part in _look(place))
    every = range(len(COLOURS) * len(_MARKERS))
    choices = [place for place in every if place not in taken] or every
    return min(choices, key=lambda place: [used[part] for part in _look(place)])
