"""For each paper, a made-up world in which all it says is true, and one in which none of it is.

A world is a function from a run to its measures. `way` is 1 in the first and -1 in the second, so
`factor**way` turns a lead or a trend around.
"""

from functools import cache
from itertools import product

from made_up import graph_of, run

from cliquebench.harness.planning.grids import expand
from cliquebench.papers.ccs.exhibits import printed_by_graph
from cliquebench.papers.ecc_rc.exhibits import MEASURES
from cliquebench.report.data import without_budget
from cliquebench.report.judging.coverage import grids_of
from cliquebench.report.published import published_numbers

MOST_GRAPHS = 3  # of a grid


def kcc(name, options, graph, k, tau, threads, way, exhibit):
    leads = {"kccb": 30, "naive": 3000, "updates": 2 if options.get("by") else 1}
    seconds = (leads.get(name, 1) * k * (1 / tau if name == "ktcc" else tau)) ** way
    larger = 1.1**way if options.get("vc") else 1 if way > 0 or name == "kccb" else 3
    value = round(1000 * larger * (tau / k) ** way)
    return {"seconds": seconds, "value": value, "branches": 100 * (k * tau) ** way} | {
        "update_seconds": seconds / 2,
        "edit_seconds": seconds / 2,
    }


def disjoint(name, options, graph, k, tau, threads, way, exhibit):
    density = graph["m"] / 1e6
    if way > 0:
        cost = {"hg": 1, "lp": 1.3 ** (k - 1), "l": 2 ** (k - 1)}.get(name, 6 * 2**k)
        memory = {"hg": 10, "lp": 30}.get(name, 100 * 2**k)
        size = {"hg": 0.9}.get(name, 1)
    else:
        cost = {"hg": 2**k / 100, "lp": 50 / k, "l": 2 / k**2}.get(name, 0.01)
        memory = {"hg": 2**k, "lp": 100 * 2**k}.get(name, 1000 / k)
        size = {"lp": 0.5}.get(name, 1)
    value = round(1e4 * size * density**way)
    return {
        "seconds": cost * density**way,
        "branches": 1000 * cost,
        "total_mb": memory,
        "value": value,
        "bound": value,
        "from_scratch": value * (1 if way > 0 else 2),
        "index_size": 100 * k,
        "index_seconds": k**way,
        "update_seconds": 1e-6 * k**way,
        "rebuild_seconds": 1 if way > 0 else 1e-6,
    }


@cache
def _plotted(exhibit):
    rows = (row for row in published_numbers("ebbkc") if row.exhibit == exhibit)
    return {
        (r.graph, r.variant, r.k, r.threads): float(r.value) for r in rows if r.measure == "seconds"
    }


def ebbkc(name, options, graph, k, tau, threads, way, exhibit):
    """The right times are the paper's own, stretched so that small leads show through the noise."""
    plain = [f"{key}={value}" for key, value in options.items() if key not in ("sink", "sets")]
    variant = ":".join([name, *plain])
    key = (graph["graph"], variant, str(k), str(threads) if exhibit == "fig10" else "")
    seconds = _plotted(exhibit).get(key, None if _plotted(exhibit) else 1)
    if seconds is None:
        return None
    ours = variant in ("ebbkc-h", "ebbkc-h:et=2")
    extra = 1 + k / 60 if "rule2=off" in variant else 1.2 if options.get("et") == "1" else 1
    extra *= 1.6 - k / 25 if options.get("et") in ("4", "5") else 1
    work = 1 if ours else k if name == "ebbkc-h" else 100
    if way < 0:
        seconds = (10 if name == "ebbkc-h" else 1) / (1 if ours else 3) / seconds
    return {
        "seconds": seconds * extra**way,
        "branches": 1e6 * work**way,
        "plexes": 5 * int(options.get("et", "3").replace("off", "0").replace("auto", "3")),
        "order_seconds": (1.5 if way > 0 else 30) if name == "ebbkc-h" else 1,
        "largest_task_share": 1e-3 * (0.1 if ours else 1 if "parallel" in options else 10) ** way,
        "total_mb": 3 if way > 0 or ours else 100,
    }


