"""Loads the settings and algorithms of a user's own paper, from `paper.yaml` in its folder."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, cast

from cliquebench.base.errors import file_error
from cliquebench.base.fingerprints import Code
from cliquebench.base.schema import KEY, OwnPaper, PaperSettings
from cliquebench.base.specs import fill_options, split_spec, variants_of
from cliquebench.harness.config import (
    OWN_PAPERS,
    ConfigError,
    LoadedPaper,
    at,
    bundled_config,
    located,
    read_yaml,
    validate,
)
from cliquebench.harness.extensions.declared import add_program, anchored
from cliquebench.harness.extensions.plugins import load_plugins
from cliquebench.problems.lookup import find_algorithm, short_spec
from cliquebench.registry import Request

SETTINGS, CODE, NUMBERS = "paper.yaml", "paper.py", "published.csv"
_IN_RESULTS = (
    "runs",
    "plans",
    "studies",
    "logs",
    "data",
    "rerun",
    "papers",
)
_UNLESS_GIVEN = {"graphs": [], "stand_ins": [], "time_limit": "24h", "memory_limit": "512G"}


def is_free(key: str) -> bool:
    """Tells whether a user's paper may have this key, which also names its folder of results."""
    return bool(re.fullmatch(KEY, key)) and key not in (*bundled_config()["papers"], *_IN_RESULTS)


def with_own_papers(changes: Mapping[str, Any], beside: Path = Path()) -> dict[str, Any]:
    """Loads the user's own papers that a config names, and returns the updated config.

    In `select`, the path of a paper's folder is replaced by the paper's key.
    """
    folders, select = changes.get("own_papers", []), changes.get("select", [])
    if not all(isinstance(each, list) for each in (folders, select)):
        return dict(changes)  # the schema reports it
    keys, items = [load_paper(_found(Path(str(folder)), beside)) for folder in folders], []
    for item in select:
        if place := isinstance(item, str) and _place_of(item, beside):
            keys.append(load_paper(place[0]))
            item = "/".join([keys[-1], *place[1:]])
        items.append(item)
    folders = [str(OWN_PAPERS[key].file.parent) for key in dict.fromkeys(keys)]
    return {**changes, "own_papers": folders, "select": items} if keys else dict(changes)


def _found(path: Path, beside: Path) -> Path:
    return beside / path if (beside / path).exists() else path


def _place_of(item: str, beside: Path) -> tuple[Path] | tuple[Path, str] | None:
    """Returns the folder that `FOLDER` or `FOLDER/EXHIBIT` names, with the exhibit."""
    if item.partition("/")[0] in (*bundled_config()["papers"], *OWN_PAPERS):
        return None
    path = _found(Path(item), beside)
    if os.path.isfile(_found(Path(item).parent, beside) / SETTINGS) and "/" in item:  # noqa: PTH113
        if path.name in (SETTINGS, CODE):
            return (path.parent,)
        if not os.path.isfile(path / SETTINGS):  # noqa: PTH113
            return _found(Path(item).parent, beside), path.name
    return (path,) if item.startswith((".", "/")) or os.path.isdir(path) else None  # noqa: PTH112


def load_paper(folder: Path) -> str:
    """Registers the paper with its plug-ins and programs, and returns its key."""
    file = folder.resolve() / SETTINGS
    if known := [key for key, paper in OWN_PAPERS.items() if paper.file == file]:
        return known[0]
    if not file.is_file():
        raise file_error(folder, None, f"has no {SETTINGS}. `cliquebench new` starts a paper.")
    with located(file):
        declared = _checked(read_yaml(file))
        declared["plugins"] = [str(file.parent / name) for name in declared.get("plugins", ())]
        load_plugins(declared["plugins"])
        for name, program in declared.get("programs", {}).items():
            with at("programs", name):
                add_program(name, anchored(program, file.parent))
        OWN_PAPERS[declared["key"]] = LoadedPaper(file, declared, _settings(declared, file.parent))
    return declared["key"]


def _checked(content: dict[str, Any]) -> OwnPaper:
    validate(content, OwnPaper)
    for name in ("title", "problem", "grids", "exhibits"):
        if name not in content:
            raise ConfigError([], f"'{name}' is missing")
    if not is_free(content["key"]) or content["key"] in OWN_PAPERS:
        raise ConfigError(["key"], f"'{content['key']}' is taken. Choose another.")
    for name in (name for name in content["exhibits"] if not re.fullmatch(KEY, name)):
        raise ConfigError(["exhibits", name], "use small letters, digits and dashes in this name")
    if "macros" in content["exhibits"]:
        raise ConfigError(["exhibits", "macros"], "this name is that of the file of macros")
    return cast(OwnPaper, content)


def _settings(declared: Mapping[str, Any], folder: Path) -> PaperSettings:
    own = {key: declared[key] for key in declared if key in PaperSettings.__annotations__}
    settings = _with_files_of(folder, {**_UNLESS_GIVEN, **own, "on_request": True})
    settings["grids"] = {
        name: _spelt_out(grid, declared["problem"], folder, ["grids", name])
        for name, grid in declared["grids"].items()
    }
    return cast(PaperSettings, settings)


def file_in(folder: Path, name: str) -> str:
    """Returns the path of a file that lies in the folder, and any other name as it is."""
    return str(folder / name) if os.path.isfile(folder / name) else name  # noqa: PTH113


def _with_files_of(folder: Path, part: Mapping[str, Any]) -> dict[str, Any]:
    result = dict(part)
    for key in part.keys() & {"graphs", "stand_ins"}:
        result[key] = [file_in(folder, name) for name in part[key]]
    for key in part.keys() & {"labels", "per_graph"}:
        result[key] = {file_in(folder, name): value for name, value in part[key].items()}
    return result


def _spelt_out(
    grid: Mapping[str, Any], problem: str, folder: Path, keys: list[str]
) -> dict[str, Any]:
    """Returns the grid with the paths of its files, and its variants as records spell them."""
    result, problem = _with_files_of(folder, grid), grid.get("problem", problem)
    if "algorithms" in grid:
        with at(*keys, "algorithms"):
            specs = (each for spec in grid["algorithms"] for each in variants_of(spec))
            result["algorithms"] = [short_form(problem, spec) for spec in specs]
    for scale in grid.keys() & bundled_config()["scales"].keys():
        result[scale] = _spelt_out(grid[scale], problem, folder, [*keys, scale])
    for graph, part in result.get("per_graph", {}).items():
        result["per_graph"][graph] = _spelt_out(part, problem, folder, [*keys, "per_graph"])
    return result


def short_form(problem: str, spec: str) -> str:
    """Returns a variant as records spell it, which is without the options at their defaults."""
    name, given = split_spec(spec)
    found = find_algorithm(problem, name)
    return short_spec(found, Request(options=fill_options(name, found.options, given)))


def files_of(folders: Iterable[str]) -> list[Path]:
    """Returns the files that decide what these papers draw and claim."""
    code = (Code([str(Path(folder, CODE))], [folder]).reached() for folder in folders)
    data = (Path(folder, name) for folder in folders for name in (SETTINGS, NUMBERS))
    return sorted(filter(Path.is_file, {*data}.union(*code)))
