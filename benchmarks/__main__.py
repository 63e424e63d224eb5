import importlib
import os
from pathlib import Path
from typing import Annotated

import typer

from benchmarks.bench import Bench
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
) -> None:
    """Measures ratios side by side, and says which targets they meet."""
    store = Store()
    if not store.mirror and (data := os.environ.get("CLIQUEBENCH_TEST_DATA")):
        store.mirror = Path(data, "mirror")
    paths = {name: path for name, _, path in (given.partition("=") for given in peer or ())}
    bench = Bench(store, paths, rounds)
    print(machine())
    with friendly_errors():
        for suite in suites or SUITES:
            print(f"\n== {suite}")
            importlib.import_module(f"benchmarks.{suite}").run(bench)
    print(f"\nMissed: {'; '.join(bench.missed)}" if bench.missed else "\nEvery target was met.")


typer.run(main)