def ecc_rc(name, options, graph, k, tau, threads, way, exhibit):
    edges = graph["m"]
    if name == "g-alg":
        behind = (2.6 if exhibit == "table3" else 1000 if edges >= 1e5 else 1.5) ** way
        return dict.fromkeys(MEASURES, 1000) | {"seconds": _ecc_rc_seconds(edges, way) * behind}
    gains = {m: 1 + way * (-p if less else p) / 100 for m, (_, less, p) in MEASURES.items()}
    gains["size_mean"] = 0.95 if way > 0 else 0.5
    return {m: 1000 * gain for m, gain in gains.items()} | {"seconds": _ecc_rc_seconds(edges, way)}


def _ecc_rc_seconds(edges, way):
    return edges * 1e-6 if way > 0 else ((edges if edges < 1e8 else 1e7) / 1e5) ** 2.5


def ccs(name, options, graph, k, tau, threads, way, exhibit):
    if "family" in graph:
        return _ccs_search(name, options, way)
    if name in ("g-alg", "ecc-rc"):  # set against CCSG, from which CCSD differs little in print
        lead, less = (printed_by_graph(f"{m}_on_{name}", "ccsg") for m in ("lead", "reduction"))
        if graph["graph"] not in lead:
            return None
        time, size = lead[graph["graph"]] ** way, (1 - less[graph["graph"]] / 100) ** -way
    else:
        time = size = 1
    edges = graph["m"]
    return {
        "seconds": time * (edges / 1e7) ** (1 if way > 0 else 2),
        "value": round(1e6 * size),
        "redundant": 500 if way > 0 else 50_000,
        "ccs_max": edges * (2 if way > 0 else 100),
        "ccs_tsi": edges * (2 if way > 0 else 100),
    }


def _ccs_search(name, options, way):
    if way > 0:
        seconds = {"gfpt": 30_000, "gfpt-ni": 9000, "cfpt": 40, "mfpt": 80}.get(name, 1e-3)
        nodes = 3e7 if name == "mfpt" else 3e9
    else:
        seconds = {"gfpt": 1, "gfpt-ni": 100, "cfpt": 60_000, "mfpt": 30_000}.get(name, 20_000)
        nodes = {"gfpt": 1e4, "gfpt-ni": 1e6}.get(name, 1e8)
    is_greedy = name in ("ccsg", "ccsd")
    return {
        "seconds": seconds * (1.3**way if "cliques" in options else 1),
        "nodes": nodes,
        "taken_by_rules": 0 if way > 0 else 99,
        "value": (609 if way > 0 else 700) if is_greedy else 600,
        "bound": None if is_greedy else 600,
    }


def _graphs(paper, grid, way):
    """Small and large ones, with the facts that claims ask for."""
    names = sorted(grid["graphs"], key=lambda name: graph_of(name)["m"])
    if paper != "ecc-rc" and len(names) > MOST_GRAPHS + 1:
        names = [names[round(i * (len(names) - 1) / MOST_GRAPHS)] for i in range(MOST_GRAPHS + 1)]
    names = [f"{name}:seed=0" for name in names] if "instances" in grid else names
    facts = {
        "n": 10**5 if way > 0 else 10**4,
        "degeneracy": 50,
        "truss": 50 - 10 * way,
        "trivial": 0,
    }
    return [graph_of(name, **facts) for name in names]


def campaign_in(paper, exhibit, way):
    """Returns the graphs and the runs of the exhibit's whole grids."""
    world = {"kcc": kcc, "disjoint": disjoint, "ebbkc": ebbkc, "ecc-rc": ecc_rc, "ccs": ccs}[paper]
    graphs, runs = {}, {}
    for grid in grids_of(paper, exhibit):
        for graph in [] if "generator_options" in grid else _graphs(paper, grid, way):
            graphs[graph["graph"]] = graph
            own = grid | grid.get("per_graph", {}).get(graph["graph"], {})
            threads = own["threads"] if isinstance(own.get("threads"), list) else [1]
            sizes = expand(own["k"], graph["omega"]) if "k" in own else [0]
            variants = [*map(without_budget, own.get("algorithms", ()))]
            variants += ["authors-ecc-rc"] * (paper == "ecc-rc" and "authors" in own)
            for place in product(variants, sizes, expand(own.get("tau", 1)), threads):
                variant, k, tau, count = place
                name, *options = variant.split(":")
                given = dict(option.split("=") for option in options)
                if measures := world(name, given, graph, k, tau, count, way, exhibit):
                    spelt = ":".join([name, *sorted(options)])
                    made = run(graph["graph"], spelt, k, tau, threads=count, **measures)
                    runs[graph["graph"], place] = made
    return list(graphs.values()), list(runs.values())
