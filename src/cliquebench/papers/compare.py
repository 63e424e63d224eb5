"""The exhibits of `cliquebench compare`, which is run like a paper of the user's own."""

import pandas as pd

from cliquebench.report.data import MARKS, Data
from cliquebench.report.drawing.charts import Chart, Panel, Point, across_graphs, per_graph
from cliquebench.report.drawing.tables import Table
from cliquebench.report.paper import Paper
from cliquebench.report.text import number

paper = Paper("compare", {})


def summarised(data: Data) -> pd.DataFrame:
    """A row for each graph, k and algorithm. `ratio` is its median time over the first one's."""
    rows = []
    for _, instance in data.runs.groupby(["label", "k"], sort=False):
        for run in instance.itertuples():
            row = {"graph": run.label, "k": run.k or None, "algorithm": run.variant}
            row["status"] = MARKS.get(run.status, "ok")
            if run.status == "ok":
                row |= {"value": run.value, "seconds": run.seconds, "memory_mb": run.memory_mb}
                row |= {"fastest": run.seconds_min, "slowest": run.seconds_max}
            rows.append(row)
    names = [
        "graph",
        "k",
        "algorithm",
        "status",
        "value",
        "seconds",
        "fastest",
        "slowest",
        "memory_mb",
    ]
    frame = pd.DataFrame(
        {name: pd.Series([row.get(name) for row in rows], dtype=object) for name in names}
    )
    frame = frame.astype(dict.fromkeys(names[5:], float))
    first = frame.groupby(["graph", "k"], dropna=False).seconds.transform(lambda s: s.iloc[0])
    return frame.assign(ratio=frame.seconds / first)


def summary_table(data: Data) -> Table:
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
            }
            for row in summarised(data).itertuples()
        ]
    )


paper.exhibit("summary", "Summary", "Medians over the repeats. Ratio: time over the first one's.")(
    summary_table
)


def _against_k(data: Data, measure: str, label: str, **style: bool) -> Chart:
    has_k = any(data.runs.k)
    return (per_graph if has_k else across_graphs)(data, measure, label, **style)  # type: ignore[arg-type]


@paper.exhibit("time", "Time", "With the spread of the repeats.")
def time(data: Data) -> Chart:
    return _against_k(data, "seconds", "Time (s)", log_y=True)


@paper.exhibit("size", "Size of the answer", "The count, or the size of the solution.")
def size(data: Data) -> Chart:
    return _against_k(data, "value", "Value")


@paper.exhibit(
    "quality", "Quality against time", "Each answer's size over the best of its instance."
)
def quality(data: Data) -> Chart:
    frame = summarised(data).query("status == 'ok'").astype({"value": float})
    best = "max" if "pack" in set(data.runs.get("problem", ())) else "min"
    share = (
        frame.value / frame.groupby(["graph", "k"], dropna=False).value.transform(best)
    ).fillna(1)
    points = list(map(Point, frame.algorithm, frame.seconds, share))
    panel = Panel("", "Time (s)", "Size / best size", points, "scatter", log_x=True)
    return Chart([panel] if points else [])


@paper.exhibit(
    "profile",
    "Performance profile",
    "The share of instances that an algorithm solves within a factor of the fastest one's time.",
)
def profile(data: Data) -> Chart:
    frame = summarised(data)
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
