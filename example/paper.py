"""What this paper draws and claims. paper.yaml says what it runs."""

from cliquebench.paper import (
    ON_AVERAGE,
    Cases,
    Chart,
    Data,
    Evidence,
    Paper,
    Table,
    by_algorithm,
    per_graph,
)

paper = Paper("my-paper", names={"restarts": "Restarts", "hg": "HG", "lp": "LP"})


@paper.exhibit("sizes", "Packings", "More cliques are better.")
def sizes(data: Data) -> Table:
    return by_algorithm(data, {"value": "Packing size", "seconds": "Time (s)"})


@paper.exhibit("times", "Running time by k", "Each panel is one graph.")
def times(data: Data) -> Chart:
    return per_graph(data, "seconds", "Time (s)", log_y=True)


@paper.claim("sizes", "Restarts packs more cliques than HG", "on average", ON_AVERAGE, name="more")
def packs_more(runs: Evidence) -> Cases:
    return runs.ratios("value", "restarts", "hg")
