"""Where a campaign keeps its files."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Folder:
    root: Path = Path()
    results_name: str = "results"  # a copy that is only read may have another name

    @property
    def results(self) -> Path:
        return self.root / self.results_name

    @property
    def runs(self) -> Path:
        return self.results / "runs"

    @property
    def plans(self) -> Path:
        """Returns the folder that holds the latest plan of each exhibit: its graphs and runs."""
        return self.results / "plans"

    @property
    def studies(self) -> Path:
        return self.results / "studies"

    @property
    def work(self) -> Path:
        """Returns the folder of the files that the steps pass on. It is safe to delete."""
        return self.results / ".work"

    @property
    def command(self) -> Path:
        """Returns the file that holds the command line of the latest campaign, if it had one."""
        return self.work / "command.json"

    def plan(self, paper: str, exhibit: str) -> Path:
        return self.plans / f"{paper}.{exhibit}.json"

    def record(self, key: str) -> Path:
        return self.runs / f"{key}.json"
