"""Where a campaign keeps its files."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Folder:
    root: Path = Path()
    results_name: str = "results"  # a copy that is only read may have another

    @property
    def results(self) -> Path:
        return self.root / self.results_name

    @property
    def runs(self) -> Path:
        return self.results / "runs"

    @property
    def plans(self) -> Path:
        """For each exhibit, the graphs and runs that it was last planned with."""
        return self.results / "plans"

    @property
    def studies(self) -> Path:
        return self.results / "studies"

    @property
    def work(self) -> Path:
        """What the workflow's steps hand each other. It is safe to delete."""
        return self.results / ".work"

    @property
    def command(self) -> Path:
        """The words of the command that started the latest campaign, if a command did."""
        return self.work / "command.json"

    def plan(self, paper: str, exhibit: str) -> Path:
        return self.plans / f"{paper}.{exhibit}.json"

    def record(self, key: str) -> Path:
        return self.runs / f"{key}.json"
