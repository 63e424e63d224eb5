"""Compares the answers of the papers' algorithms with the answer and proven bound of `best`."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from numbers import Real

from cliquebench.base.gaps import gap_between
from cliquebench.paper import Cell, Chart, Data, Panel, Paper, Point, Table
from cliquebench.problems.lookup import find_problem
from cliquebench.report.published import Published, published_numbers

NAMES = {"kcc": "KCC", "kccb": "KCCB", "hg": "HG", "lp": "LP", "ecc-rc": "ECC-rc"}
NAMES |= {"ccsg": "CCSG", "ccsd": "CCSD", "best": "best"}
PROBLEMS = {"cover": "Covers", "pack": "Packings", "ecc": "Edge covers"}
_PRINTED_SIZES = {"pack": ("disjoint", "table2"), "ecc": ("ccs", "table12")}

paper = Paper("gaps", NAMES)


def _printed_sizes(problem: str) -> list[Published]:
    """Returns the sizes that a paper prints for this problem.

    There are none for covers, because that paper prints only means over k.
    """
    if problem not in _PRINTED_SIZES:
        return []
    source, exhibit = _PRINTED_SIZES[problem]
    return [row for row in published_numbers(source) if row.exhibit == exhibit]


def _gap(size: object, bound: object) -> str | None:
    if not (isinstance(size, Real) and isinstance(bound, Real)):
        return None
    return "optimal" if size == bound else f"{gap_between(float(size), float(bound)):.1%}"


def gaps(problem: str, data: Data) -> Table:
    data, rows = replace(data.without_budgets(), published=_printed_sizes(problem)), []
    for graph in data.present:
        runs = data.where(graph=graph["graph"]).runs
        for k in runs.k.unique().tolist():
            row = {"Graph": graph["label"], **({"k": k} if k else {})}
            value, bound, certified = (
                data.measured(graph, of, "best", k=k)
                for of in ("value", "bound", "certified_bound")
            )
            for variant in runs.variant.unique():
                name, size = (
                    NAMES.get(variant, variant),
                    data.measured(graph, "value", variant, k=k),
                )
                row[name] = Cell(size, data.printed(graph, "value", variant, k=k or ""))
                row[f"{name}: gap"] = _gap(size, bound)
            if value is not None and not isinstance(value, str):
                row |= {"Bound": bound, "Certified": certified}
            rows.append(row)
    return Table(rows)  # type: ignore[arg-type]


def progress(problem: str, data: Data) -> Chart:
    panels = []
    for (label, k), runs in data.without_budgets().ok.groupby(["label", "k"], sort=False):
        searches = runs[runs.variant == "best"]
        final = runs.value.max() if find_problem(problem).maximise else runs.value.min()
        if not final > 0:
            continue
        points = [Point(run.series, run.seconds, run.value) for run in runs.itertuples()]
        points = [point for point in points if point.series != NAMES["best"]]
        for run in searches.itertuples():
            for (start, size), (end, _) in pairwise([*run.trace, (run.seconds, run.value)]):
                points += [Point(run.series, max(at, 1e-4), size) for at in (start, end)]
        points = [point._replace(y=100 * abs((point.y or 0) / final - 1)) for point in points]
        title = f"{label}, k = {k}" if k else label
        axes = "Time (s)", "From the best found (%)"
        panels.append(Panel(title, *axes, points, "curves", log_x=True))
    return Chart(panels, columns=3)


for _problem, _title in PROBLEMS.items():
    paper.exhibit(
        _problem,
        f"{_title}: published, reproduced, best and bound",
        "The optimum lies between “best” and the bound. A gap is the larger of size and bound over "
        "the smaller, less 1, so no answer is further than that from the optimum. Where the bound "
        "is better than the certified one, it rests on the word of the MIP solver.",
    )(partial(gaps, _problem))
    paper.exhibit(
        f"{_problem}-progress",
        f"{_title}: quality against time",
        "The line is one run of “best”, and each lone point one of the papers' algorithms.",
    )(partial(progress, _problem))
