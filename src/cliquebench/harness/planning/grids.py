"""Grids: which algorithms run with which parameters on which graphs, at the campaign's scale."""

import logging
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

from cliquebench.base.errors import InputError, unknown_name, warn_once
from cliquebench.base.schema import GridSettings
from cliquebench.base.specs import join_spec, split_spec
from cliquebench.base.units import parse_megabytes, parse_seconds
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.config import ConfigError, at
from cliquebench.harness.extensions.authors import name_of, twin_of
from cliquebench.harness.planning.shapes import Known
from cliquebench.harness.records import Run
from cliquebench.harness.tags import check_tags, is_tagged, with_tag
from cliquebench.problems.lookup import (
    algorithms_of,
    checked_parameters,
    load_entry_points,
    make_request,
    short_spec,
)
from cliquebench.problems.workloads import OURS

_END = r"(\d+|omega(?:-\d+)?)"
_MOST_VALUES = 10_000
_QUANTITIES = {
    "time_limit": parse_seconds,
    "rounds_for": parse_seconds,
    "memory_limit": parse_megabytes,
}


def expand(values: Any, omega: int | None = None, points: int | None = None) -> list[int]:
    """Returns the sorted numbers that the values stand for.

    A value is a number, a range such as `4..9` or `omega-5..omega`, or a list of those. With
    `points`, each range gives at most that many numbers, evenly spaced.
    """
    found: set[int] = set()
    for item in values if isinstance(values, list) else [values]:
        match = re.fullmatch(rf"{_END}(?:\.\.{_END})?", str(item).replace(" ", ""))
        if not match:
            raise InputError(f"'{item}' is not a number or a range such as 4..9")
        if omega is None and "omega" in match[0]:
            continue
        first, last = (_end_value(end or match[1], omega or 0) for end in match.groups())
        span = range(max(first, 3) if "omega" in match[1] else first, last + 1)
        if len(span) > _MOST_VALUES or (not span and "omega" not in match[0]):
            raise InputError(f"the range '{item}' is {'too long' if span else 'empty'}")
        if points and len(span) > points:
            found |= {span[round(i * (len(span) - 1) / (points - 1))] for i in range(points)}
        else:
            found |= set(span)
    return sorted(found)


def _end_value(end: str, omega: int) -> int:
    return omega + int(end.removeprefix("omega") or 0) if end.startswith("omega") else int(end)


@dataclass(frozen=True)
class Grid:
    paper: str
    name: str
    settings: GridSettings

    @property
    def graphs(self) -> list[str]:
        return self.settings["graphs"]

    def on(self, graph: str) -> GridSettings:
        return {**self.settings, **self.settings.get("per_graph", {}).get(graph, {})}

    def runs(self, graph: str, facts: Known, cores: int) -> Iterator[Run]:
        settings = self.on(graph)
        with at("papers", self.paper, "grids", self.name, "k"):
            sizes = expand(settings.get("k", 2), facts.get("omega"), settings.get("points"))
        with at("papers", self.paper, "grids", self.name, "tau"):
            taus = expand(settings.get("tau", 1))
        threads = settings.get("threads", 1)
        # A list is a sweep over thread counts. Counts above the cores would measure nothing.
        counts = (
            [t for t in threads if t <= cores]
            if isinstance(threads, list)
            else [min(threads, cores)]
        )
        for repeat, k, tau, count, seed, spec in product(
            range(settings.get("repeats", 1)),  # outermost, so that a slow spell hits all alike
            sizes,
            taus,
            counts,
            range(settings.get("seeds", 1)),
            settings.get("algorithms", ()),
        ):
            problem = settings["problem"]
            if is_tagged(spec):
                size = checked_parameters(problem, k, tau)[0]
                yield Run(problem, with_tag(spec), facts["digest"], size, tau, seed, count, repeat)
                continue
            with at("papers", self.paper, "grids", self.name, self._blame(k, tau)):
                found, request = make_request(problem, spec, k, tau, seed, count)
            variant = short_spec(found, request)
            yield Run(
                problem, variant, facts["digest"], request.k, tau, seed, request.threads, repeat
            )

    @staticmethod
    def _blame(k: int, tau: int) -> str:
        return "k" if k < 2 else "algorithms" if 1 <= tau <= k else "tau"


def grids_of(campaign: Campaign, paper: str, exhibit: str) -> list[Grid]:
    described = campaign.config["papers"][paper]
    grids = []
    for name in described["exhibits"][exhibit]:
        if name not in described["grids"]:
            cause = str(unknown_name("grid", name, described["grids"]))
            raise ConfigError(["papers", paper, "exhibits", exhibit], cause)
        settings = described["grids"][name]
        joined: GridSettings = {
            "problem": described["problem"],
            "graphs": described["graphs"],
            "stand_ins": described["stand_ins"],
            **settings,
            **settings.get(campaign.config["scale"], {}),
        }
        with at("papers", paper, "grids", name, "algorithms"):
            joined = _with_twins(campaign.config["authors"], joined)
        grids.append(Grid(paper, name, _joined_by(campaign.config["also"], joined)))
    return grids


