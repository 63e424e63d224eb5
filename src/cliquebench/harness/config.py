"""The config: the bundled defaults, with a user's file laid over them, checked against a schema."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, cast, get_args

import yaml
from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails
from typing_extensions import get_type_hints, is_typeddict

from cliquebench.base.errors import InputError, file_error, unknown_name, warn_once
from cliquebench.base.schema import Config, OwnPaper, PaperSettings
from cliquebench.base.sources import bundled
from cliquebench.formats.encoding import wide_encoding

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MAX_NODES, _MAX_DEPTH = 200_000, 20
_TEXT, _NULL = "tag:yaml.org,2002:str", "tag:yaml.org,2002:null"
_ARGUMENT = re.compile(r"programs/[^/]+/(command/-|environment/[^/]+)|slurm/extra/-")
_NAME = re.compile(
    r"study|tag|key|title|names/.+|graphs/-|programs/[^/]+/folder|slurm/(account|partition|qos)"
)


class LoadedPaper(NamedTuple):
    """A user's own paper. Its `settings` are what it declared, with the defaults filled in."""

    file: Path
    declared: OwnPaper
    settings: PaperSettings


OWN_PAPERS: dict[str, LoadedPaper] = {}


class ConfigError(InputError):
    """An error at a path of keys in a config. `located` turns the path into a file and a line."""

    def __init__(self, keys: Sequence[str | int], cause: str) -> None:
        super().__init__(f"{'.'.join(map(str, keys)) or 'config'}: {cause}")
        self.keys = keys


@contextmanager
def at(*keys: str | int) -> Iterator[None]:
    try:
        yield
    except ConfigError:
        raise
    except InputError as error:
        raise ConfigError(keys, str(error)) from None


@contextmanager
def located(user_file: Path | None) -> Iterator[None]:
    """Names the file and line that a ConfigError stems from."""
    try:
        yield
    except ConfigError as error:
        keys = list(error.keys)
        places = [(user_file, keys)] if user_file else []
        if keys[:1] == ["papers"] and len(keys) > 1:
            own = OWN_PAPERS.get(str(keys[1]))
            places.append((own.file if own else bundled(f"config/papers/{keys[1]}.yaml"), keys[2:]))
        places += [(bundled(f"config/{name}.yaml"), keys) for name in ("config", "datasets")]
        found = [(*_line_of(path, inner), path) for path, inner in places if path.exists()]
        _, line, path = min(found, key=lambda place: place[0])
        raise file_error(path, line, str(error)) from None


def _line_of(path: Path, keys: Sequence[str | int]) -> tuple[int, int]:
    """Returns how many keys of the path the file lacks, and the line of the last one it has."""
    node, line = yaml.compose(text_of(path), _LOADER), 1
    for depth, key in enumerate(keys):
        children: dict[Any, Any] = {}
        if isinstance(node, yaml.MappingNode):
            children = {name.value: (name, value) for name, value in node.value}
        elif isinstance(node, yaml.SequenceNode):
            children = {str(i): (value, value) for i, value in enumerate(node.value)}
        if str(key) not in children:
            return len(keys) - depth, line
        name, node = children[str(key)]
        line = name.start_mark.line + 1
    return 0, line


