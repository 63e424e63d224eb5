"""`kcc` on a graph whose offsets pass 2^31. It needs 16 GB of memory and 12 GB of disk."""

import tempfile
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.scale import family, solved


def run(bench: Bench) -> None:
    with tempfile.TemporaryDirectory(prefix="cliquebench-scale-", dir=".") as name:
        record = solved(bench, Path(name), family(1_100_000_000)[0], "kcc")
    bench.judge("Offsets / 2^31", 2 * record["m"] / 2**31, at_least=1.1e9 / 2**30)
    bench.judge("Peak of the whole command, in GB", record["resident"] / 1024, at_most=22)
