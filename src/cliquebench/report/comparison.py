"""The table and figures of a comparison."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from cliquebench.harness.comparison import COMPARE
from cliquebench.problems.lookup import PROBLEMS
from cliquebench.report.data import MARKS, NOT_RUN, Data
from cliquebench.report.drawing.charts import Chart, Panel, Point, across_graphs, per_graph
from cliquebench.report.drawing.tables import Table
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.judging.estimates import LEAST_ASSUMED_NOISE, Estimate
from cliquebench.report.text import counted, number

FASTER, SLOWER, CANNOT_TELL = "faster", "slower", "cannot tell"

COMPARISON = Exhibition(COMPARE, {})


def summarised(data: Data) -> pd.DataFrame:
    """A row for each graph, k and algorithm. `ratio` is its median time over the first one's,
    and `low` and `high` are the ends of its 95% interval."""
    rows = []
    for _, instance in data.runs.groupby(["label", "k"], sort=False):
        runs = instance.to_dict("records")
        for run in runs:
            row = {"graph": run["label"], "k": run["k"] or None, "algorithm": run["variant"]}
            row["status"] = MARKS.get(run["status"], "ok")
            row["stale"] = run["stale"]
            if run["status"] == "ok":
                row |= {name: run[name] for name in ("value", "seconds", "memory_mb", "verified")}
                row |= {"fastest": run["seconds_min"], "slowest": run["seconds_max"]}
                row |= {"seconds": 0, "fastest": 0} if run["is_below"] else {}
                row |= _against(run, runs[0])
            rows.append(row)
    numbers = ["seconds", "fastest", "slowest", "memory_mb", "ratio", "low", "high"]
    names = ["graph", "k", "algorithm", "status", "value", *numbers, "verdict", "same_rounds"]
    names += ["verified", "stale"]
    frame = pd.DataFrame(
        {name: pd.Series([row.get(name) for row in rows], dtype=object) for name in names}
    )
    return frame.astype(dict.fromkeys(numbers, float))


def _against(run: Mapping[Any, Any], first: Mapping[Any, Any]) -> dict[str, object]:
    """Runs of different days do not share their slow spells, so their interval is wider."""
    if run is first:
        return {"ratio": 1.0}
    if first["status"] != "ok" or len(run["processor"] | first["processor"]) > 1:
        return {}
    ours, theirs = (_time_of(each) for each in (run, first))
    estimate, together = ours / theirs, run["heats"] == first["heats"]
    if not together:
        estimate = replace(estimate, by_source={**estimate.by_source, "day": LEAST_ASSUMED_NOISE})
    ratio = max(run["seconds"], 1e-9) / max(first["seconds"], 1e-9)
    low, high = min(estimate.low, ratio), max(estimate.high, ratio)
    verdict = FASTER if high < 1 else SLOWER if low > 1 else CANNOT_TELL
    found = {"low": low, "high": high, "verdict": verdict, "same_rounds": together}
    return found if estimate.is_bound else {**found, "ratio": ratio}


def _time_of(run: Mapping[Any, Any]) -> Estimate:
    rounds = run["rounds"]["seconds"]
    estimate = Estimate.of_rounds(rounds, run["key"], run["variant"], LEAST_ASSUMED_NOISE)
    return replace(estimate, or_less=run["is_below"])


def conclusions(data: Data) -> list[str]:
    """For each algorithm, how it stands against the first."""
    frame, said = summarised(data), []
    for name, own in frame.dropna(subset="verdict").groupby("algorithm", sort=False):
        first, verdicts = frame.algorithm.iloc[0], Counter(own.verdict)
        if set(verdicts) == {CANNOT_TELL}:
            said.append(f"{name} and {first} cannot be told apart. More --repeats may help.")
        else:
            parts = (f"{verdict} in {n}" for verdict, n in verdicts.most_common())
            said.append(
                f"{name} against {first}: {', '.join(parts)} of {counted(len(own), 'case')}."
            )
        if not all(own.same_rounds):
            said.append("They were not timed in the same rounds, so the intervals are wider.")
    if absent := sorted(set(frame.algorithm[frame.status == MARKS[NOT_RUN]])):
        said.append(f"Some of these graphs and k have no record of {', '.join(absent)}.")
    return said


def _note_on(row: Any) -> str:
    is_ok = row.status == "ok"
    notes = {
        "stale": row.stale,
        "not verified": is_ok and not row.verified,
        "below its clock's resolution": is_ok and row.seconds == 0,
    }
    return ", ".join(note for note, applies in notes.items() if applies)


def summary_table(data: Data) -> Table:
    rows = list(summarised(data).itertuples())
    notes = list(map(_note_on, rows))
    return Table(
        [
            {
                "Graph": row.graph,
                "k": row.k,
                "Algorithm": row.algorithm,
                "Value": row.value if row.status == "ok" else row.status,
                "Seconds": row.seconds,
                "Spread": _spread(row.fastest, row.slowest) if row.status == "ok" else "",
                "Memory (MB)": row.memory_mb,
                "Ratio": row.ratio,
                "95% interval": _spread(row.low, row.high) if row.verdict else "",
                "Verdict": row.verdict or "",
                **({"Note": note} if any(notes) else {}),
            }
            for row, note in zip(rows, notes, strict=True)
        ],
        " ".join(conclusions(data)),
    )


COMPARISON.exhibit(
    "summary", "Summary", "Medians over the repeats. Ratio: time over the first one's."
)(summary_table)


def _against_k(data: Data, measure: str, label: str, **style: bool) -> Chart:
    has_k = any(data.runs.k)
    return (per_graph if has_k else across_graphs)(data, measure, label, **style)  # type: ignore[arg-type]


@COMPARISON.exhibit("time", "Time", "With the spread of the repeats.")
def time(data: Data) -> Chart:
    return _against_k(data, "seconds", "Time (s)", log_y=True)


@COMPARISON.exhibit("size", "Size of the answer", "The count, or the size of the solution.")
def size(data: Data) -> Chart:
    return _against_k(data, "value", "Value")


@COMPARISON.exhibit(
    "quality", "Quality against time", "Each answer's size over the best of its instance."
)
def quality(data: Data) -> Chart:
    """A size of 0 is no best one here, as nothing can be divided by it."""
    frame = _with_bounds(summarised(data)).query("status == 'ok'").astype({"value": float})
    problem = PROBLEMS.get(next(iter(data.ok.get("problem", ())), ""))
    if problem is None:
        return Chart([])
    instances = frame.value.where(frame.value > 0).groupby([frame.graph, frame.k], dropna=False)
    share = (frame.value / instances.transform("max" if problem.maximise else "min")).fillna(1)
    label = "Size / best size"
    if not problem.is_count:
        label += f" ({'higher' if problem.maximise else 'lower'} is better)"
    points = list(map(Point, frame.algorithm, frame.seconds, share))
    return Chart([Panel("", "Time (s)", label, points, "scatter", log_x=True)])


def _with_bounds(frame: pd.DataFrame) -> pd.DataFrame:
    """Replaces a time of 0 by its upper bound, which a logarithmic axis can show."""
    return frame.assign(seconds=frame.seconds.where(frame.seconds != 0, frame.slowest))


@COMPARISON.exhibit(
    "profile",
    "Performance profile",
    "The share of instances that an algorithm solves within a factor of the fastest one's time.",
)
def profile(data: Data) -> Chart:
    frame = _with_bounds(summarised(data))
    factor = frame.seconds / frame.groupby(["graph", "k"], dropna=False).seconds.transform("min")
    points = []
    for name, own in factor.groupby(frame.algorithm, sort=False) if factor.notna().any() else ():
        for x in sorted({1.0, *own.dropna(), 1.1 * factor.max()}):
            points += [Point(name, x, (own < x).mean()), Point(name, x, (own <= x).mean())]
    panel = Panel(
        "", "Factor of the fastest time", "Share of instances", points, "curves", log_x=True
    )
    return Chart([panel] if points else [])


def _spread(fastest: float, slowest: float) -> str:
    return f"{number(fastest)} to {number(slowest)}"
