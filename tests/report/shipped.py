"""The records of the reference run, as real data for the tests of figures and pages."""

from functools import cache

from cliquebench.base.sources import bundled
from cliquebench.report.reference import snapshots_in


@cache
def snapshots_of(key, folder="reference"):
    return {
        exhibit: {**held, "records": {k: {**r, "stale": False} for k, r in held["records"].items()}}
        for (_, exhibit), held in snapshots_in(bundled(folder) / f"{key}.zip").items()
    }


def shipped(paper, folder="reference"):
    held = snapshots_of(paper.key, folder)
    return [(each, paper.data_of(held[each.name])) for each in paper.exhibits if each.name in held]
