"""Keeps in a study what it takes to run it again: the command, the config and the user's code.

They are copied when the campaign ends, so a later edit does not change what an export says ran.
Each campaign has a folder in the study's `rerun/`, in which no path of this machine is left.
"""

import os
import shlex
import shutil
import sysconfig
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from cliquebench.base.files import fingerprint, stored_json, write_json, write_text
from cliquebench.base.fingerprints import is_installed
from cliquebench.base.sources import PACKAGE
from cliquebench.base.version import VERSION
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.config import OWN_PAPERS, defaults
from cliquebench.harness.extensions.plugins import loaded_files
from cliquebench.harness.own_papers import files_of
from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.harness.studies.study import Study

FORMAT = 1
RERUN, _CONFIG, _TEXT, _EXHIBITS = "rerun", "rerun.yaml", "RERUN.md", "rerun.json"
_MOST_BYTES = 50 << 20  # of all the files of one campaign
_OF_THIS_MACHINE = ("mirror", "offline", "cores", "slurm", "redo_stale", "authors", "tag")
_OUTPUTS = ("results", "datasets", "__pycache__"), (".zip", ".pdf", ".aux", ".log", ".out")


def keep_means_to_rerun(campaign: Campaign, study: Study) -> None:
    exhibits = sorted(map("/".join, campaign.exhibits()))
    for old in study.path.glob(f"{RERUN}/*"):
        if set((stored_json(old / _EXHIBITS) or {}).get("exhibits", ())) <= set(exhibits):
            shutil.rmtree(old)
    target, places = study.path / RERUN / fingerprint(exhibits)[:6], Places(campaign)
    left_out = _copy(places, target)
    changes = _changes(campaign.config, defaults())
    config = {key: value for key, value in changes.items() if key not in _OF_THIS_MACHINE}
    config = places.within({"format": 1, **config, "study": study.name})
    write_text(target / _CONFIG, yaml.safe_dump(config, sort_keys=False, allow_unicode=True))
    write_json(target / _EXHIBITS, {"format": FORMAT, "exhibits": exhibits})
    write_text(target / _TEXT, _instructions(campaign, places, left_out))


def _changes(config: Mapping[str, Any], usual: Mapping[str, Any]) -> dict[str, Any]:
    """Returns the least that must be laid over the usual config to give this one."""
    found: dict[str, Any] = {}
    for key, value in config.items():
        if isinstance(value, dict) and isinstance(usual.get(key), dict):
            found |= {key: inner} if (inner := _changes(value, usual[key])) else {}
        elif key not in usual or value != usual[key]:
            found[key] = value
    return found


class Places:
    """The user's files, and the path that each gets in the folder for a rerun.

    Files that lie beside each other stay beside each other.
    """

    def __init__(self, campaign: Campaign) -> None:
        config = campaign.config
        papers = {
            p.file.parent: key
            for key, p in OWN_PAPERS.items()
            if str(p.file.parent) in config["own_papers"]
        }
        needed = [
            *loaded_files(_is_the_users, with_authors=False),  # we may not pass those on
            *files_of(config["own_papers"]),
            Path(config["figures"]["style"] or ""),
        ]
        found = [*needed, *(file for folder in papers for file in _files_in(folder))]
        self.files = list(dict.fromkeys(filter(_is_the_users, found)))
        self._anchors = {campaign.folder.root.resolve(): "", **papers}
        graphs = [Path(graph["graph"]) for graph in _graph_files(campaign)]
        for folder in sorted({file.parent for file in (*self.files, *graphs)}):
            if self.of(folder) is None:
                self._anchors[folder] = f"elsewhere-{len(self._anchors)}"

    def of(self, path: Path) -> str | None:
        anchor = next((each for each in (path, *path.parents) if each in self._anchors), None)
        return str(Path(self._anchors[anchor], path.relative_to(anchor))) if anchor else None

    def _relative(self, text: str) -> str:
        """Returns an absolute path as it should be written in the folder for a rerun.

        A text that names no file of the user's, such as a pattern or /dev/null, stays as it is.
        """
        path = Path(text)
        if _is_installed_program(path):
            return path.name
        is_theirs = os.path.exists(text) and not text.startswith(("/dev/", "/proc/"))  # noqa: PTH110
        return self.of(path) or (path.name if is_theirs else "") or text

    def within(self, node: Any) -> Any:
        """Returns a part of a config, with its paths rewritten for the folder for a rerun."""
        if isinstance(node, str):
            start, slash, rest = node.partition("/")
            is_path = slash and (not start or start.endswith("="))
            return start + self._relative(slash + rest) if is_path else node
        if isinstance(node, dict):
            return {self.within(key): self.within(value) for key, value in node.items()}
        return list(map(self.within, node)) if isinstance(node, list | tuple) else node