def _with_twins(given: Collection[str], settings: GridSettings) -> GridSettings:
    """Adds the authors' versions of a grid's algorithms, if the grid asks for them.

    Only the programs that the user has given are added.
    """
    if not given:
        return settings

    def joined(part: GridSettings) -> GridSettings:
        own = part.get("algorithms", settings.get("algorithms", []))
        if not own or not part.get("authors", settings.get("authors")):
            return {**part, "algorithms": own} if "authors" in part else part
        twins = [twin for spec in own if (twin := twin_of(spec)) and name_of(twin) in given]
        return {**part, "algorithms": list(dict.fromkeys(own + twins))}

    per_graph = {
        graph: joined(part) if part.keys() & {"algorithms", "authors"} else part
        for graph, part in settings.get("per_graph", {}).items()
    }
    return {**joined(settings), "per_graph": per_graph}


def _joined_by(specs: list[str], settings: GridSettings) -> GridSettings:
    if not specs or not settings.get("algorithms"):
        return settings
    added = (each for spec in specs for each in _variants_for(spec, settings))
    per_graph = {
        graph: _joined_by(specs, {"problem": settings["problem"], **part})
        for graph, part in settings.get("per_graph", {}).items()
    }
    algorithms = list(dict.fromkeys([*settings["algorithms"], *added]))
    return {**settings, "algorithms": algorithms, "per_graph": per_graph}


def _variants_for(spec: str, grid: GridSettings) -> list[str]:
    """Returns the variants of a user's algorithm that the grid runs, or none if it does not fit.

    A grid of updates takes a dynamic algorithm, and runs it on each of its workloads.
    """
    load_entry_points()
    name, given = split_spec(spec)
    found = algorithms_of(grid["problem"]).get(name)
    workloads = [
        options for ours, options in map(split_spec, grid.get("algorithms", ())) if ours == OURS
    ]
    if not found or not grid.get("algorithms") or bool(workloads) != bool(found.workload_options):
        return []
    chosen = (
        {key: each[key] for key in found.workload_options if key in each} for each in workloads
    )
    return [join_spec(name, {**options, **given}) for options in chosen] or [spec]


def _why_unfit(spec: str, grids: list[Grid]) -> str:
    """Returns why none of these grids can run a user's algorithm, or an empty string if one can."""
    if any(_variants_for(spec, grid.settings) for grid in grids):
        return ""
    name = split_spec(spec)[0]
    for grid in (grid for grid in grids if grid.settings.get("algorithms")):
        if found := algorithms_of(grid.settings["problem"]).get(name):
            if found.workload_options:
                return "it is a dynamic algorithm, and no updates are timed there"
            return "updates are timed there, which needs a dynamic algorithm"
    return "it is not an algorithm for the problem that is solved there"


def warn_of_passed_over(campaign: Campaign) -> None:
    """Names the exhibits that cannot take an algorithm of `--algo`."""
    for spec in campaign.config["also"]:
        exhibits = defaultdict(list)
        for paper, exhibit in campaign.exhibits():
            if why := _why_unfit(spec, grids_of(campaign, paper, exhibit)):
                exhibits[why].append(f"{paper}/{exhibit}")
        for why, names in exhibits.items():
            warn_once(f"{', '.join(names)} cannot take '{spec}': {why}.")


def selected_grids(campaign: Campaign) -> list[Grid]:
    grids = (grid for pair in campaign.exhibits() for grid in grids_of(campaign, *pair))
    return list({(grid.paper, grid.name): grid for grid in grids}.values())


def warn_of_unused_authors(campaign: Campaign) -> None:
    """Warns of the authors' programs that no selected exhibit uses.

    This is not an error, so that one config with all the programs serves any choice of exhibits.
    """
    used = {
        name_of(spec)
        for grid in selected_grids(campaign)
        for part in (grid.settings, *grid.settings.get("per_graph", {}).values())
        for spec in part.get("algorithms", ())
    }
    if unused := [f"'{name}'" for name in campaign.config["authors"] if name not in used]:
        logging.getLogger("cliquebench").warning(
            "none of the selected exhibits uses the authors' %s, so %s not run",
            ", ".join(unused),
            "that program is" if len(unused) == 1 else "those programs are",
        )


def check(campaign: Campaign) -> None:
    """Finds the faults that the schema cannot, before anything is downloaded or run."""
    config = campaign.config
    with at("redo_stale_under"):
        parse_seconds(config["redo_stale_under"])
    limited: list[tuple[tuple[str, ...], Any]] = [((), config)]
    limited += [(("scales", name), scale) for name, scale in config["scales"].items()]
    limited += [(("papers", name), paper) for name, paper in config["papers"].items()]
    for keys, layer in limited:
        for name, parse in _QUANTITIES.items():
            if layer.get(name) is not None:
                with at(*keys, name):
                    parse(layer[name])
    for spec in config["also"]:
        if why := _why_unfit(spec, selected_grids(campaign)):
            raise InputError(f"none of these exhibits can take '{spec}': {why}.")
    for grid in selected_grids(campaign):
        specs = grid.settings.get("algorithms", ())
        check_tags(campaign, grid.settings["problem"], specs)
        for graph in (*grid.graphs, *grid.settings["stand_ins"]):
            with at("papers", grid.paper, "grids", grid.name, "graphs"):
                campaign.store.kind_of(graph)
        for graph in ("", *grid.settings.get("per_graph", ())):
            list(grid.runs(graph, {"digest": "", "omega": 20}, campaign.cores))
