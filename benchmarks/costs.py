"""Renews `config/costs.csv` from the records of the reference run: python -m benchmarks.costs"""

import statistics
from collections import defaultdict

from cliquebench.base.sources import bundled
from cliquebench.harness.planning.estimate import Cost, measured_costs
from cliquebench.harness.studies.study import records_in
from cliquebench.report.reference import reference_files, snapshots_in
from cliquebench.report.text import write_csv

_LEAST_EDGES = 5000  # a smaller graph says nothing of a large one, unless its runs are long
_LONG_SECONDS = 0.1


def main() -> None:
    snapshots = (each for file in reference_files() for each in snapshots_in(file).values())
    times = defaultdict(list)
    for cost in measured_costs(records_in(snapshots).values()):
        if cost.edges >= _LEAST_EDGES or cost.seconds >= _LONG_SECONDS:
            times[cost[:-1]].append(cost.seconds)
    rows = [[*key, f"{statistics.median_low(times[key]):.2g}"] for key in sorted(times)]
    write_csv(bundled("config/costs.csv"), Cost._fields, rows)


if __name__ == "__main__":
    main()
