"""How each algorithm of a comparison stands against the first one, in time and in size."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from cliquebench.problems.lookup import PROBLEMS
from cliquebench.problems.problem import Problem
from cliquebench.report.data import MARKS, NOT_RUN, Data, Row
from cliquebench.report.judging.estimates import LEAST_ASSUMED_NOISE, Estimate, geometric_mean
from cliquebench.report.text import counted

FASTER, SLOWER, CANNOT_TELL = "faster", "slower", "cannot tell"
BETTER, WORSE, EQUAL = "better", "worse", "equal"
NO_ANSWER, ONLY_ANSWER, NEITHER = "no answer", "the only answer", "no answer from either"
_ELSEWHERE = "timed on another processor"


@dataclass(frozen=True)
class Entry:
    """The runs of one algorithm on one graph and k, with a row for each seed."""

    seeds: list[Row]

    def __getitem__(self, name: str) -> Any:
        return self.seeds[0][name]

    @cached_property
    def failed(self) -> list[str]:
        return [run["status"] for run in self.seeds if run["status"] != "ok"]

    @cached_property
    def sizes(self) -> dict[int, int]:
        return {run["seed"]: run["value"] for run in self.seeds if run["status"] == "ok"}

    def all_of(self, name: str) -> set[Any]:
        return set().union(*(run[name] for run in self.seeds))

    def median(self, name: str) -> float:
        return statistics.median(run[name] for run in self.seeds)

    @property
    def time(self) -> Estimate:
        """Returns the time with its noise.

        A run that timed out enters with its time limit, which makes the result a lower bound.
        """
        seconds = {run["seed"]: _seconds(run) for run in self.seeds}
        rounds = seconds if self.failed or len(seconds) > 1 else self["rounds"]["seconds"]
        found = Estimate.of_rounds(rounds, self["key"], self["variant"], LEAST_ASSUMED_NOISE)
        if len(self.failed) == len(self.seeds):
            found = Estimate(found.log)
        is_below = any(run["is_below"] for run in self.seeds)
        return replace(found, or_less=is_below, or_more=bool(self.failed))

    @property
    def size(self) -> Estimate:
        return (
            Estimate.of_seeds(self.sizes)
            if len(self.sizes) > 1
            else Estimate.exactly(self["value"])
        )


def _seconds(run: Row) -> float:
    return run["seconds"] if run["status"] == "ok" else run["time_limit"] or run["seconds"]


class Case(NamedTuple):
    own: Entry
    first: Entry

    @property
    def is_run(self) -> bool:
        return NOT_RUN not in (*self.own.failed, *self.first.failed)

    @property
    def has_answers(self) -> bool:
        return not (self.own.failed or self.first.failed)

    @property
    def _by_failure(self) -> str:
        return (
            NEITHER
            if self.own.failed and self.first.failed
            else NO_ANSWER
            if self.own.failed
            else ONLY_ANSWER
        )

    @property
    def time_ratio(self) -> Estimate | None:
        """Returns this algorithm's time divided by the first one's, or None if that is unknown.

        The interval is wider if they were not timed in the same rounds, because the machine's speed
        may have changed in between.
        """
        own, first = self
        is_unknown = (own.failed and first.failed) or {*own.failed, *first.failed} - {"timeout"}
        if is_unknown or len(own.all_of("processor") | first.all_of("processor")) > 1:
            return None
        ratio = own.time / first.time
        if self.same_rounds:
            return ratio
        return replace(ratio, by_source={**ratio.by_source, "day": LEAST_ASSUMED_NOISE})

    @property
    def same_rounds(self) -> bool:
        return self.own.all_of("heats") == self.first.all_of("heats")

    def in_time(self) -> dict[str, Any]:
        """Returns the ratio of the median times, its 95% interval and the verdict."""
        if not self.is_run:
            return {}
        if (estimate := self.time_ratio) is None:
            return {} if self.has_answers else {"verdict": self._by_failure}
        ratio = estimate.value
        if self.has_answers:
            ratio = max(self.own.median("seconds"), 1e-9) / max(self.first.median("seconds"), 1e-9)
        low, high = min(estimate.low, ratio), max(estimate.high, ratio)
        verdict = FASTER if high < 1 else SLOWER if low > 1 else CANNOT_TELL
        found = {"low": low, "high": high, "verdict": verdict, "same_rounds": self.same_rounds}
        return found if estimate.is_bound else {**found, "ratio": ratio}

    def in_size(self, problem: Problem) -> dict[str, Any]:
        """Returns the ratio of the mean sizes, with the wins, ties and losses seed by seed.

        A seed without an answer loses to one with an answer.
        """
        if not self.is_run:
            return {}
        sign, worst = (1 if problem.maximise else -1), float("-inf")
        own, first = ({seed: sign * size for seed, size in each.sizes.items()} for each in self)
        pairs = [
            (own.get(run["seed"], worst), first.get(run["seed"], worst)) for run in self.own.seeds
        ]
        found: dict[str, Any] = {
            "wins": sum(ours > theirs for ours, theirs in pairs),
            "ties": sum(ours == theirs for ours, theirs in pairs),
            "losses": sum(ours < theirs for ours, theirs in pairs),
        }
        if not self.has_answers:
            return {**found, "size_verdict": self._by_failure}
        estimate = self.own.size / self.first.size
        is_equal = found["ties"] == len(pairs)
        found["size_verdict"] = EQUAL if is_equal else _verdict_on_size(estimate, problem)
        if all(any(each.sizes.values()) for each in self):
            found["size_ratio"] = estimate.value
            if len(pairs) > 1:
                found |= {"size_low": estimate.low, "size_high": estimate.high}
        return found


def _verdict_on_size(ratio: Estimate, problem: Problem) -> str:
    if ratio.low <= 1 <= ratio.high:
        return CANNOT_TELL
    return BETTER if (ratio.low > 1) == problem.maximise else WORSE


def cases_of(data: Data) -> list[Case]:
    """Returns a case for each graph, k and algorithm. The first algorithm is paired with itself."""
    instances: dict[tuple[str, int], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for run in data.rows:
        instances[run["label"], run["k"]][run["variant"]].append(run)
    entries = (list(map(Entry, rivals.values())) for rivals in instances.values())
    return [Case(own, rivals[0]) for rivals in entries for own in rivals]


def problem_of(data: Data) -> Problem | None:
    return PROBLEMS.get(data.rows[0]["problem"]) if data.rows else None


def judged_by_size(data: Data) -> Problem | None:
    """Returns the problem if its answers are compared by size, or else None.

    Counts are not compared, because all correct counts are equal.
    """
    problem = problem_of(data)
    return problem if problem and not problem.is_count else None


@dataclass(frozen=True)
class Standing:
    """One algorithm against the first, over all cases in which both were run."""

    cases: list[Case]
    problem: Problem | None  # None if sizes are not judged

    @cached_property
    def times(self) -> Counter[str]:
        return Counter(case.in_time().get("verdict", _ELSEWHERE) for case in self.cases)

    @cached_property
    def sizes(self) -> list[dict[str, Any]]:
        return [case.in_size(self.problem) for case in self.cases] if self.problem else []

    def total(self, outcome: str) -> int:
        return sum(each[outcome] for each in self.sizes)

    @property
    def size_ratio(self) -> Estimate | None:
        """Returns the geometric mean of the size ratios, over the cases that have one."""
        pairs = zip(self.cases, self.sizes, strict=False)
        ratios = [case.own.size / case.first.size for case, size in pairs if "size_ratio" in size]
        return geometric_mean(ratios) if ratios else None

    @property
    def time_ratio(self) -> Estimate | None:
        """Returns the geometric mean of the time ratios, or None if some case has no ratio.

        It is only a bound if a run timed out.
        """
        ratios = [ratio for case in self.cases if (ratio := case.time_ratio)]
        return geometric_mean(ratios) if len(ratios) == len(self.cases) else None

    def sentences(self) -> list[str]:
        own, first = (each["series"] for each in self.cases[0])
        cases = counted(len(self.cases), "case")
        if set(self.times) == {CANNOT_TELL}:
            said = [f"{own} and {first} cannot be told apart in time. More --repeats may help."]
        else:
            said = [f"{own} against {first}: {_listed(self.times)} of {cases}."]
        for entries in zip(*self.cases, strict=True):
            said += _failures(entries)
        if any(case.in_time().get("same_rounds") is False for case in self.cases):
            said.append("They were not timed in the same rounds, so the intervals are wider.")
        if self.sizes:
            verdicts = Counter(each["size_verdict"] for each in self.sizes)
            said.append(f"{own} against {first}, in size: {_listed(verdicts)} of {cases}.")
            said += self._over_seeds()
        return said

    def _over_seeds(self) -> list[str]:
        seeds, ratio = len(self.cases[0].own.seeds), self.size_ratio
        if seeds == 1:
            return ["That is with one seed. --seeds shows how much of it is chance."]
        wins, ties, losses = map(self.total, ("wins", "ties", "losses"))
        tally = f"{counted(wins, 'win')}, {counted(ties, 'tie')}"
        said = [f"Over {seeds} seeds it has {tally} and {counted(losses, 'loss', 'losses')}."]
        if ratio:
            cases = counted(sum("size_ratio" in each for each in self.sizes), "case")
            said.append(
                f"In the geometric mean of {cases} its size is {ratio.value:.3f} times the "
                f"other's, with a 95% interval of {ratio.low:.3f} to {ratio.high:.3f}."
            )
        return said


def _listed(verdicts: Counter[str]) -> str:
    return ", ".join(f"{verdict} in {count}" for verdict, count in verdicts.most_common())


def _failures(entries: Sequence[Entry]) -> Iterable[str]:
    words = {"timeout": "was over the time limit", "memory": "was over the memory limit"}
    for status, count in Counter(each.failed[0] for each in entries if each.failed).items():
        what = words.get(status, f"had the status '{MARKS[status]}'")
        yield f"{entries[0]['series']} {what} in {counted(count, 'case')}."


def standings(data: Data) -> dict[str, Standing]:
    """Returns how each variant, except the first, compares with the first."""
    by_variant = defaultdict(list)
    for case in cases_of(data):
        if case.own is not case.first and case.is_run:
            by_variant[case.own["variant"]].append(case)
    return {name: Standing(cases, judged_by_size(data)) for name, cases in by_variant.items()}
