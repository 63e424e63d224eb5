"""Writing and checking a certificate's file, for the commands and for Python alike."""

import os
from collections.abc import Iterable
from pathlib import Path

from cliquebench.base.errors import InputError, file_error
from cliquebench.base.files import atomic_writer
from cliquebench.formats.certificate.file import Subject, read_certificate, write_certificate
from cliquebench.kernels.threads import available_cores
from cliquebench.problems.certificates.check import check_certificate
from cliquebench.registry import Algorithm, Answer, Request


def expect_certificate(algorithm: Algorithm, path: Path, others: Iterable[Path | None]) -> None:
    """Refuses before the run what would fail after it, or replace one of the run's other files."""
    if not algorithm.anytime:
        raise InputError(f"{algorithm.name} gives no certificate. Use best or exact.")
    if path.is_dir() or not path.parent.is_dir():
        raise file_error(
            path, None, "is a folder" if path.is_dir() else "its folder does not exist"
        )
    for other in filter(None, others):
        both_exist = os.access(other, os.F_OK) and path.exists()
        if path.samefile(other) if both_exist else path.resolve() == other.resolve():
            raise file_error(path, None, "the certificate needs a file of its own")


def save_certificate(path: Path, subject: Subject, answer: Answer) -> None:
    assert answer.certificate is not None
    is_stream = path.exists() and not path.is_file()
    with path.open("wb") if is_stream else atomic_writer(path.resolve()) as file:
        write_certificate(file, subject, answer.certificate)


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
