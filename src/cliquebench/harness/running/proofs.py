"""Writing and checking a certificate's file, for the commands and for Python alike."""

from collections.abc import Iterable
from pathlib import Path

from cliquebench.base.errors import InputError
from cliquebench.base.files import check_output, output_writer
from cliquebench.base.interrupts import interruptible
from cliquebench.base.machine import available_cores
from cliquebench.formats.certificate.file import Subject, read_certificate, write_certificate
from cliquebench.graph.csr import Graph
from cliquebench.problems.problem import Problem
from cliquebench.registry import Algorithm, Answer, Request


def expect_certificate(algorithm: Algorithm, path: Path, others: Iterable[Path | None]) -> None:
    """Checks before a run that the algorithm gives a certificate and that it can be written.

    The certificate must not replace one of the run's other files.
    """
    if not algorithm.anytime:
        raise InputError(f"{algorithm.name} gives no certificate. Use best or exact.")
    check_output(path, others)


def _subject(problem: Problem, graph: Graph, request: Request) -> Subject:
    return Subject(problem.name, graph, problem.parameters_of(request))


def save_certificate(
    path: Path, problem: Problem, graph: Graph, request: Request, answer: Answer
) -> None:
    assert answer.certificate is not None
    with output_writer(path) as file:
        write_certificate(file, _subject(problem, graph, request), answer.certificate)


@interruptible
def check_file(
    path: Path, problem: Problem, graph: Graph, parameters: tuple[int, int], size: int
) -> tuple[int | None, str | None]:
    """Checks a certificate's file, and returns `(bound, None)` or `(None, reason)`.

    The `parameters` are k and τ, and `size` is that of the solution.
    """
    if problem.check_certificate is None:
        raise InputError(f"{problem.name} has no certificates")
    request = Request(*parameters, threads=available_cores())
    certificate = read_certificate(path, _subject(problem, graph, request))
    if isinstance(certificate, str):
        fault: str | None = certificate
    elif size and not certificate.weights.any():
        fault = "it is empty"
    elif (fault := problem.check_certificate(graph, request, certificate)) is None:
        return certificate.bound, None
    return None, f"the certificate does not hold: {fault}"
