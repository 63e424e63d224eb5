"""The table and figures of a comparison."""

import math
import statistics
from collections import defaultdict
from dataclasses import replace
from typing import Any

import pandas as pd

from cliquebench.base.measures import Measure
from cliquebench.harness.comparison import COMPARE
from cliquebench.report.data import MARKS, NOT_RUN, Data, Row
from cliquebench.report.drawing.by_algorithm import by_algorithm
from cliquebench.report.drawing.charts import Chart, Panel, Point, across_graphs, per_graph
from cliquebench.report.drawing.tables import Cell, Table
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.rivals import Entry, cases_of, judged_by_size, problem_of, standings
from cliquebench.report.text import counted, is_absent, listed, mean, number

COMPARISON = Exhibition(COMPARE)
_TIME, _CASE, _EQUAL = "Time (s)", "One case", "Equal"
_NAMED = 3
_OF_TIME = ["seconds", "fastest", "slowest", "memory_mb", "ratio", "low", "high"]
_OF_SIZE = ["deviation", "size_ratio", "size_low", "size_high"]
_COLUMNS = ["graph", "k", "algorithm", "status", "value", *_OF_TIME, "verdict", "same_rounds"]
_COLUMNS += ["verified", "stale", "seeds", "finished", *_OF_SIZE]
_COLUMNS += ["wins", "ties", "losses", "size_verdict"]


def summarised(data: Data) -> pd.DataFrame:
    """Returns a row for each graph, k and algorithm. docs/algorithms.md explains its columns."""
    rows, problem = [], judged_by_size(data)
    for case in cases_of(data):
        rows.append(_described(case.own))
        if case.own is not case.first:
            rows[-1] |= case.in_time() | (case.in_size(problem) if problem else {})
        elif not case.own.failed:
            rows[-1] |= {"ratio": 1.0, "size_ratio": 1.0 if problem else None}
    frame = pd.DataFrame(
        {name: pd.Series([row.get(name) for row in rows], dtype=object) for name in _COLUMNS}
    )
    return frame.astype(dict.fromkeys([*_OF_TIME, *_OF_SIZE], float))


def _described(entry: Entry) -> dict[str, Any]:
    runs, sizes = entry.seeds, list(entry.sizes.values())
    row = {"graph": entry["label"], "k": entry["k"] or None, "algorithm": entry["series"]}
    row |= {"stale": any(run["stale"] for run in runs), "seeds": len(runs), "finished": len(sizes)}
    if entry.failed:
        return {**row, "status": MARKS[entry.failed[0]]}
    is_below = any(run["is_below"] for run in runs)
    return row | {
        "status": "ok",
        "value": mean(sizes) if len(set(sizes)) > 1 else sizes[0],
        "deviation": statistics.stdev(sizes) if len(sizes) > 1 else None,
        "seconds": 0 if is_below else entry.median("seconds"),
        "fastest": 0 if is_below else min(run["seconds_min"] for run in runs),
        "slowest": max(run["seconds_max"] for run in runs),
        "memory_mb": entry.median("memory_mb"),
        "verified": next((run["verified"] for run in runs if not run["verified"]), True),
    }


def conclusions(data: Data) -> list[str]:
    """Returns sentences that say how each algorithm compares with the first one."""
    said = [sentence for each in standings(data).values() for sentence in each.sentences()]
    if absent := sorted(set(data.runs.series[data.runs.status == NOT_RUN])):
        said.append(f"Some of these graphs and k have no record of {', '.join(absent)}.")
    advice = [sentence for sentence in said if "--seeds" in sentence]
    return [sentence for sentence in said if sentence not in advice] + advice[:1]


def subject_of(data: Data) -> str:
    """Says what was compared: the algorithms, the problem, the graphs and the values of k."""
    graphs, sizes = [graph["label"] for graph in data.graphs], sorted(set(data.runs.k) - {0})
    where = listed(graphs) if len(graphs) <= _NAMED else counted(len(graphs), "graph")
    problem = f" for the problem “{data.rows[0]['problem']}”" if data.rows else ""
    at = f", at k = {listed(list(map(str, sizes)))}" if sizes else ""
    return f"A comparison of {listed(list(data.runs.series.unique()))}{problem}, on {where}{at}"


