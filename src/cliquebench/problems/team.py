"""Shares threads between local searches and other improvers, by what each has lately gained.

An improver runs on one thread at a time, in short steps. Any thread that has no improver walks. A
walk that has fallen behind starts again from the best answer, whoever found it.
"""

import math
import threading
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count
from time import perf_counter
from typing import NamedTuple

from cliquebench.graph.groups import Groups
from cliquebench.kernels.types import Int64s
from cliquebench.problems.anytime import Race

_LEAST_SHARE = 0.3  # of the time that the most gainful improver gets
_SHORTEST_WALK = 0.02  # seconds
_EDGES_PER_SECOND = 2e6  # at which a walk is set up, at worst


class Walk(NamedTuple):
    """One thread's local search, which can be resumed. `value` and `solution` give its best
    result."""

    run: Callable[[Int64s], None]
    value: Callable[[], int]
    solution: Callable[[], Groups]


@dataclass
class Improver:
    step: Callable[[Int64s], None]
    progress: Callable[[], float]  # its change over a step is the step's gain
    hope: float  # what it is expected to gain, even after a long time without any
    ready: Callable[[], bool] = lambda: True  # else it gets only its first step
    longest: float = 1.0  # the share of the budget after which a step is stopped
    busy: bool = False
    spent: list[float] = field(default_factory=lambda: [0.0])
    gained: list[float] = field(default_factory=lambda: [0.0])

    def note(self, seconds: float, gain: float) -> None:
        self.spent.append(self.spent[-1] + seconds)
        self.gained.append(self.gained[-1] + abs(gain))

    def can_start(self) -> bool:
        return not self.busy and (len(self.spent) == 1 or self.ready())

    def worth(self) -> float:
        """Returns the square root of its `hope` plus what it gained in the latter half of its
        time."""
        middle = bisect_right(self.spent, self.spent[-1] / 2) - 1
        return math.sqrt(self.gained[-1] - self.gained[middle] + self.hope)


class Team:
    def __init__(
        self,
        race: Race,
        threads: int,
        edges: int,
        new_walk: Callable[[Groups, int], Walk],
        improvers: Sequence[Improver],
    ) -> None:
        """Sets up the team. `new_walk` takes a first solution, and the number of a random
        stream."""
        self._race, self._new_walk, self._improvers = race, new_walk, improvers
        self._walking = Improver(lambda queue: None, lambda: 0, hope=2)
        self._walks: list[Walk | None] = [None] * threads
        self._streams, self._turn = count(), threading.Lock()
        self._shortest = max(_SHORTEST_WALK, edges / _EDGES_PER_SECOND)

    def run(self, seconds: float) -> None:
        """Runs the team for `seconds`. Each improver gets at least one step, so that a warm-up
        loads the kernels of all."""
        end, seats = perf_counter() + seconds, list(range(len(self._walks)))

        def work(_: Int64s) -> None:
            seat = seats.pop()
            while (perf_counter() < end and not self._race.is_over) or self._has_newcomer():
                if improver := self._claim():
                    self._step(improver)
                else:
                    self._walk(seat, end - perf_counter())

        self._race.until(seconds, work, len(seats))

    def _has_newcomer(self) -> bool:
        waiting = (improver for improver in (*self._improvers, self._walking) if not improver.busy)
        return bool(self._race.left) and any(len(improver.spent) == 1 for improver in waiting)

    def _claim(self) -> Improver | None:
        with self._turn:
            free = [
                improver for improver in (*self._improvers, self._walking) if improver.can_start()
            ]
            least = _LEAST_SHARE * max(
                improver.worth() for improver in (*self._improvers, self._walking)
            )
            improver = min(
                free, key=lambda improver: improver.spent[-1] / max(improver.worth(), least)
            )
            improver.busy = improver is not self._walking
            return improver if improver.busy else None

    def _step(self, improver: Improver) -> None:
        race, started, before = self._race, perf_counter(), improver.progress()
        race.until(
            min(improver.longest * race.seconds, race.left),
            improver.step,
            value=lambda: race.best.size,
        )
        improver.note(perf_counter() - started, improver.progress() - before)
        improver.busy = False

    def _walk(self, seat: int, most: float) -> None:
        race, walk, started = self._race, self._walks[seat], perf_counter()
        if walk is None or walk.value() != race.best.size:
            walk = self._walks[seat] = self._new_walk(race.best, next(self._streams))
        seconds = max(self._shortest, 0.025 * (race.seconds - race.left))
        race.until(min(seconds, most, race.left), walk.run, value=walk.value)
        if gain := race.lead_of(walk.value()):
            race.offer(walk.solution())
        with self._turn:
            self._walking.note(perf_counter() - started, gain)
