"""The records of the reference run, as real data for the tests of figures and pages."""

from functools import cache

from cliquebench.base.sources import bundled
from cliquebench.harness.studies.archives import read_contents


@cache
def snapshots_of(key):
    (study,) = read_contents(bundled("reference") / f"{key}.zip").studies.values()
    return {
        exhibit: {**held, "records": {k: {**r, "stale": False} for k, r in held["records"].items()}}
        for (_, exhibit), held in study.items()
    }


def shipped(paper):
    held = snapshots_of(paper.key)
    return [(each, paper.data_of(held[each.name])) for each in paper.exhibits if each.name in held]
