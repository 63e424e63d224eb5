"""Writes the example from which a user's own paper starts."""

import re
from pathlib import Path

from cliquebench.base.errors import file_error
from cliquebench.base.files import slug, write_text
from cliquebench.base.sources import bundled
from cliquebench.harness.own_papers import is_free

_EXAMPLES_KEY = "my-paper"


def start_paper(folder: Path) -> None:
    if folder.exists() and not (folder.is_dir() and not any(folder.glob("[!.]*"))):
        raise file_error(folder, None, "is in use. Name a folder that is new or empty.")
    name = re.sub(r"^[^a-z]+", "", slug(folder.resolve().name).lower())[:40].rstrip("-")
    key = name if is_free(name) else _EXAMPLES_KEY
    for file in filter(Path.is_file, bundled("example").glob("[!.]*")):
        write_text(folder / file.name, file.read_text("utf-8").replace(_EXAMPLES_KEY, key))
