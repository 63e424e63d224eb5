"""The commands that solve or verify one problem on one graph."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

import typer

from cliquebench.base.errors import InputError
from cliquebench.base.gaps import describe_bound
from cliquebench.cli import options as o
from cliquebench.cli.console import FAILED

PerVertex = Annotated[
    bool, typer.Option("--per-vertex", help="For each vertex, count the cliques that contain it.")
]
Proof = Annotated[
    Path | None,
    typer.Option("--certificate", metavar="FILE", help="Write a proof of the bound to this file."),
]


@dataclass(frozen=True)
class Outputs:
    output_format: o.OutputFormat = None
    certificate: Proof = None


@o.with_groups
def count(
    *,
    graph: o.GraphName,
    k: o.SizeOrOmega = None,
    maximal: o.Maximal = False,
    per_vertex: PerVertex = False,
    how: o.Solving,
    sources: o.Sources,
) -> None:
    """Count the k-cliques exactly. Without -k, count them for every k."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import counted_problem, counting_spec, make_request

    store, problem = sources.open(), counted_problem(maximal, k)
    run = SingleRun(how, sources, sources.files(store, graph), listing=True)
    if per_vertex and problem == "maximal":
        raise InputError("--per-vertex is for k-cliques, not for the maximal ones")
    spec = counting_spec(how.algo, per_vertex)
    chosen = make_request(problem, spec, _size(k), 1, how.seed, how.threads)
    run.count(*chosen, run.load(store, graph, *chosen))


@o.with_groups
def list_cliques(
    *,
    graph: o.GraphName,
    k: o.SizeOrOmega = None,
    maximal: o.Maximal = False,
    output_format: o.OutputFormat = None,
    how: o.Solving,
    sources: o.Sources,
) -> None:
    """List the k-cliques or the maximal ones, one a line, as they are found."""
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import make_listing_request

    store = sources.open()
    run = SingleRun(how, sources, sources.files(store, graph), output_format, listing=True)
    algorithm, request = make_listing_request(how.algo, _size(k), how.seed, how.threads, maximal)
    listing = replace(request, consumer=lambda rows: None)
    run.stream(algorithm, request, run.load(store, graph, algorithm, listing))


def _size(k: str | None) -> int | str | None:
    try:
        return k if k is None or k == "omega" else int(k)
    except ValueError:
        raise InputError(f"-k must be a whole number or omega, not '{k}'") from None


@o.with_groups
def cover(
    *,
    graph: o.GraphName,
    k: o.K,
    tau: o.Tau = 1,
    out: Outputs,
    how: o.Solving,
    sources: o.Sources,
) -> None:
    """Find a small set of vertices that contains at least tau vertices of every k-clique."""
    _solve("cover", graph, how, sources, out, k, tau)


@o.with_groups
def pack(
    *,
    graph: o.GraphName,
    k: o.K,
    everyone: Annotated[
        bool,
        typer.Option("--everyone", help="Also put the other vertices in looser teams of up to k."),
    ] = False,
    out: Outputs,
    how: o.Solving,
    sources: o.Sources,
) -> None:
    """Find many k-cliques that share no vertex."""
    _solve("pack", graph, how, sources, out, k, everyone=everyone)


@o.with_groups
def ecc(*, graph: o.GraphName, out: Outputs, how: o.Solving, sources: o.Sources) -> None:
    """Find a small set of cliques that together contain every edge."""
    _solve("ecc", graph, how, sources, out)


def _solve(
    problem: str,
    graph: str,
    how: o.Solving,
    sources: o.Sources,
    out: Outputs,
    k: int | None = None,
    tau: int = 1,
    everyone: bool = False,
) -> None:
    from cliquebench.cli.single import SingleRun
    from cliquebench.problems.lookup import make_request

    store, certificate = sources.open(), out.certificate
    inputs = sources.files(store, graph)
    run = SingleRun(how, sources, inputs, out.output_format)
    chosen = make_request(problem, how.algo, k, tau, how.seed, how.threads)
    if certificate:
        from cliquebench.harness.running.proofs import expect_certificate

        expect_certificate(chosen[0], certificate, [*inputs, how.output])
    run.solve(*chosen, run.load(store, graph, *chosen), certificate, everyone)


@o.with_groups
def verify(
    *,
    problem: Annotated[
        str, typer.Argument(help="The problem that was solved: cover, pack or ecc.")
    ],
    graph: o.GraphName,
    solution: Annotated[
        Path, typer.Argument(help="The file with the solution, in any of the output formats.")
    ],
    k: o.OptionalK = None,
    tau: o.Tau = 1,
    certificate: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Also check this certificate, and show the bound that it proves."
        ),
    ] = None,
    everyone: Annotated[
        bool,
        typer.Option(
            "--everyone",
            help="Check the teams that `pack --everyone` wrote. Only tsv and csv files need this.",
        ),
    ] = False,
    as_json: o.Json = False,
    sources: o.Sources,
) -> None:
    """Check a solution file, written by cliquebench or by another program."""
    from cliquebench.formats.answers.reading import read_answer
    from cliquebench.problems.checking import check_answer
    from cliquebench.problems.lookup import checked_parameters, find_problem

    parameters = checked_parameters(problem, k, tau)
    loaded = o.load_graph(sources.open(), graph)
    written = read_answer(solution, labels := loaded.open_labels())
    witness, size = check_answer(problem, loaded, labels, written, (k, tau), everyone, "--everyone")
    bound = None
    if certificate and witness is None:
        from cliquebench.harness.running.proofs import check_file

        bound, witness = check_file(certificate, find_problem(problem), loaded, parameters, size)
    if as_json:
        proven = {"value": size, "bound": bound} if certificate else {}
        print(json.dumps({"verified": witness is None, "witness": witness, **proven}))
    elif witness:
        print(f"invalid: {witness}")
    else:
        print("valid" if bound is None else f"valid: size {size:,}, {describe_bound(size, bound)}")
    if witness:
        raise typer.Exit(FAILED)