def _note_on(row: Any) -> str:
    is_ok = row.status == "ok"
    notes = {
        "stale": row.stale,
        f"{row.finished} of {row.seeds} seeds finished": not is_ok and row.finished,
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
                "95% interval": _spread(row.low, row.high) if row.low >= 0 else "",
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


@COMPARISON.exhibit(
    "wins",
    "Size over the seeds",
    "The mean and its standard deviation, and the mean over the first algorithm's. Wins, ties and "
    "losses are counted seed by seed.",
)
def wins_table(data: Data) -> Table:
    def precisely(*values: float) -> str:
        return " to ".join(f"{value:.3f}" for value in values if not math.isnan(value))

    return Table(
        [
            {
                "Graph": row.graph,
                "k": row.k,
                "Algorithm": row.algorithm,
                _size_label(data): Cell(row.value, deviation=row.deviation)
                if row.status == "ok"
                else row.status,
                "Ratio": precisely(row.size_ratio),
                "95% interval": precisely(row.size_low, row.size_high),
                "Wins": row.wins,
                "Ties": row.ties,
                "Losses": row.losses,
                "Verdict": row.size_verdict or "",
            }
            for row in summarised(data).itertuples()
        ],
        stays_whole=True,
    )


@COMPARISON.exhibit("table", "Results", "Times are medians.")
def table(data: Data) -> Table:
    sizes = {"value": _size_label(data)} if judged_by_size(data) else {}
    return by_algorithm(data, {**sizes, "seconds": _TIME})


def _size_label(data: Data) -> str:
    problem = problem_of(data)
    return problem.size_label if problem else "Size"


def _against_k(data: Data, measure: str, label: str, **style: bool) -> Chart:
    has_k = any(data.runs.k)
    return (per_graph if has_k else across_graphs)(data, measure, label, **style)  # type: ignore[arg-type]


@COMPARISON.exhibit("time", "Time", "With the spread of the repeats.")
def time(data: Data) -> Chart:
    return _against_k(data, "seconds", _TIME, log_y=True)


@COMPARISON.exhibit("size", "Size of the answer", "The count, or the size of the solution.")
def size(data: Data) -> Chart:
    return _against_k(data, "value", _size_label(data))


@COMPARISON.exhibit(
    "quality", "Quality against time", "Each answer's size over the best of its instance."
)
def quality(data: Data) -> Chart:
    """Plots each answer's size, divided by the best size on its instance, against its time.

    A size of 0 never counts as the best, because nothing can be divided by it.
    """
    frame = _with_bounds(summarised(data)).query("status == 'ok'")
    problem = problem_of(data)
    if problem is None or frame.empty:
        return Chart([])
    best = max if problem.maximise else min
    sizes: dict[tuple[str, str], list[Any]] = defaultdict(list)
    cases = [(row.graph, str(row.k), row.value) for row in frame.itertuples()]
    for graph, k, value in cases:
        sizes[graph, k] += [value] if value else []
    share = [value / best(sizes[graph, k]) if sizes[graph, k] else 1 for graph, k, value in cases]
    label = "Size / best size"
    if not problem.is_count:
        label += f" ({'higher' if problem.maximise else 'lower'} is better)"
    points = list(map(Point, frame.algorithm, frame.seconds, share))
    return Chart([Panel("", _TIME, label, points, "scatter", log_x=True)])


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


@COMPARISON.exhibit(
    "versus",
    "Each algorithm against the first",
    "Each point is one graph and k. A run over a limit stands at the time limit.",
)
def versus(data: Data) -> Chart:
    panels = []
    for standing in standings(data).values():
        own, first = (each["series"] for each in standing.cases[0])
        times = [
            Point(_CASE if case.has_answers else "Over a limit", *map(_time_or_limit, case[::-1]))
            for case in standing.cases
            if {*case.own.failed, *case.first.failed} <= {"timeout", "memory"}
        ]
        panels += _against_diagonal(_TIME, first, own, times, is_log=True)
        sizes = [
            Point(_CASE, *map(_mean_size, case[::-1]))
            for case in standing.cases
            if case.has_answers and standing.problem
        ]
        is_log = all(point.x and point.y for point in sizes)
        panels += _against_diagonal(_size_label(data), first, own, sizes, is_log)
    return Chart(sorted(panels, key=lambda panel: panel.title != _TIME))


def _mean_size(entry: Entry) -> Any:
    return statistics.fmean(entry.sizes.values())


def _time_or_limit(entry: Entry) -> Any:
    return entry["time_limit"] if entry.failed else max(entry.median("seconds"), 1e-9)


def _against_diagonal(
    title: str, x_label: str, y_label: str, points: list[Point], is_log: bool
) -> list[Panel]:
    if not (values := [value for point in points for value in (point.x, point.y or 0)]):
        return []
    line = [Point(_EQUAL, end, end) for end in (min(values) / 1.5, max(values) * 1.5)]
    style: dict[str, Any] = {"log_x": is_log, "log_y": is_log, "fitted": frozenset([_EQUAL])}
    return [Panel(title, x_label, y_label, [*points, *line], "scatter", **style)]


@COMPARISON.exhibit("metrics", "Metrics", "As the algorithms report them.")
def metrics(data: Data) -> Chart:
    reported = {
        name for run in data.rows if not is_absent(run.get("metrics")) for name in run["metrics"]
    }
    panels, notes, offered = [], [], ", ".join(sorted(reported)) or "none"
    for name in data.looks.get("plot", ()):
        values = [_metric(run, name) for run in data.rows]
        if all(map(is_absent, values)):
            notes.append(f"No run reported the metric '{name}'. They have: {offered}.")
            continue
        measures = {**data.measures, "plotted": Measure(name)}
        own = replace(data, runs=data.runs.assign(plotted=values), measures=measures)
        known = [value for value in values if not is_absent(value)]
        panels += _against_k(own, "plotted", name, log_y=max(known) > 100 * min(known) > 0).panels
    return Chart(panels, notes=notes)


def _metric(run: Row, name: str) -> Any:
    """Returns a run's metric if it is a number, or else None.

    For a metric that varies between rounds, such as a time, it returns the median.
    """
    value = None if run["status"] != "ok" else run["metrics"].get(name)
    value = (
        statistics.median(run["rounds"][name].values())
        if value and name in run["rounds"]
        else value
    )
    return value if isinstance(value, int | float) else None


def _spread(fastest: float, slowest: float) -> str:
    return f"{number(fastest)} to {number(slowest)}"
