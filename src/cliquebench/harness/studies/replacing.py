"""Replaces a study as a whole, so that its page, tables and data agree even after a crash."""

import logging
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from cliquebench.base.files import copy_into, fingerprint, stored_json
from cliquebench.harness.folder import Folder
from cliquebench.harness.planning.shapes import Known
from cliquebench.harness.studies.study import Study


def staged(folder: Folder, name: str) -> Study:
    """Returns the temporary study in which a campaign gathers its exhibits until all are drawn."""
    return Study(folder.studies / ".staged" / name)


@contextmanager
def replacing(study: Study) -> Iterator[Study]:
    """Yields a copy of the study to edit, which then replaces the study.

    Call it within `steady_studies`.
    """
    draft, old = (study.path.parent / place / study.name for place in (".draft", ".old"))
    shutil.rmtree(draft.parent, ignore_errors=True)
    draft.mkdir(parents=True)
    try:
        if study.path.exists():
            copy_into(study.path, draft)
        yield Study(draft)
    except BaseException:
        shutil.rmtree(draft.parent, ignore_errors=True)  # the disk may be full
        raise
    if study.path.exists():
        os.renames(study.path, old)
    draft.rename(study.path)
    for place in (old.parent, draft.parent):
        shutil.rmtree(place, ignore_errors=True)


def restore_studies(studies: Path) -> None:
    """Puts back each study whose writer was killed between the two renamings in `replacing`."""
    for old in studies.glob(".old/*"):
        if not (studies / old.name).exists():
            old.rename(studies / old.name)
    for leftover in (".old", ".draft"):
        shutil.rmtree(studies / leftover, ignore_errors=True)


def set_aside_if_edited(folder: Folder, name: str, graphs: Mapping[str, Known]) -> Study | None:
    """Renames the study if one of its graphs has changed since, so that both versions are kept."""
    study = Study(folder.studies / name)
    snapshots = [snapshot for file in study.files if (snapshot := stored_json(file))]
    edited = {
        graph["label"]
        for snapshot in snapshots
        for graph in snapshot["plan"]["graphs"]
        if (now := graphs.get(graph["graph"], {}).get("digest")) and graph.get("digest", now) != now
    }
    if not edited:
        return None
    earlier = Study(folder.studies / f"{name[:70]}-{fingerprint(snapshots)[:6]}")
    shutil.rmtree(earlier.path, ignore_errors=True)  # if it is there, it is the same
    study.path.rename(earlier.path)
    text = "%s has changed since the study %s was made. That study is kept as %s."
    logging.getLogger("cliquebench").warning(text, ", ".join(sorted(edited)), name, earlier.name)
    return earlier


def take_in(stage: Study, study: Study) -> None:
    """Copies the complete exhibits from the stage into the study.

    An exhibit is complete once its data file exists.
    """
    for paper, exhibit in stage.exhibits:
        for file in (*stage.path.glob(f"{paper}/{exhibit}.*"), stage.file(paper, exhibit)):
            target = study.path / file.relative_to(stage.path)
            target.parent.mkdir(exist_ok=True)
            copy_into(file, target)


def discard(stage: Study) -> None:
    for data in stage.files:
        data.unlink()
    shutil.rmtree(stage.path, ignore_errors=True)
    with suppress(OSError):
        stage.path.parent.rmdir()
