"""The first phase of planning: gets the grids' graphs, measures them, and chooses stand-ins.

If a grid lacks all its graphs of one kind, other real graphs of that kind stand in. If none of its
graphs is available, it runs on any real stand-ins. If those are missing too, it runs on generated
graphs.
"""

import logging
import math
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path

from cliquebench.base import progress
from cliquebench.datasets.cache import read_cache
from cliquebench.datasets.generated import expected_edges, is_generator
from cliquebench.datasets.store import CATALOG, FILE, GENERATOR, Unavailable
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.needs import first_allowance_mb
from cliquebench.harness.planning.grids import Grid, selected_grids
from cliquebench.harness.planning.shapes import (
    GENERATED,
    OWN,
    STAND_IN,
    USER,
    Inventory,
    Item,
    Part,
)
from cliquebench.harness.records import Limits
from cliquebench.harness.running.facts import facts_of, stored_facts

_GUESSED_OMEGA = 25  # for a dry run, where none is printed


def grid_id(grid: Grid) -> str:
    return f"{grid.paper}/{grid.name}"


def get_graphs(campaign: Campaign) -> Inventory:
    """Downloads, reads and caches the campaign's graphs, and returns their inventory.

    No other step needs a network.
    """

    store = campaign.store

    def obtain(name: str) -> Item:
        events.emit(campaign.folder, "graph", name=name)
        try:
            with progress.listening(events.progress_listener(campaign.folder, name)):
                graph = campaign.store.load(name, always_cache=True)
        except Unavailable as error:
            return {"missing": str(error).partition(" cannot be had: ")[2]}
        item: Item = {"digest": graph.digest, "cache": str(store.cache_path(name)), "m": graph.m}
        if store.kind_of(name) == FILE:
            item["summary"] = graph.summary
            events.emit(campaign.folder, "summary", message=graph.summary)
            logging.getLogger("cliquebench").info("%s", graph.summary)
        return item

    inventory = _cast_all(campaign, obtain)
    for name, item in inventory["graphs"].items():
        item["source"] = campaign.store.source_of(name)
        if name in campaign.store.catalog and "missing" not in item:
            item["caveat"] = campaign.store.catalog[name].caveat
    return inventory


def costly_facts(campaign: Campaign, inventory: Inventory) -> dict[str, dict[str, Limits]]:
    """Returns for each available graph the costly facts that its papers need, such as ω.

    Each fact comes with the limits under which it is computed.
    """
    graphs = inventory["graphs"]
    wanted: dict[str, dict[str, Limits]] = {name: {} for name in graphs if "cache" in graphs[name]}
    for grid in selected_grids(campaign):
        limits = campaign.limits(grid.paper)
        for name in wanted.keys() & {part["graph"] for part in inventory["casts"][grid_id(grid)]}:
            allowance = first_allowance_mb(limits.memory_mb or math.inf, graphs[name]["m"])
            for fact in campaign.config["papers"][grid.paper].get("facts", []):
                wanted[name].setdefault(fact, Limits(limits.seconds, allowance))
    return wanted


def with_facts(campaign: Campaign, inventory: Inventory) -> Inventory:
    for name, costly in costly_facts(campaign, inventory).items():
        events.emit(campaign.folder, "stage", name="Measuring graphs", detail=name)
        cache = Path(inventory["graphs"][name]["cache"])
        facts = facts_of(read_cache(cache), costly, cache)
        inventory["graphs"][name] = {**inventory["graphs"][name], **facts}
    return inventory


def foresee_inventory(campaign: Campaign, with_all: bool) -> Inventory:
    """Returns the inventory that a campaign would probably find, using only catalog and caches.

    With `with_all`, it also includes the graphs that cannot be downloaded now.
    """
    store = campaign.store

    def guess(name: str) -> Item:
        omega = (name in store.catalog and store.catalog[name].omega) or _GUESSED_OMEGA
        if (graph := store.cached(name)) is not None:
            cache = store.cache_path(name)
            omega = stored_facts(graph, cache).get("omega", omega)
            return {"digest": graph.digest, "cache": str(cache), "m": graph.m, "omega": omega}
        item: Item = {"digest": name, "m": _expected_edges(campaign, name), "omega": omega}
        if store.kind_of(name) != CATALOG or store.is_at_hand(name):
            return item
        urls = store.catalog[name].urls
        if (store.offline or not urls) and not with_all:
            return {"missing": "downloads are off" if urls else "no address is known"}
        return {**item, "download": urls[0] if urls else ""}

    return _cast_all(campaign, guess)


