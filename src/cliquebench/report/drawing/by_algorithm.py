"""The usual table of an experiments section: a row for each case, a column for each algorithm."""

import statistics
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from cliquebench.problems.lookup import PROBLEMS
from cliquebench.report.data import MARKS, Data, Row
from cliquebench.report.drawing.tables import Cell, Column, Table
from cliquebench.report.text import counted, is_absent

_PARAMETERS = {"k": "k", "tau": "τ", "threads": "Threads"}


def by_algorithm(data: Data, measures: Mapping[str, str]) -> Table:
    """Returns a table with a row for each graph and k, and a column for each algorithm.

    Parameters
    ----------
    data
        The runs to show.
    measures
        Maps each measure to its heading, as in `{"seconds": "Time (s)"}`. Each measure gets a group
        of columns.

    Returns
    -------
    Table
        The best value of each group in a row is bold. Over several seeds, a cell shows the median
        of a noisy measure, and the mean and standard deviation of any other.
    """
    cases: dict[tuple[Any, ...], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    parameters = _varied(data)
    for run in data.rows:
        cases[run["graph"], *(run[name] for name in parameters)][run["variant"]].append(run)
    graphs, rows = {graph["graph"]: graph for graph in data.graphs}, []
    for (graph, *values), rivals in cases.items():
        row: dict[Column, Any] = {"Graph": graphs[graph]["label"]}
        row |= zip(map(_PARAMETERS.__getitem__, parameters), values, strict=True)
        for measure, heading in measures.items():
            cells = {variant: _cell(data, measure, runs) for variant, runs in rivals.items()}
            best = _best_of(data, measure, list(cells.values()))
            for variant, cell in cells.items():
                run = rivals[variant][0]
                wanted = {name: run[name] for name in parameters if run[name]}
                printed = data.printed(graphs[graph], measure, variant, **wanted)
                is_best = best is not None and cell.value == best
                row[heading, run["series"]] = cell._replace(published=printed, is_best=is_best)
        rows.append(row)
    return Table(_grouped(rows, list(measures.values())), _note(data, rows), stays_whole=True)


def _varied(data: Data) -> list[str]:
    runs = data.runs
    is_sweep = (runs.groupby("variant").threads.nunique() > 1).any()
    shown = {"k": any(runs.k), "tau": (runs.tau != 1).any(), "threads": is_sweep}
    return [name for name, is_shown in shown.items() if is_shown]


def _cell(data: Data, measure: str, seeds: list[Row]) -> Cell:
    is_noisy = data.measure(measure).noisy
    if failed := [run["status"] for run in seeds if run["status"] != "ok"]:
        return Cell(MARKS[failed[0]])
    values = [run[measure] for run in seeds if not is_absent(run.get(measure))]
    if not values:
        return Cell(None)
    if is_noisy:
        is_bound = measure == "seconds" and any(run["is_below"] for run in seeds)
        return Cell(f"≤ {max(values):g}" if is_bound else statistics.median(values))
    if len(set(values)) == 1:
        return Cell(int(values[0]) if values[0] == int(values[0]) else values[0])
    return Cell(statistics.fmean(values), deviation=statistics.stdev(values))


def _best_of(data: Data, measure: str, cells: list[Cell]) -> float | None:
    """Returns the best value among the cells, or None if no fair choice is possible.

    That includes a cell without a rival, and a measure of which neither more nor less is better.
    """
    more_is_better = data.measure(measure).more_is_better
    problem = PROBLEMS.get(data.rows[0]["problem"])
    if measure == "value" and problem and not problem.is_count:
        more_is_better = problem.maximise
    known = [cell.value for cell in cells if isinstance(cell.value, int | float)]
    is_open = any(str(cell.value).startswith("≤") for cell in cells)
    is_unfair = data.measure(measure).is_time and data.mixed_processors
    if more_is_better is None or len(cells) < 2 or not known or is_open or is_unfair:
        return None
    return max(known) if more_is_better else min(known)


def _grouped(rows: list[dict[Column, Any]], headings: list[str]) -> list[dict[Column, Any]]:
    """Gives all rows the same columns, with those of one heading together and no empty one."""
    filled = (key for row in rows for key, cell in row.items() if cell != Cell(None))
    columns = sorted(
        dict.fromkeys(filled),
        key=lambda key: -1 if isinstance(key, str) else headings.index(key[0]),
    )
    return [{key: row.get(key) for key in columns} for row in rows]


def _note(data: Data, rows: list[dict[Column, Any]]) -> str:
    cells = [cell for row in rows for cell in row.values() if isinstance(cell, Cell)]
    seeds = counted(data.runs.seed.nunique(), "seed")
    sentences = {
        "The best of each group in a row is bold.": any(cell.is_best for cell in cells),
        f"A number with ± is the mean and the standard deviation over {seeds}.": any(
            cell.deviation for cell in cells
        ),
    }
    return " ".join(sentence for sentence, applies in sentences.items() if applies)
