"""Writing and checking a certificate's file, for the commands and for Python alike."""

from collections.abc import Iterable
from pathlib import Path

from cliquebench.base.errors import InputError
from cliquebench.base.files import check_output, output_writer
from cliquebench.base.interrupts import interruptible
from cliquebench.base.machine import available_cores
from cliquebench.formats.certificate.file import Subject, read_certificate, write_certificate
from cliquebench.problems.certificates.check import check_certificate
from cliquebench.registry import Algorithm, Answer, Request


def expect_certificate(algorithm: Algorithm, path: Path, others: Iterable[Path | None]) -> None:
    """Refuses before the run what would fail after it, or replace one of the run's other files."""
    if not algorithm.anytime:
        raise InputError(f"{algorithm.name} gives no certificate. Use best or exact.")
    check_output(path, others)


def save_certificate(path: Path, subject: Subject, answer: Answer) -> None:
    assert answer.certificate is not None
    with output_writer(path) as file:
        write_certificate(file, subject, answer.certificate)


@interruptible
def check_file(path: Path, subject: Subject, size: int) -> tuple[int | None, str | None]:
    """The bound that the file proves beside a solution of this size, or else why it proves none."""
    certificate = read_certificate(path, subject)
    if isinstance(certificate, str):
        fault: str | None = certificate
    elif size and not certificate.weights.any():
        fault = "it is empty"
    else:
        request = Request(subject.k, subject.tau, threads=available_cores())
        fault = check_certificate(subject.problem, subject.graph, request, certificate)
        if fault is None:
            return certificate.bound, None
    return None, f"the certificate does not hold: {fault}"