def _is_installed_program(file: Path) -> bool:
    return str(file.parent) in (
        *os.get_exec_path(),
        "/bin",
        "/usr/bin",
        sysconfig.get_path("scripts"),
    )


def _is_the_users(file: Path) -> bool:
    is_ours = file.is_relative_to(PACKAGE) or is_installed(str(file))
    return file.is_absolute() and file.is_file() and not (is_ours or _is_installed_program(file))


def _files_in(folder: Path) -> Iterator[Path]:
    """Yields a paper's files, except hidden ones, outputs and virtual environments."""
    for place, folders, files in os.walk(folder):
        kept = (name for name in folders if name[0] != "." and name not in _OUTPUTS[0])
        folders[:] = sorted(n for n in kept if not Path(place, n, "pyvenv.cfg").exists())
        yield from (
            Path(place, n) for n in sorted(files) if n[0] != "." and not n.endswith(_OUTPUTS[1])
        )


def _copy(places: Places, target: Path) -> list[Path]:
    """Copies the user's files into `target`, and returns those that were left out as too large."""
    room, left_out = _MOST_BYTES, []
    for file in places.files:
        if (size := file.stat().st_size) > room:
            left_out.append(file)
            continue
        copy, room = target / str(places.of(file)), room - size
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy)
    return left_out


def _graph_files(campaign: Campaign) -> Iterable[PlannedGraph]:
    plans = filter(None, (stored_json(campaign.folder.plan(*each)) for each in campaign.exhibits()))
    return {
        g["graph"]: g for plan in plans for g in plan["graphs"] if g["graph"][0] == "/"
    }.values()


def _instructions(campaign: Campaign, places: Places, left_out: list[Path]) -> str:
    config, command = campaign.config, stored_json(campaign.folder.command)
    origin = (
        f"by this command:\n\n    {shlex.join(places.within(command))}"
        if command
        else "from Python or Snakemake."
    )
    copied = set(places.files) - set(left_out)
    needs = [
        f"- The graph `{places.within(g['graph'])}`, which has {g.get('m', 0):,} edges."
        for g in _graph_files(campaign)
        if Path(g["graph"]) not in copied
    ]
    needs += [f"- `{places.of(file)}`, which was too large to include." for file in left_out]
    needs += [f"- The authors' program, as `--authors {name}=PATH`." for name in config["authors"]]
    if campaign.comparison and "@" in "".join(campaign.comparison.algorithms):
        needs.append("- The tagged records. `cliquebench merge` takes them from the zip.")
    parts = [
        f"# How to run {campaign.study} again",
        f"It was made with cliquebench {VERSION}, {origin}",
        f"`{_CONFIG}` holds all that its flags and its config set. The scale is {config['scale']}.",
        "Install cliquebench, and run this in this folder. It writes `results/index.html`.",
        f"    cliquebench reproduce --config {_CONFIG}",
        "That runs the code in this folder, so read it first unless you trust its author.",
    ]
    if any(str(places.of(file)).startswith("elsewhere-") for file in copied):
        parts.append("The folders `elsewhere-*` hold files from outside the campaign's folder.")
    if not command:
        parts.append("If a script registered the algorithms, run that script instead.")
    if needs:
        parts += ["You must supply what is not included:", "\n".join(needs)]
    return "\n\n".join(parts) + "\n"


def members_for_rerun(studies: Iterable[Study]) -> dict[str, str | Path]:
    """Returns the studies' files for reruns and a README about them, by their names in a zip."""
    members: dict[str, str | Path] = {}
    lines = []
    for study in studies:
        folders = sorted(study.path.glob(f"{RERUN}/*"))
        for folder in folders:
            place = f"{RERUN}/{study.name}" + f"-{folder.name}" * (len(folders) > 1)
            files = filter(Path.is_file, sorted(folder.rglob("*")))
            members |= {f"{place}/{file.relative_to(folder)}": file for file in files}
            lines.append(f"- {study.name}: see `{place}/{_TEXT}`.")
        if not folders:
            lines.append(f"- {study.name}: its command was not kept, as it is merged or older.")
    text = [
        "# Results of cliquebench",
        "To read them, give this zip to `cliquebench merge`, which runs no code.",
        "To run a study again, unpack the zip with `unzip`, which keeps programs executable.",
        "\n".join(lines),
    ]
    return {"README.md": "\n\n".join(text) + "\n", **members}
