"""What a user waits for, beside the release 1ad197e: searches, verifiers and whole commands.

Give that release as `--peer release=PATH`, where PATH is the `cliquebench` of its own virtual
environment. Without it, only the rows that need no release are judged.
"""

import json
import lzma
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from benchmarks.bench import Bench, Contender, skip
from benchmarks.peak import output_and_peak
from cliquebench.registry import Answer

TUNED_ON = [
    ("com-DBLP", 5),
    ("web-Stanford", 6),
    ("Pres_Poisson", 6),
    ("uk-2007-05-100000", 5),
    ("petster-cat-household", 4),
    ("PCNet-cancer", 5),
]
OTHERS = [  # none may become slower
    ("soc-Slashdot0811", 5),
    ("cit-HepPh", 7),
    ("ca-AstroPh", 4),
    ("web-NotreDame", 6),
    ("musae-facebook", 8),
    ("bn-mouse_retina_1", 6),
    ("bio-CE-CX", 14),
    ("ego-Facebook", 12),
    ("ego-Facebook", None),
]
ACTOR = "actor-collaboration"
VERIFIED = [
    ("count", ACTOR, 3),
    ("count", ACTOR, 4),
    ("count", "ego-Twitter", 10),
    ("count", "ego-Facebook", 12),
    ("maximal", "ego-Twitter", None),
]
RIVALS_OF_BEST = ["pivot", "bitcol:rule2=on", "bitcol:et=auto"]
SHORTEST = 0.1  # seconds; below this, `best` need not be the fastest


