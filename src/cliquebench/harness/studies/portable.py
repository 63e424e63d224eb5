"""Takes the paths of one machine out of records and plans, for an export."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath
from typing import Any, TypeVar

Stored = TypeVar("Stored", bound=Mapping[str, Any])
_FOLDERS = re.compile(r"""(?<![\w:/.~<-])/(?:[^\s/"']+/)+""")
_AS_TYPED = ("variant", "params")  # they say what ran, so a path in an option stays


def portable(stored: Stored) -> Stored:
    """Returns a record or snapshot in which each path is cut down to the file's name.

    Graphs with the same name keep as many folders as are needed to tell them apart. A second call
    changes nothing, so a merge can recognise an export of the results that it already has.
    """
    graphs = [graph["graph"] for graph in stored.get("plan", {}).get("graphs", ())]
    return _without_paths(stored, _shortened(name for name in graphs if name.startswith("/")))


def _shortened(paths: Iterable[str]) -> dict[str, str]:
    parts = {path: PurePosixPath(path).parts[1:] for path in paths}

    def shortest(own: tuple[str, ...]) -> str:
        others = [each for each in parts.values() if each != own]
        lengths = (n for n in range(1, len(own)) if all(o[-n:] != own[-n:] for o in others))
        return "/".join(own[-next(lengths, len(own)) :])

    return {path: shortest(own) for path, own in parts.items()}


def _without_paths(node: Any, graphs: Mapping[str, str]) -> Any:
    if isinstance(node, str):
        return graphs.get(node) or _without_folders(node) if "/" in node else node
    if isinstance(node, list):
        return [_without_paths(each, graphs) for each in node]
    if isinstance(node, dict):
        return {
            _without_paths(key, graphs): each if key in _AS_TYPED else _without_paths(each, graphs)
            for key, each in node.items()
        }
    return node


def _without_folders(text: str) -> str:
    if text.startswith("/") and "\n" not in text:
        return text.rstrip("/").rpartition("/")[2]
    return _FOLDERS.sub("", text)
