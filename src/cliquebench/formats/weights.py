"""Leaves out the edges below `--min-weight`, in the same way for every format."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from cliquebench.kernels.types import Flags

_WORDS = {"true": 1.0, "false": 0.0}
_NO_VALUE = {"", "na", "n/a", "<na>", "null", "none", "\\n", "-", "?"}
_NAMES = [  # of a column of weights, from the surest down
    "weights?",
    "combined[ _]?score",
    ".*weight.*",
    "w|values?|.*score|strength|similarity|confidence|correlation|probability",
]
_ROUNDING = 1e-15  # the compiled reader of numbers may be off by so small a share


@lru_cache(maxsize=64)
def weights_among(names: tuple[str, ...]) -> list[str]:
    """Returns the names that most surely stand for a weight."""
    matches = ([name for name in names if re.fullmatch(each, name, re.I)] for each in _NAMES)
    return next(filter(None, matches), [])


class Sieve:
    """Decides from each edge's weight whether the edge is kept.

    Without a threshold it keeps all edges, and counts those of weight zero.
    """

    def __init__(self, least: float | None, wanted: str | None) -> None:
        self.least, self.wanted = least, wanted
        self.dropped = 0
        self._weighed = self._zeros = self._blank = 0
        self._offered: dict[str, None] = {}  # the names of the edges' attributes
        self._fault: tuple[int | None, str] | None = None

    def among(self, attributes: Mapping[Any, Any]) -> object:
        """Returns the weight among the attributes of an edge, or None if it has none."""
        names = {str(name).casefold(): name for name in attributes}
        chosen = [self.wanted.casefold()] if self.wanted else weights_among(tuple(names))
        if len(chosen) == 1 and chosen[0] in names:
            return attributes[names[chosen[0]]]
        if self.least is not None and len(self._offered) < 20:
            self._offered |= dict.fromkeys(map(str, attributes))
        return None

    def keeps(self, weight: object, line: int | None = None) -> bool:
        if weight is None and self.least is None:
            return True
        value = self._number(weight, line)
        self._blank += value != value
        self._weighed += value == value
        self._zeros += value == 0
        is_kept = self.least is None or value >= self.least
        self.dropped += not is_kept
        return is_kept

    def kept(self, weights: Iterable[object]) -> Flags:
        """Does for a whole column what `keeps` does for one weight."""
        if not (isinstance(weights, np.ndarray) and weights.dtype.kind in "biuf"):
            return np.fromiter(map(self.keeps, weights), np.bool_)
        blank = int(np.isnan(weights).sum())
        self._blank += blank
        self._weighed += len(weights) - blank
        self._zeros += int((weights == 0).sum())
        if self.least is None:
            return np.ones(len(weights), np.bool_)
        is_kept = weights >= self.least - _ROUNDING * abs(self.least)
        self.dropped += len(weights) - int(is_kept.sum())
        return is_kept

    def _number(self, weight: Any, line: int | None) -> float:
        text = str(weight).strip().casefold()
        try:
            return _WORDS[text] if text in _WORDS else float(text.replace(",", "."))
        except ValueError:
            if text not in _NO_VALUE and not self._fault:
                self._fault = line, f"the weight '{weight!s:.40}' is not a number"
            return math.nan

    def fault(self) -> tuple[int | None, str] | None:
        """Returns the line and the cause, if the threshold could not be applied."""
        if self.least is None or (self._weighed and not self._fault):
            return None
        wanted = f"has the attribute '{self.wanted}'" if self.wanted else "has a weight"
        cause = f"no edge {wanted}, so --min-weight cannot be applied."
        if self._offered:
            cause += f" Give --weight with one of: {', '.join(self._offered):.200}."
        return self._fault or (None, cause)

    def notes(self) -> list[str]:
        if self.least is None and self._zeros:
            advice = "If those mean no edge, give --min-weight with the least weight that counts"
            return [
                f"{self._zeros:,} row(s) have the weight 0 or False, but became edges. {advice}"
            ]
        if self.least is not None and self._blank:
            return [f"{self._blank:,} row(s) have no weight, and were left out"]
        return []

    def summary(self) -> str:
        if self.least is None:
            return ""
        every = self._weighed + self._blank
        return f"{self.dropped:,} of {every:,} rows weigh less than {self.least:.15g}"
