"""Renews `config/costs.csv` from the records of campaigns: python -m benchmarks.costs DIR..."""

import statistics
import sys
from collections import defaultdict
from pathlib import Path

from cliquebench.base.sources import bundled
from cliquebench.harness.folder import Folder
from cliquebench.harness.planning.estimate import Cost, measured_costs
from cliquebench.report.text import write_csv

_LEAST_EDGES = 5000  # a smaller graph says nothing of a large one, unless its runs are long
_LONG_SECONDS = 0.1


def main(folders: list[str]) -> None:
    times = defaultdict(list)
    for folder in folders:
        for cost in measured_costs(Folder(Path(folder))):
            if cost.edges >= _LEAST_EDGES or cost.seconds >= _LONG_SECONDS:
                times[cost[:-1]].append(cost.seconds)
    rows = [[*key, f"{statistics.median_low(times[key]):.2g}"] for key in sorted(times)]
    write_csv(bundled("config/costs.csv"), Cost._fields, rows)


if __name__ == "__main__":
    main(sys.argv[1:])