def in_an_empty_folder(command: Sequence[str | Path]) -> None:
    """Runs a command where no cache of its graph is, so that it reads the text each time."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(command, cwd=folder, check=True, capture_output=True)


class Sides:
    """This code and the release, each with its own Python."""

    def __init__(self, bench: Bench, probes: dict[str, subprocess.Popen], pythons: dict[str, str]):
        self.bench, self._probes, self._pythons = bench, probes, pythons

    def step(self, step: str, file: Path, **request: Any) -> dict[str, Contender]:
        def ask(probe: subprocess.Popen) -> Answer:
            print(json.dumps({"step": step, "file": str(file), **request}), file=probe.stdin)
            seconds, value = json.loads(probe.stdout.readline())
            return Answer(value, seconds=seconds)

        return {side: lambda probe=probe: ask(probe) for side, probe in self._probes.items()}

    def command(self, *words: object) -> dict[str, Contender]:
        return {
            side: partial(in_an_empty_folder, [python, "-m", "cliquebench", *map(str, words)])
            for side, python in self._pythons.items()
        }

    def peak_megabytes(self, *words: object) -> dict[str, float]:
        peaks = {}
        for side, python in self._pythons.items():
            with tempfile.TemporaryDirectory() as folder:
                command = [python, "-m", "cliquebench", *map(str, words)]
                _, peaks[side] = output_and_peak(command, Path(folder))
        return peaks

    def lead(self, row: str, contenders: dict[str, Contender], rounds: int = 0) -> float:
        seconds = self.bench.race(contenders, same_value=True, rounds=rounds)
        self.bench.show(row, seconds)
        return seconds["release"] / seconds["ours"]


@contextmanager
def both_sides(bench: Bench) -> Iterator[Sides]:
    release = Path(bench.peer_paths["release"]).absolute().with_name("python")
    pythons, probe = (
        {"ours": sys.executable, "release": str(release)},
        Path(__file__).with_name("probe.py"),
    )
    pipes: dict[str, Any] = {"stdin": -1, "stdout": -1, "text": True, "bufsize": 1}
    with ExitStack() as stack:
        probes = {
            side: stack.enter_context(subprocess.Popen([python, "-P", probe], **pipes))
            for side, python in pythons.items()
        }
        yield Sides(bench, probes, pythons)


def run(bench: Bench) -> None:
    if "release" in bench.peer_paths:
        with both_sides(bench) as sides:
            for part in (_searches, _large_graph, _commands):
                part(sides)
    else:
        skip("The rows against the release", "release")
    _two_threads(bench)
    _best_is_the_best(bench)


def _search_lead(sides: Sides, name: str, k: int | None) -> float:
    contenders = sides.step("search", sides.bench.file(name), k=k)
    return sides.lead(f"search, {name}, k = {k or 'all'}", contenders, 3 * sides.bench.rounds)


def _searches(sides: Sides) -> None:
    leads = [_search_lead(sides, *case) for case in TUNED_ON]
    sides.bench.judge("Search: release / ours, on six cases", geometric_mean(leads), 1.5)
    others = [_search_lead(sides, *case) for case in OTHERS]
    sides.bench.note("Search: release / ours, on other cases", geometric_mean(others))
    sides.bench.judge("Search: release / ours, in the worst case", min(*leads, *others), 0.91)


def _large_graph(sides: Sides) -> None:
    bench = sides.bench
    for k in (3, 4):
        bench.judge(f"Search, {ACTOR}, k = {k}: release / ours", _search_lead(sides, ACTOR, k), 2)
    for problem, name, k in VERIFIED:
        row = f"verifier of {problem}, {name}, k = {k or 'all'}"
        lead = sides.lead(row, sides.step("verify", bench.file(name), problem=problem, k=k))
        bench.judge(f"The {row}: release / ours", lead, 2)


def _commands(sides: Sides) -> None:
    bench = sides.bench
    with tempfile.TemporaryDirectory() as folder:
        tiny, plain = Path(folder, "tiny.txt"), Path(folder, "plain.txt")
        tiny.write_text("1 2\n2 3\n1 3\n")
        with lzma.open(bench.file(ACTOR)) as packed, plain.open("wb") as file:
            shutil.copyfileobj(packed, file)
        for warm_up in sides.command("count", tiny).values():
            warm_up()
        lead = sides.lead("a warm count of a triangle", sides.command("count", tiny))
        bench.judge("A warm count: release / ours", lead, 1.15)
        lead = sides.lead("reading 15 million plain edges", sides.step("read", plain))
        bench.judge("Reading on two threads: release / ours", lead, 1.5)
        whole = sides.command("count", plain, "-k4", "--threads=1")
        lead = sides.lead(f"the whole command, {ACTOR}, k = 4", whole)
        bench.judge(f"The whole command, {ACTOR}: release / ours", lead, 2.5)
        for file in (plain, bench.file("web-Stanford")):
            peaks = sides.peak_megabytes("count", file, "-k3")
            ratio = peaks["ours"] / peaks["release"]
            bench.judge(f"Peak memory, {file.name}: ours / release", ratio, at_most=1.25)


def _two_threads(bench: Bench) -> None:
    gains = []
    for name, k in [*TUNED_ON[:2], ("com-Amazon", 4), ("ego-Twitter", 4)]:
        graph = bench.graph(name)
        contenders = {f"{n} threads": bench.ours("count", "best", graph, k, n) for n in (1, 2)}
        seconds = bench.race(contenders, same_value=True, rounds=3 * bench.rounds)
        bench.show(f"{name}, k = {k}", seconds)
        gains.append(seconds["1 threads"] / seconds["2 threads"])
    bench.judge("One thread / two, on sparse graphs", geometric_mean(gains), 1.7)


def _best_is_the_best(bench: Bench) -> None:
    cases = [("ego-Twitter", 3), ("ego-Twitter", 5), ("cnr-2000", 4), ("soc-Epinions1", 22)]
    cases += [("facebook-wosn-links", 27), ("socfb-MIT", 30), ("ego-Twitter", 71)]
    worst = 0.0
    for name, k in cases:
        graph = bench.graph(name)
        specs = ["best", *RIVALS_OF_BEST]
        seconds = bench.race({s: bench.ours("count", s, graph, k) for s in specs}, same_value=True)
        bench.show(f"{name}, k = {k}", seconds)
        if seconds["best"] > SHORTEST:
            worst = max(worst, seconds["best"] / min(seconds[rival] for rival in RIVALS_OF_BEST))
    bench.judge("best / the fastest of our others, in the worst case", worst, at_most=1.1)
