"""What planning hands to running: a run with its limits, and whether it still needs doing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypedDict

from cliquebench.harness.campaign import Campaign
from cliquebench.harness.records import Limits, Record, Run, read_record
from cliquebench.harness.validity import is_settled


@dataclass(frozen=True)
class Task:
    run: Run
    graph: str
    limits: Limits
    heat: int = 1  # the most threads of any run in its group of interleaved runs
    rounds_for: float | None = None  # a later round is skipped once the run took this long in all

    likely: float = 0  # the seconds that it is expected to take

    @classmethod
    def of_json(cls, fields: Mapping[str, Any]) -> "Task":
        parts = {"run": Run(**fields["run"]), "limits": Limits(**fields["limits"])}
        return cls(**{**fields, **parts})

    @property
    def core_seconds(self) -> float:
        return self.likely * self.run.threads

    def first_round(self, campaign: Campaign) -> Record | None:
        return read_record(campaign.folder.record(replace(self.run, repeat=0).key))

    def is_settled(self, campaign: Campaign) -> bool:
        source = campaign.in_force.source(self.run.problem, self.run.variant)

        def keeps(record: Record | None) -> bool:
            return is_settled(record, self.limits, source, campaign.redo_stale_under)

        if keeps(read_record(campaign.folder.record(self.run.key))):
            return True
        if self.rounds_for is None or not (first := self.first_round(campaign)):
            return False
        return keeps(first) and not self.is_worth_a_round(first)

    def is_worth_a_round(self, first: Record | None) -> bool:
        if self.rounds_for is None:
            return True
        if first is None or first["status"] != "ok":
            return False
        return (first["seconds"] or 0) * self.run.repeat <= self.rounds_for

    @property
    def longest(self) -> Limits:
        """Returns the limits that give this task's worst-case time.

        A later round needs less than the full limits: it is done only for a short run, and its
        answer is already verified.
        """
        if self.rounds_for is None:
            return self.limits
        return Limits(min(self.rounds_for / self.run.repeat, self.limits.seconds or math.inf))

    def joined_with(self, other: "Task") -> "Task":
        """Returns one task for a run that two grids share.

        The longer time limit applies. The round may be skipped only if both tasks allow that.
        """
        longer = max(self, other, key=lambda task: task.limits.seconds or 0)
        return replace(longer, rounds_for=other.rounds_for and self.rounds_for, heat=self.heat)


class Batch(TypedDict):
    """What one job does, as a file in `results/.work/batches/`."""

    cache: str  # the path of its graph
    first_mb: float  # the memory of the first attempt
    tasks: list[Mapping[str, Any]]  # for `Task.of_json`
