"""A study changes as a whole, so that its page, tables and data agree however its writer ends."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from cliquebench.harness.folder import Folder
from cliquebench.harness.studies.study import Study


def staged(folder: Folder, name: str) -> Study:
    """Where a campaign gathers its exhibits until all are drawn."""
    return Study(folder.studies / ".staged" / name)


@contextmanager
def replacing(study: Study) -> Iterator[Study]:
    """Yields a copy, which then takes the study's place. Hold the folder's lock, whose taking
    restores the studies."""
    draft, old = (study.path.parent / place / study.name for place in (".draft", ".old"))
    shutil.rmtree(draft.parent, ignore_errors=True)
    draft.mkdir(parents=True)
    if study.path.exists():
        shutil.copytree(study.path, draft, symlinks=True, dirs_exist_ok=True)
    yield Study(draft)
    if study.path.exists():
        os.renames(study.path, old)
    draft.rename(study.path)
    for place in (old.parent, draft.parent):
        shutil.rmtree(place, ignore_errors=True)


def restore_studies(studies: Path) -> None:
    """Puts back one whose writer was killed between its two renamings."""
    for old in studies.glob(".old/*"):
        if not (studies / old.name).exists():
            old.rename(studies / old.name)
    shutil.rmtree(studies / ".old", ignore_errors=True)


def take_in(stage: Study, study: Study) -> None:
    """Copies the staged exhibits that are complete, which are those with their data."""
    for data in stage.files:
        paper, exhibit = data.stem.split(".", 1)
        for file in (*stage.path.glob(f"{paper}/{exhibit}.*"), data):
            target = study.path / file.relative_to(stage.path)
            target.parent.mkdir(exist_ok=True)
            shutil.copy2(file, target)


def discard(stage: Study) -> None:
    for data in stage.files:
        data.unlink()
    shutil.rmtree(stage.path, ignore_errors=True)
    with suppress(OSError):
        stage.path.parent.rmdir()
