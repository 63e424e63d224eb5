"""What an exhibit or a claim is given: its graphs, its runs, and the paper's numbers for it."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import pandas as pd

from cliquebench.base.errors import unknown_name
from cliquebench.base.measures import MEASURES, NOISY, Measure
from cliquebench.harness.extensions.authors import is_authors, twin_of
from cliquebench.harness.planning.shapes import (
    GENERATED,
    OWN,
    STAND_IN,
    Looks,
    PlannedGraph,
)
from cliquebench.harness.records import Machine, Record, added_memory_mb
from cliquebench.harness.studies.study import Snapshot
from cliquebench.report.published import Published, published_numbers
from cliquebench.report.text import counted, is_absent
from cliquebench.report.tidy import flat, frame_of

NOT_RUN = "not run"
BY_THE_AUTHORS = " (authors)"  # ends the name of a series
MARKS = {"timeout": "OOT", "memory": "OOM", "error": "error", "invalid": "invalid", NOT_RUN: "–"}
COLUMNS = (
    "graph", "instance", "label", "role", "variant", "series", "k", "tau", "threads", "seed",
    "problem", "status", "value", "certified_bound",
    "bound", "seconds", "seconds_min", "seconds_max", "memory_mb", "graph_mb", "total_mb",
    "time_limit", "processor", "heats", "n", "m", "rounds", "stale", "is_below",
)  # fmt: skip
_NAMED = 4
_OF_ROUND = ("key", "repeat")
Row = Mapping[str, Any]


@dataclass(frozen=True)
class Data:
    """The runs of one exhibit, with its graphs and the numbers that the paper prints for it.

    Attributes
    ----------
    runs
        A pandas frame with a row for each planned run and seed. Its columns are the record's
        fields, the metrics, the graph's `label` and the display name `series`. A noisy measure,
        such as a time, is the median over the run's rounds. The column `rounds` has its value in
        each round.
    """

    scale: str
    graphs: list[PlannedGraph]
    runs: pd.DataFrame
    published: list[Published]
    measures: Mapping[str, Measure] = field(default_factory=lambda: MEASURES)
    members: Mapping[str, list[PlannedGraph]] = field(default_factory=dict)  # of each family
    also: Sequence[str] = ()  # the user's algorithms that were to join these runs
    looks: Looks = field(default_factory=Looks)
    names: Mapping[str, str] = field(default_factory=dict)  # the variants' display names

    def measure(self, name: str) -> Measure:
        if name not in self.measures:
            raise unknown_name("measure", name, self.measures)
        return self.measures[name]

    @property
    def present(self) -> list[PlannedGraph]:
        return [graph for graph in self.graphs if "missing" not in graph]

    @property
    def ok(self) -> pd.DataFrame:
        return self.runs[self.runs.status == "ok"]

    @cached_property
    def standing_in(self) -> frozenset[str]:
        """Returns the names of the graphs that take the place of missing ones."""
        return frozenset(g["graph"] for g in self.graphs if g["role"] in (GENERATED, STAND_IN))

    @property
    def stand_ins(self) -> str:
        """Returns the words that a title needs if stand-in graphs were used, or else ""."""
        roles = {graph["role"] for graph in self.present}
        kinds = {GENERATED: "generated stand-ins", STAND_IN: "real stand-ins"}
        found = " and ".join(text for role, text in kinds.items() if role in roles)
        if not found:
            return ""
        return f"partly on {found}" if OWN in roles else f"on {found}"

    @cached_property
    def mixed_processors(self) -> str:
        """Returns a warning if the runs were not all timed on one processor, or else ""."""
        names = sorted(set().union(*self.runs.processor.dropna()))
        if len(names) < 2:
            return ""
        return f"The runs mix processors: {'; '.join(names)}. No ratio of times spans two."

    @cached_property
    def staleness(self) -> str:
        """Returns a warning if the code has changed since some of the runs, or else ""."""
        stale = [run["variant"] for run in self.rows if run["stale"]]
        if not stale:
            return ""
        names = sorted(set(stale))
        named = ", ".join(names[:_NAMED]) + " and others" * (len(names) > _NAMED)
        count = counted(len(stale), "run of {} is", "runs of {} are").format(named)
        return f"{count} stale, as the code has changed. To measure anew, give --redo-stale."

    @property
    def warnings(self) -> list[str]:
        """Returns all that a reader must know before trusting an exhibit of these runs."""
        below = ", ".join(sorted({run["variant"] for run in self.rows if run["is_below"]}))
        unseen = f"A time of 0 was printed by {below}. It counts as at most one step of that clock."
        return list(filter(None, (self.staleness, self.mixed_processors, below and unseen)))

    def with_graphs(self, wanted: Callable[[PlannedGraph], bool]) -> "Data":
        graphs = list(filter(wanted, self.graphs))
        return replace(self, graphs=graphs).where(graph=[graph["graph"] for graph in graphs])

    def where(self, **wanted: Any) -> "Data":
        """Returns the data with only the runs whose columns have the given values.

        A list allows any of its items, as in `data.where(k=4, variant=["hg", "lp"])`.
        """
        runs = self.runs
        for name, value in wanted.items():
            runs = runs[runs[name].isin(value if isinstance(value, list) else [value])]
        return replace(self, runs=runs)

    def with_variants(self, wanted: Callable[[str], bool]) -> "Data":
        return self.where(variant=list(filter(wanted, self.runs.variant.unique())))

    def with_columns(self, **columns: Callable[["Data"], Any]) -> "Data":
        added = pd.DataFrame({name: make(self) for name, make in columns.items()}, self.runs.index)
        kept = self.runs.drop(columns=list(columns), errors="ignore")
        return replace(self, runs=pd.concat([kept, added], axis=1))

    def without_budgets(self) -> "Data":
        """Returns the data with time budgets removed from the names of the variants.

        `exact:seconds=3` becomes `exact`, because each scale gives it another budget.
        """
        variants = [without_budget(variant) for variant in self.runs.variant]
        return replace(self, runs=self.runs.assign(variant=variants))

    def by_family(self) -> "Data":
        """Returns the data with the graphs from each generator merged into one entry.

        The entry has the means of their statistics.
        """
        families: dict[str, list[PlannedGraph]] = {}
        for graph in self.graphs:
            families.setdefault(family_of(graph), []).append(graph)
        graphs: list[PlannedGraph] = []
        for name, members in families.items():
            facts = pd.DataFrame(members).select_dtypes("number").mean() if len(members) > 1 else {}
            label = members[0]["label"] + " (easier)" * bool(members[0].get("eased"))
            graphs.append({**members[0], **dict(facts), "graph": name, "label": label})
        family = {member["graph"]: g for g in graphs for member in families[g["graph"]]}
        runs = self.runs.assign(
            **{key: [family[name][key] for name in self.runs.graph] for key in ("graph", "label")}
        )
        return replace(self, graphs=graphs, runs=runs, members=families)

    def column(self, name: str) -> pd.Series:
        """Returns a measure of the runs as floats, all absent if no run reported it."""
        self.measure(name)
        return self.runs.reindex(columns=[name])[name].astype(float)

    def measured(self, graph: PlannedGraph, measure: str, variant: str = "", **wanted: Any) -> Any:
        """Returns the mean of a measure over a variant's runs on a graph.

        Without a variant, it returns that statistic of the graph itself. If a run failed or the
        graph is missing, it returns a text that says so, such as "OOT".
        """
        self.measure(measure)
        if "missing" in graph:
            return "not at this scale" if graph.get("beyond_scale") else "missing"
        if not variant:
            return graph.get(measure)
        runs = self._matching(graph, variant, wanted)
        failed = [run["status"] for run in runs if run["status"] != "ok"]
        found = (run.get(measure) for run in runs if run["status"] == "ok" or measure == "finished")
        values: list[Any] = [value for value in found if not is_absent(value)]
        if failed and not (values and "family" in graph):  # a family's mean is of those that ended
            return MARKS[failed[0]]
        return (
            (values[0] if len(set(values)) == 1 else sum(values) / len(values)) if values else None
        )

    def draws(self, graph: PlannedGraph, measure: str, variant: str, **wanted: Any) -> list[float]:
        """Returns the values behind a mean: one for each seed, or each graph of a family."""
        if not variant:
            return pd.DataFrame(self.members.get(graph["graph"], [graph]))[measure].tolist()
        runs = self._matching(graph, variant, {**wanted, "status": "ok"})
        return [float(run[measure]) for run in runs if not is_absent(run.get(measure))]

    def _matching(self, graph: PlannedGraph, variant: str, wanted: Mapping[str, Any]) -> list[Row]:
        runs = self._by_graph_and_variant.get((graph["graph"], variant), [])
        return [run for run in runs if all(run[name] == value for name, value in wanted.items())]

    @cached_property
    def rows(self) -> list[Row]:
        """Returns the runs as dicts, which are much faster to search than the frame."""
        names = list(self.runs.columns)
        cells = self.runs.to_numpy(object).tolist()
        return [dict(zip(names, row, strict=True)) for row in cells]

    @cached_property
    def _by_graph_and_variant(self) -> dict[tuple[str, str], list[Row]]:
        groups = defaultdict(list)
        for run in self.rows:
            groups[run["graph"], run["variant"]].append(run)
        return groups

    def printed(self, graph: PlannedGraph, measure: str, variant: str = "", **wanted: Any) -> str:
        key = (graph["graph"], measure, variant, *(str(wanted.get(n, "")) for n in ("k", "tau")))
        for row in self.published if graph["role"] == OWN else ():
            if (row.graph, row.measure, row.variant, row.k, row.tau) == key:
                return f"{row.value}*" if row.corrected else row.value
        return ""


def family_of(graph: PlannedGraph) -> str:
    """Returns the generator of a random graph, or the name of any other graph.

    Settings that made the graph easier are added to the generator.
    """
    return ":".join(filter(None, (graph.get("family"), graph.get("eased")))) or graph["graph"]


def series_of(variant: str, names: Mapping[str, str]) -> str:
    """Returns the paper's name for a variant. An authors' program is named after our version."""
    if is_authors(variant):
        ours = next((name for name in names if twin_of(name) == variant), None)
        return names[ours] + BY_THE_AUTHORS if ours else variant
    return names.get(without_budget(variant), variant)


def without_budget(variant: str) -> str:
    return re.sub(r":seconds=[^:]*", "", variant)


def data_of(snapshot: Snapshot, names: Mapping[str, str]) -> Data:
    """Returns the data of an exhibit's snapshot. `names` maps variants to display names."""
    plan, looks = snapshot["plan"], snapshot["plan"].get("looks", Looks()).copy()
    if snapshot.get("merged"):  # a style can make matplotlib evaluate text, and start programs
        looks["style"] = {}
    chosen = looks.get("names", {})
    names, graphs = {**names, **chosen}, {g["graph"]: g.copy() for g in plan["graphs"]}
    for graph in graphs.values():
        graph["label"] = chosen.get(graph["label"]) or chosen.get(graph["graph"]) or graph["label"]
    planned, known = defaultdict(list), _with_processors_apart(snapshot["records"])
    for run in plan["runs"]:
        planned[tuple(value for name, value in run.items() if name not in _OF_ROUND)].append(run)
    rows = []
    for run, *later in planned.values():
        graph = graphs[run["graph"]]
        records = [known.get(each["key"]) for each in (run, *later)]
        rows.append(
            {
                **row_of(run["key"], [record for record in records if record]),
                **run,
                "label": graph["label"],
                "role": graph["role"],
                "n": graph["n"],
                "m": graph["m"],
                "instance": run["graph"],
                "series": series_of(run["variant"], names),
            }
        )
    published = [row for row in published_numbers(plan["paper"]) if row.exhibit == plan["exhibit"]]
    data = Data(plan["scale"], list(graphs.values()), frame_of(rows, COLUMNS), published)
    return replace(data, also=plan.get("also", ()), looks=looks, names=names)


