"""A comparison: some algorithms for one problem, on the user's graphs.

A config holds it under `papers.compare`, as one grid named `given`. This module alone knows that.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cliquebench.base.schema import Config

COMPARE = "compare"  # its name in configs, in plans and in `results/`


@dataclass(frozen=True)
class Comparison:
    problem: str
    algorithms: Sequence[str] = ()
    k: Any = None
    tau: Any = None
    threads: Any = None
    repeats: int | None = None
    seeds: int | None = None  # if None, a config may set them

    @classmethod
    def of(cls, config: Config) -> "Comparison | None":
        """Returns the comparison that the config selects, if it selects one."""
        if not any(item.partition("/")[0] == COMPARE for item in config["select"]):
            return None
        described = config["papers"][COMPARE]
        grid: Mapping[str, Any] = described["grids"]["given"]
        return cls(described["problem"], **{key: grid[key] for key in _GRID if key in grid})

    @property
    def setting(self) -> list[object]:
        """Returns what distinguishes two comparisons of the same algorithms and graphs."""
        setting = [self.problem, self.k, self.tau, self.threads, self.repeats]
        return [*setting, self.seeds] if self._has_seeds else setting

    @property
    def _has_seeds(self) -> bool:
        return (self.seeds or 1) > 1

    def idle_exhibits(self, plotted: Sequence[str]) -> list[str]:
        """Returns the exhibits that would have nothing to show."""
        needs = {"wins": self._has_seeds, "versus": len(self.algorithms) > 1, "metrics": plotted}
        return [name for name, is_met in needs.items() if not is_met]

    def as_config(self) -> dict[str, Any]:
        """Returns the changes to a config that select this comparison."""
        described = {
            "problem": self.problem,
            "facts": ["omega"] if "omega" in str(self.k) else [],
            "grids": {"given": {key: getattr(self, key) for key in _GRID if getattr(self, key)}},
        }
        return {
            "select": [COMPARE],
            "scale": "laptop",
            "scales": {"laptop": {"batch_runs": 10**6}},  # so that the repeats run in their order
            "papers": {COMPARE: described},
        }


_GRID = ("algorithms", "k", "tau", "threads", "repeats", "seeds")
