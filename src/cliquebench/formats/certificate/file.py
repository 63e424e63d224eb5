"""Certificates as JSON files in the user's labels. docs/certificates.md defines the format."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple

import numpy as np

from cliquebench.base.errors import InputError, file_error
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Label, Labels, spelled
from cliquebench.registry import Certificate

if TYPE_CHECKING:
    from cliquebench.formats.certificate.schema import StoredCertificate

FORMAT = 1
_AT_ONCE = 1 << 16


class Subject(NamedTuple):
    """The problem, graph and parameters that a certificate is about."""

    problem: str
    graph: Graph
    parameters: Mapping[str, int | None]  # those of k and tau that the problem takes


def _fingerprint(graph: Graph) -> str:
    """Returns a hash of the graph's labelled edges.

    It does not depend on the order in which a file lists the vertices and edges.
    """
    names = graph.labels.of(np.arange(graph.n, dtype=np.int32))
    digests = b"".join(hashlib.sha256(str(name).encode()).digest()[:8] for name in names)
    hashes, total = np.frombuffer(digests, ">u8").astype(np.uint64), 0
    for first in range(0, graph.n, _AT_ONCE):
        offsets = graph.csr.offsets[first : first + _AT_ONCE + 1]
        own = np.repeat(np.arange(first, first + len(offsets) - 1), np.diff(offsets))
        other = graph.csr.neighbours[offsets[0] : offsets[-1]]
        total += int((hashes[own] * hashes[other]).sum(where=own < other))
    return f"{total % 2**64:016x}"


def _heading(subject: Subject) -> dict[str, object]:
    graph = subject.graph
    return {
        "format": FORMAT,
        "problem": subject.problem,
        **subject.parameters,
        "vertices": graph.n,
        "edges": graph.m,
        "fingerprint": _fingerprint(graph),
    }


def write_certificate(file: IO[bytes], subject: Subject, certificate: Certificate) -> None:
    """Writes the certificate as JSON, with one line for each weighted set."""
    heading = {**_heading(subject), "bound": certificate.bound, "scale": certificate.scale}
    file.write(json.dumps(heading)[:-1].encode() + b', "weights": [')
    for first in range(0, certificate.sets.size, _AT_ONCE):
        sets = certificate.sets.slice(first, first + _AT_ONCE).labelled(subject.graph.labels)
        weights = certificate.weights[first : first + _AT_ONCE].tolist()
        lines = (
            json.dumps([weight, [*map(spelled, labels)]], ensure_ascii=False)
            for weight, labels in zip(weights, sets, strict=True)
        )
        file.write(((",\n" if first else "\n") + ",\n".join(lines)).encode())
    file.write(b"\n]}\n")


def _parse(path: Path) -> "StoredCertificate":
    from pydantic import TypeAdapter, ValidationError

    from cliquebench.formats.certificate.schema import StoredCertificate

    try:
        text = path.read_bytes()
        if not text.strip():
            raise file_error(path, None, "the certificate is empty")
        content = json.loads(text)
    except OSError as error:
        raise file_error(path, None, (error.strerror or str(error)).lower()) from None
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise file_error(path, error.lineno, f"the certificate is damaged: {error.msg}") from None
    except (ValueError, RecursionError):
        raise file_error(path, None, "this is no certificate, which is a JSON file") from None
    version = content.get("format") if isinstance(content, dict) else None
    if isinstance(version, int) and version > FORMAT:
        raise file_error(path, None, f"this certificate has format {version}. Upgrade cliquebench.")
    try:
        return TypeAdapter(StoredCertificate).validate_python(content)
    except ValidationError as error:
        fault = error.errors()[0]
        place = "".join(f"[{part}]" for part in fault["loc"]) or "its top"
        cause = f"the certificate is damaged at {place}: {fault['msg'].lower()}"
        raise file_error(path, None, cause) from None


def _mismatch(stored: "StoredCertificate", subject: Subject) -> str | None:
    wanted = _heading(subject)
    for key in ("problem", "k", "tau"):
        if stored.get(key) != wanted.get(key):
            return f"it was made for {key} = {stored.get(key)}, not {wanted.get(key)}"
    if (stored["vertices"], stored["edges"]) != (subject.graph.n, subject.graph.m):
        size = f"{stored['vertices']:,} vertices and {stored['edges']:,} edges"
        return f"it was made for another graph, of {size}"
    if stored.get("fingerprint", wanted["fingerprint"]) != wanted["fingerprint"]:
        return "it was made for another graph of the same size"
    return None


def _by_spelling(labels: Labels) -> dict[Label, int]:
    """Maps each label to its vertex.

    The number 7 and the text "7" name the same vertex, unless the graph has both.
    """
    names = [*map(spelled, labels.of(np.arange(len(labels), dtype=np.int32)))]
    as_texts: dict[Label, int] = {str(name): v for v, name in enumerate(names)}
    return as_texts | {name: v for v, name in enumerate(names)}


def read_certificate(path: Path, subject: Subject) -> Certificate | str:
    """Returns the certificate in a file, or a text that says why it does not match the subject.

    A damaged file raises an `InputError`.
    """
    stored = _parse(path)
    if mismatch := _mismatch(stored, subject):
        return mismatch
    vertex, sets = _by_spelling(subject.graph.labels), []
    for _, labels in stored["weights"]:
        sets.append([vertex.get(label, vertex.get(str(label), -1)) for label in labels])
        if -1 in sets[-1]:
            return f"the graph has no vertex {labels[sets[-1].index(-1)]!r}"
    weights = np.array([weight for weight, _ in stored["weights"]], np.int64)
    return Certificate(Groups.of_lists(sets), weights, stored["scale"], stored["bound"])
