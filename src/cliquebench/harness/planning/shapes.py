"""What planning finds and stores: the inventory of graphs, and each exhibit's plan."""

from collections.abc import Mapping
from typing import Any, NotRequired

from typing_extensions import TypedDict

from cliquebench.base.schema import Inches
from cliquebench.graph.facts import Facts

FORMAT = 1  # of a plan
OWN, USER, STAND_IN, GENERATED = "own", "user", "stand-in", "generated"


class Known(Facts, total=False):
    """A graph's facts, or why there are none."""

    digest: str
    caveat: str
    missing: str
    beyond_scale: bool


class Item(Known, total=False):
    """A graph's facts, plus the details that hold only on this machine and stay out of plans."""

    cache: str
    source: object
    summary: str  # a line that says what was read from a user's file
    download: str  # in a dry run, the address that would be asked


class Part(TypedDict):
    """A graph in one grid."""

    graph: str
    role: str
    label: str
    family: NotRequired[str]  # the generator that it is one seed of
    eased: NotRequired[str]  # the options that the grid added to that generator


class Inventory(TypedDict):
    graphs: dict[str, Item]
    casts: dict[str, list[Part]]  # by grid


class PlannedGraph(Part, Known):
    pass


class Looks(TypedDict, total=False):
    """What a user has chosen about tables and figures."""

    names: dict[str, str]  # to show for variants and graphs
    plot: list[str]  # the metrics that a comparison draws
    style: dict[str, str]  # matplotlib's settings
    column_inches: Inches
    page_inches: Inches


class ExhibitPlan(TypedDict):
    """A file in `results/plans/`."""

    format: int
    paper: str
    exhibit: str
    study: NotRequired[str]  # absent in the plans of the first release
    flags: NotRequired[list[str]]  # what a command needs to repeat one of its runs
    also: NotRequired[list[str]]  # the user's algorithms that were to join it
    looks: NotRequired[Looks]
    scale: str
    graphs: list[PlannedGraph]
    runs: list[Mapping[str, Any]]  # the fields of a `Run`, with its `key` and `graph`
    limits: NotRequired[dict[str, list[float | None]]]  # by key, the seconds and MB in force


class Job(TypedDict):
    """What the workflow needs to know of a batch."""

    problem: str
    threads: int
    mem_mb: list[int]  # for the first attempt, and for later ones
    runtime: int  # in minutes
    after: list[str]  # the batches that must end first


class Schedule(TypedDict):
    made: float  # Snakemake would not act on a schedule with the checksum of the last one
    tasks: list[Mapping[str, Any]]  # for `Task.of_json`
    pending: int
    likely: float  # the estimated seconds for the pending tasks
    batches: dict[str, Job]