def is_current(campaign: Campaign, inventory: Inventory) -> bool:
    """Tells whether a stored inventory is still valid.

    It is not if a file has changed or appeared, if a cache is gone, or if a download may now
    succeed.
    """
    store = campaign.store
    for name, item in inventory["graphs"].items():
        if item["source"] != store.source_of(name):
            return False
        if "cache" in item and not store.has_sound_cache(name):
            return False
        downloadable = name in store.catalog and store.catalog[name].urls and not store.offline
        if "missing" in item and not item.get("beyond_scale") and downloadable:
            return False
    return True


def _expected_edges(campaign: Campaign, name: str) -> int:
    kind = campaign.store.kind_of(name)
    if kind == FILE:
        return 0
    return (
        expected_edges(name) if kind == GENERATOR else campaign.store.catalog[name].expected_edges
    )


def _cast_all(campaign: Campaign, obtain: Callable[[str], Item]) -> Inventory:
    graphs: dict[str, Item] = {}
    most_edges = campaign.scale["max_edges"]

    def available(name: str, any_size: bool = False) -> bool:
        if name not in graphs:
            edges = _expected_edges(campaign, name)
            if most_edges and edges > most_edges and not any_size:
                cause = f"its {edges:,} edges are beyond the {campaign.config['scale']} scale"
                graphs[name] = {"missing": cause, "beyond_scale": True}
            else:
                graphs[name] = obtain(name)
        return "missing" not in graphs[name]

    casts = {grid_id(grid): _cast(campaign, grid, available) for grid in selected_grids(campaign)}
    return {"graphs": graphs, "casts": casts}


def _cast(campaign: Campaign, grid: Grid, available: Callable[..., bool]) -> list[Part]:
    def parts(names: list[str], role: str) -> list[Part]:
        labels = _labels(campaign, grid, names, role)
        return [{"graph": name, "role": role, "label": labels[name]} for name in names]

    if users := campaign.config["graphs"]:
        if grid.settings["stand_ins"] and not grid.graphs:  # it is there only to add stand-ins
            return []
        for name in users:
            available(name, any_size=True)
        return parts(users, USER)
    own = [instance for part in parts(grid.graphs, OWN) for instance in _instances(grid, part)]
    at_hand = {part["graph"] for part in own if available(part["graph"])}
    stand_ins = [name for name in grid.settings["stand_ins"] if name not in grid.graphs]
    generated = [name for name in stand_ins if campaign.store.kind_of(name) == GENERATOR]
    real = [name for name in stand_ins if name not in generated]
    wanted = grid.settings.get("most_stand_ins") or min(len(own), campaign.scale["stand_ins"]) or 1
    choices = [(STAND_IN, _of_missing_kinds(campaign, grid.graphs, at_hand, real), wanted)]
    if not at_hand:
        choices += [
            (STAND_IN, real, wanted),
            (GENERATED, generated, len(generated)),  # these form a family, so all are taken
            (GENERATED, campaign.scale["generated_stand_ins"], wanted),
        ]
    for role, names, most in choices:
        if found := list(islice(filter(available, names), most)):
            return own + parts(found, role)
    return own


def _of_missing_kinds(
    campaign: Campaign, own: list[str], at_hand: set[str], stand_ins: list[str]
) -> list[str]:
    def kinds(names: Iterable[str]) -> set[str]:
        return {catalog[name].kind for name in names if name in catalog} - {""}

    catalog = campaign.store.catalog
    missing = kinds(own) - kinds(at_hand)
    return [name for name in stand_ins if kinds([name]) & missing]


def _instances(grid: Grid, part: Part) -> list[Part]:
    """Returns one graph for each seed if the grid asks for several instances of a generator.

    Any other graph is returned alone.
    """
    if "instances" not in grid.settings or not is_generator(part["graph"]):
        return [part]
    options = grid.settings.get("generator_options", "")
    spec = ":".join(filter(None, (part["graph"], options)))
    return [
        {**part, "graph": f"{spec}:seed={seed}", "family": part["graph"], "eased": options}
        for seed in range(grid.settings["instances"])
    ]


def _labels(campaign: Campaign, grid: Grid, names: list[str], role: str) -> dict[str, str]:
    """Returns a short label for each graph. Files of the same name get their folders added."""
    store, labels = campaign.store, {}
    given = campaign.config["papers"][grid.paper].get("labels", {})
    for number, name in enumerate(names, 1):
        kind = store.kind_of(name)
        if role == GENERATED:
            labels[name] = given.get(name) or f"Generated {number}"
        elif kind == CATALOG:
            labels[name] = given.get(name) or store.catalog[name].label(grid.paper)
        else:
            labels[name] = given.get(name) or (Path(name).name if kind == FILE else name)
    shown = list(labels.values())
    for name, label in labels.items():
        if shown.count(label) > 1:
            with_folder = [f"{Path(other).parent.name}/{Path(other).name}" for other in names]
            mine = with_folder[names.index(name)]
            labels[name] = mine if with_folder.count(mine) == 1 else name
    return {name: label + store.hints.threshold for name, label in labels.items()}