def text_of(path: Path) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise file_error(path, None, (error.strerror or "cannot be read").lower()) from None
    try:
        return content.decode(wide_encoding(content) or "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        loader = _LOADER(text_of(path))
        tree = loader.get_single_node()
        content = tree and loader.construct_document(_as_written(tree, (), path, set()))
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise file_error(path, line, f"not valid YAML ({error.problem})") from None
    except (yaml.YAMLError, ValueError) as error:
        raise file_error(path, None, f"not valid YAML ({str(error).splitlines()[0]})") from None
    if not isinstance(content, dict | None):
        raise file_error(path, 1, "a config is made of `key: value` lines")
    return _plain(content or {}, path, [_MAX_NODES])


def _as_written(node: yaml.Node, keys: tuple[str, ...], path: Path, seen: set[int]) -> yaml.Node:
    """Marks the keys, names and arguments in a YAML tree as text, and warns of repeated keys.

    Otherwise YAML would read 010 as 8, 3.10 as 3.1, and `on` as true.
    """
    if isinstance(node, yaml.ScalarNode):
        place = "/".join(keys)
        is_text = _ARGUMENT.fullmatch(place) or (_NAME.fullmatch(place) and node.tag != _NULL)
        return yaml.ScalarNode(_TEXT, node.value) if is_text else node
    if id(node) in seen or len(keys) > _MAX_DEPTH:
        return node
    seen.add(id(node))
    if isinstance(node, yaml.SequenceNode):
        node.value = [_as_written(each, (*keys, "-"), path, seen) for each in node.value]
        return node
    lines: dict[str, int] = {}
    for index, (key, value) in enumerate(node.value):
        if isinstance(key, yaml.ScalarNode) and key.value != "<<":
            line = key.start_mark.line + 1
            if key.value in lines:
                cause = (
                    f"'{key.value}' is given again, and replaces that of line {lines[key.value]}"
                )
                warn_once(str(file_error(path, line, cause)))
            lines[key.value] = line
            inner = _as_written(value, (*keys, key.value), path, seen)
            node.value[index] = yaml.ScalarNode(_TEXT, key.value), inner
    return node


def warn_of_unused_limits(path: Path, unused: Collection[str]) -> None:
    """Warns of each limit in the config that a command on one graph ignores.

    A config's limits apply only to campaigns. Other commands take their limits from flags.
    """

    def limits_in(node: object, keys: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
        for key, value in node.items() if isinstance(node, dict) else ():
            yield from [(*keys, key)] if key in unused and value else limits_in(value, (*keys, key))

    for keys in limits_in(read_yaml(path), ()):
        flag = "--" + keys[-1].replace("_", "-")
        cause = f"{keys[-1]} holds only for campaigns. To limit this command, give {flag}."
        warn_once(str(file_error(path, _line_of(path, keys)[1], cause)))


def _plain(node: Any, path: Path, budget: list[int], depth: int = 0) -> Any:
    """Returns a copy of a YAML value in which keys are text and no part is shared.

    It limits the size and the depth, because aliases can form a loop or grow exponentially.
    """
    budget[0] -= 1
    if budget[0] < 0 or depth > _MAX_DEPTH:
        raise file_error(path, None, "the config is too large or too deep")
    if isinstance(node, dict):
        return {str(key): _plain(value, path, budget, depth + 1) for key, value in node.items()}
    if isinstance(node, list):
        return [_plain(value, path, budget, depth + 1) for value in node]
    return node


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Returns `base` with the changes applied.

    Mappings are merged key by key. Any other value replaces the old one.
    """
    result = dict(base)
    for key, value in changes.items():
        both_mappings = isinstance(value, Mapping) and isinstance(result.get(key), Mapping)
        result[key] = merged(result[key], value) if both_mappings else value
    return result


def defaults() -> Config:
    """Returns the bundled config, with the user's own papers that this process has loaded."""
    own = {key: paper.settings for key, paper in OWN_PAPERS.items()}
    return {**bundled_config(), "papers": {**bundled_config()["papers"], **own}}


@cache
def bundled_config() -> Config:
    config = merged(*(read_yaml(bundled(f"config/{name}.yaml")) for name in ("config", "datasets")))
    files = sorted(bundled("config/papers").glob("*.yaml"))
    papers = {path.stem: read_yaml(path) for path in files}
    papers |= config["papers"]
    config["papers"] = dict(sorted(papers.items(), key=lambda item: item[1]["position"]))
    return cast(Config, config)


def resolve(changes: Mapping[str, Any]) -> Config:
    for paper in changes["papers"] if isinstance(changes.get("papers"), Mapping) else ():
        if paper not in defaults()["papers"]:
            raise ConfigError(
                ["papers", paper], str(unknown_name("paper", paper, defaults()["papers"]))
            )
    config = merged(defaults(), changes)
    _outrank_scales(config, changes)
    validate(config, Config)
    for paper, described in defaults()["papers"].items():
        if config["papers"][paper].get("readings") != described.get("readings"):
            cause = "a config cannot change these. The scorecard has a row for every reading."
            raise ConfigError(["papers", paper, "readings"], cause)
    return cast(Config, config)


def validate(content: Mapping[str, Any], shape: type) -> None:
    try:
        TypeAdapter(shape).validate_python(_with_whole(content), strict=True, extra="forbid")
    except ValidationError as error:
        raise _explained(error.errors()[0], shape) from None


def _with_whole(node: Any) -> Any:
    """Returns a copy in which 5.0 becomes 5, so that either is accepted as a whole number."""
    if isinstance(node, dict):
        return {key: _with_whole(value) for key, value in node.items()}
    if isinstance(node, list):
        return list(map(_with_whole, node))
    return int(node) if isinstance(node, float) and node.is_integer() else node


def _outrank_scales(config: Mapping[str, Any], changes: Mapping[str, Any]) -> None:
    """Makes a user's settings for a grid override the smaller values that it has for each scale."""
    with suppress(AttributeError, TypeError):  # the schema reports what is not a mapping
        for paper, described in changes.get("papers", {}).items():
            for name, given in described.get("grids", {}).items():
                grid = config["papers"][paper]["grids"][name]
                replaced = {*given, "points"} if "k" in given else set(given)
                for scale in set(defaults()["scales"]) & grid.keys():
                    kept = {key: grid[scale][key] for key in grid[scale].keys() - replaced}
                    grid[scale] = {**kept, **given.get(scale, {})}


def _explained(fault: ErrorDetails, shape: type) -> ConfigError:
    keys, given = list(fault["loc"]), repr(fault["input"])
    if fault["type"] == "extra_forbidden":
        return ConfigError(
            keys, str(unknown_name("key", str(keys[-1]), _keys_at(shape, keys[:-1])))
        )
    if fault["type"] == "missing":
        return ConfigError(keys[:-1], f"'{keys[-1]}' is missing")
    given = given if len(given) < 120 else "this"
    if fault["type"] == "advice":
        return ConfigError(keys, f"{given} does not fit here. {fault['msg']}")
    wanted = fault["msg"].partition(" ")[2].replace("a valid dictionary", "`key: value` lines")
    return ConfigError(keys, f"{given} {wanted}")


def _keys_at(shape: Any, path: Sequence[str | int]) -> list[str]:
    for key in path:
        shape = get_type_hints(shape)[str(key)] if is_typeddict(shape) else get_args(shape)[-1]
    return list(get_type_hints(shape))
