import importlib
import os
from pathlib import Path
from typing import Annotated

import typer

from benchmarks.bench import Bench
from benchmarks.figures import write_figures
from cliquebench.base.sources import commit
from cliquebench.cli.console import friendly_errors
from cliquebench.datasets.store import Store
from cliquebench.harness.records import machine

SUITES = [
    "core",
    "counting",
    "waiting",
    "ccr",
    "cliffs",
    "packing",
    "teams",
    "edge_covers",
    "anytime",
    "first_steps",
]
ON_REQUEST = ["serial", "scale", "billion"]


def main(
    suites: Annotated[list[str] | None, typer.Argument(help=", ".join(SUITES + ON_REQUEST))] = None,
    peer: Annotated[
        list[str] | None, typer.Option(help="NAME=PATH; see docs/performance.md.")
    ] = None,
    rounds: int = 5,
    save: Annotated[Path | None, typer.Option(help="A JSON file for the raw figures.")] = None,
) -> None:
    """Measures ratios side by side, and says which targets they meet."""
    store = Store()
    if not store.mirror and (data := os.environ.get("CLIQUEBENCH_TEST_DATA")):
        store.mirror = Path(data, "mirror")
    paths = {name: path for name, _, path in (given.partition("=") for given in peer or ())}
    bench = Bench(store, paths, rounds)
    conditions = {"machine": machine(), "commit": commit(), "peers": list(paths)}
    print(conditions)
    with friendly_errors():
        for suite in suites or SUITES:
            print(f"\n== {suite}")
            bench.suite = suite
            importlib.import_module(f"benchmarks.{suite}").run(bench)
            if save:
                write_figures(save, conditions | {"rounds": rounds}, bench.figures)
    missed = [figure.what for figure in bench.figures if figure.met is False]
    print(f"\nMissed: {'; '.join(missed)}" if missed else "\nEvery target was met.")


typer.run(main)
