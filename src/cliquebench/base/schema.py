"""The one definition of a config, after a user's file is laid over the defaults.

pydantic checks a user's config against these types, and mypy checks the code that reads it.
"""

from typing import Annotated, Any, Literal, NotRequired, Required

from pydantic import Field, ValidationError, ValidatorFunctionWrapHandler, WrapValidator
from pydantic_core import PydanticCustomError
from typing_extensions import TypedDict

LABEL = r"[A-Za-z0-9][A-Za-z0-9_.-]{0,79}"  # of a study or a tag
KEY = r"[a-z][a-z0-9-]{0,39}"  # of a paper or an exhibit


def _advice(text: str) -> WrapValidator:
    """Returns a validator that gives this one message, and not one for each type of a union."""

    def check(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
        try:
            return handler(value)
        except ValidationError:
            raise PydanticCustomError("advice", "{text}", {"text": text}) from None

    return WrapValidator(check)


Positive = Annotated[int, Field(ge=1)]
Inches = Annotated[float, Field(ge=2, le=20)]
Names = list[Annotated[str, Field(min_length=1)]]
Label = Annotated[
    str,
    Field(pattern=f"^{LABEL}$"),
    _advice("Use up to 80 letters, digits, dots, dashes and underscores, and no dot first."),
]
Key = Annotated[
    str,
    Field(pattern=f"^{KEY}$"),
    _advice("Use up to 40 small letters, digits and dashes, and start with a letter."),
]
Format = Annotated[Literal[1], _advice("This version reads configs of format 1.")]
Quantity = Annotated[str | float, _advice("Give a number, or one with a unit, such as 90s or 4G.")]
Numbers = Annotated[
    int | str | list[int | str], _advice("Give a number, a range such as 4..9, or a list of those.")
]
Word = Annotated[str | float, _advice('Give text, with quotes around a placeholder: "{graph}".')]
Default = Annotated[bool | int | float | str, _advice("Give its default: a number or a text.")]
Stdin = Annotated[
    bool | Literal["graph", "{graph}"],
    _advice("Give true if it reads the graph from standard input."),
]
PrintedSize = Annotated[
    Annotated[int, Field(ge=0)] | Annotated[str, Field(pattern=r"^\d+(\.\d+)?[KMBT]?$")],
    _advice("Give a size as it is printed, such as 1200 or 1.2K."),
]


class Program(TypedDict):
    problem: str
    command: Annotated[
        list[Word],
        Field(min_length=1),
        _advice(
            "Give the program and its arguments as a list. No shell is used. "
            'Put quotes around a placeholder, as in "{graph}".'
        ),
    ]
    input: NotRequired[
        Literal["edges", "edges-falling", "edges-with-sizes", "dimacs", "mtx", "metis", "binary"]
    ]
    value: NotRequired[str]  # a regular expression, whose group is the value
    seconds: NotRequired[str]  # the same for its time; without it, the whole process is timed
    seconds_unit: NotRequired[Literal["s", "ms", "us", "ns"]]
    metrics: NotRequired[dict[str, str]]  # for each name, a regular expression like `value`
    solution: NotRequired[Literal["file", "stdout"]]  # the file is at {solution}
    options: NotRequired[dict[str, Default]]  # each is a placeholder of the command
    stdin: NotRequired[Stdin]
    exit_codes: NotRequired[Annotated[list[int], Field(min_length=1)]]  # that mean success
    folder: NotRequired[str]  # where it runs; by default, in a temporary folder
    environment: NotRequired[dict[str, Word]]


class Timing(TypedDict):
    repeat_for_seconds: Annotated[float, Field(ge=0)]
    most_repeats: Positive


class Download(TypedDict, total=False):
    attempts: Positive
    connect_seconds: Annotated[float, Field(gt=0)]
    read_seconds: Annotated[float, Field(gt=0)]
    back_off_seconds: Annotated[float, Field(ge=0)]


class Slurm(TypedDict):
    enabled: bool
    partition: str | None
    account: Annotated[str | int | None, _advice("Give the account's name or number.")]
    qos: str | None
    constraint: str | None
    extra: Names
    max_threads: Positive | None
    max_memory: Quantity | None
    max_time: Quantity | None


class Limited(TypedDict, total=False):
    """The keys for the limits of a run, which the config, a scale and a paper all have."""

    time_limit: Quantity | None
    memory_limit: Quantity | None


class Scale(Limited):
    max_edges: Positive | None
    batch_runs: Positive
    rounds: Positive
    rounds_for: Quantity
    stand_ins: Positive
    generated_stand_ins: Names


class Address(TypedDict):
    url: Annotated[str, Field(pattern="^https?://")]
    seen: NotRequired[bool]
    member: NotRequired[str]
    sha256: NotRequired[Annotated[str, Field(pattern="^[0-9a-f]{64}$")]]
    digest: NotRequired[str]


class PrintedGraph(TypedDict):
    label: str
    vertices: PrintedSize
    edges: PrintedSize


class Dataset(TypedDict, total=False):
    kind: str
    origin: str
    caveat: str
    addresses: list[Address]
    member: str
    edges: Positive
    omega: Positive
    note: str
    printed: dict[str, PrintedGraph]


class GridSettings(TypedDict, total=False):
    problem: str
    graphs: Names
    stand_ins: Names
    algorithms: Names
    k: Numbers
    tau: Numbers
    points: Annotated[int, Field(ge=2)] | None
    timed: bool
    authors: bool
    once: Names
    repeats: Positive
    seeds: Positive
    threads: Annotated[Positive | list[Positive], _advice("Give 1 or more, or a list to sweep.")]
    instances: Positive
    generator_options: str
    most_stand_ins: Positive
    time_limit: Quantity | None
    per_graph: "dict[str, GridSettings]"
    quick: "GridSettings"
    laptop: "GridSettings"
    full: "GridSettings"


class Interpretation(TypedDict):
    """One way to implement something that a paper leaves open."""

    says: str  # a clause that can follow "if"
    options: NotRequired[dict[str, str]]  # by algorithm, the options that it adds
    measure: NotRequired[str]  # the measure that takes the place of the affected one


class OpenChoice(TypedDict):
    question: str
    answers: dict[str, Interpretation]
    declared: str  # the answer that is tallied
    reason: str
    affects: NotRequired[Names]  # the measures that depend on it; all if not given


class PaperSettings(Limited, total=False):
    title: str
    summary: str  # the problem and the proposal, for a reader who does not know the paper
    terms: dict[str, str]  # what its symbols and the names of its algorithms mean
    main_claims: Names  # the sentences of the claims that the first page shows
    position: int
    on_request: bool
    labels: dict[str, str]
    facts: list[Literal["omega", "truss", "trivial"]]
    problem: str
    graphs: Names
    stand_ins: Names
    grids: dict[str, GridSettings]
    exhibits: dict[str, Names]
    readings: dict[str, OpenChoice]


class Figures(TypedDict, total=False):
    style: str | None  # a file of matplotlib's settings, or the name of one of its styles
    column_inches: Inches
    page_inches: Inches


class OwnPaper(PaperSettings, total=False):
    """The file `paper.yaml` in the folder of a user's own paper."""

    format: Required[Format]
    key: Required[Key]
    plugins: Names
    programs: dict[str, Program]
    figures: Figures


class Scales(TypedDict):
    quick: Scale
    laptop: Scale
    full: Scale


class Config(Limited):
    format: Format
    scale: Literal["quick", "laptop", "full"]
    select: Names
    study: Label | None
    tag: Label | None
    graphs: Names
    graph_format: str | None
    columns: Annotated[str | list[Any] | None, _advice("Give two columns, such as from,to.")]
    min_weight: float | None
    weight: Annotated[str | int | None, _advice("Give the name or the number of a column.")]
    also: Names
    plot: Names
    names: dict[str, str]
    figures: Figures
    own_papers: Names
    plugins: Names
    programs: dict[str, Program]
    authors: dict[str, Annotated[str, Field(min_length=1)]]
    mirror: str | None
    offline: bool
    cores: Positive | None
    redo_stale_under: Quantity
    redo_stale: bool
    timing: Timing
    download: Download
    slurm: Slurm
    scales: Scales
    datasets: dict[str, Dataset]
    papers: dict[str, PaperSettings]