def _with_processors_apart(records: Mapping[str, Record]) -> Mapping[str, Record]:
    """Returns the records with different names for different processors.

    Virtual machines may give them one name, so the instruction set is added where it differs.
    """
    kinds: dict[str, set[str]] = defaultdict(set)
    for machine in (record["machine"] for record in records.values()):
        kinds[machine["processor"]].update(filter(None, [machine.get("instructions")]))

    def named(machine: Machine) -> Machine:
        name, instructions = machine["processor"], machine.get("instructions", "unknown ones")
        return {
            **machine,
            "processor": f"{name} with {instructions}" if len(kinds[name]) > 1 else name,
        }

    return {key: {**record, "machine": named(record["machine"])} for key, record in records.items()}


def row_of(key: str, records: list[Record]) -> dict[str, Any]:
    """Combines the rounds of one run into a row. If any round failed, the run counts as failed."""
    if not records:
        return {"status": NOT_RUN, "stale": False, "is_below": False}
    source = records[0]["versions"]["source"]
    rounds = [
        {**record["metrics"], **flat(key, record), **_derived(record)}
        for record in records
        if record["versions"]["source"] == source
    ]
    origin = {
        "processor": {each["processor"] for each in rounds},
        "heats": {each.get("heat") for each in rounds},
        "stale": bool(rounds[0]["stale"]),
        "is_below": 2 * sum(bool(each.get("seconds_below")) for each in rounds) >= len(rounds),
    }
    if failed := [each for each in rounds if each["status"] != "ok"]:
        return {**failed[0], **origin}
    by_measure = {
        name: {each["repeat"]: each[name] for each in rounds if not is_absent(each.get(name))}
        for name, value in rounds[0].items()
        if name in NOISY and isinstance(value, int | float) and not is_absent(value)
    }
    row = {**sorted(rounds, key=lambda each: each["value"])[len(rounds) // 2], **origin}
    row |= {name: statistics.median(found.values()) for name, found in by_measure.items()}
    if len(rounds) > 1:
        times = by_measure["seconds"].values()
        row |= {"seconds_min": min(times), "seconds_max": max(times)}
    return {**row, "rounds": by_measure}


def _derived(record: Record) -> dict[str, float | str | None]:
    added = added_memory_mb(record)
    added = math.nan if added is None else added
    graph = 8 * (record["m"] + record["n"]) / 2**20
    parts = [record["metrics"].get(name, math.nan) for name in ("update_seconds", "edit_seconds")]
    below = record.get("seconds_below")  # a printed 0 enters as its upper bound
    return {
        **dict.fromkeys(("seconds", "seconds_min", "seconds_max") if below else (), below),
        "update_and_edit_seconds": sum(parts),
        "memory_mb": added,
        "graph_mb": graph,
        "total_mb": graph + added
        if record["baseline_memory_mb"]
        else added,  # an external program's peak includes its graph
        "time_limit": record["limits"]["seconds"],
        "processor": record["machine"]["processor"],
    }
