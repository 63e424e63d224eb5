"""Tags: copies of a comparison's records, as `NAME@TAG`, that no later edit makes stale."""

from collections.abc import Iterable
from dataclasses import replace

from cliquebench.base.errors import InputError
from cliquebench.base.files import slug, write_json
from cliquebench.base.specs import join_spec, split_spec
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.folder import Folder
from cliquebench.harness.records import Record, Run, read_record


def is_tagged(spec: str) -> bool:
    return "@" in spec.partition(":")[0]


def tag_of(spec: str) -> str | None:
    return spec.partition(":")[0].partition("@")[2] or None


def with_tag(spec: str, tag: str = "") -> str:
    """Returns the spec with its options sorted, and with `@tag` after its name if a tag is given.

    It does not look up the algorithm, whose options may have changed since the tag was made.
    """
    name, options = split_spec(spec)
    return join_spec(f"{name}@{tag}" if tag else name, dict(sorted(options.items())))


def _tagged_records(folder: Folder, problem: str, name: str) -> list[Record]:
    paths = sorted(folder.runs.glob(f"{problem}-{slug(name)}-{'?' * 16}.json"))
    found = filter(None, map(read_record, paths))
    return [record for record in found if split_spec(record["variant"])[0] == name]


def check_tags(campaign: Campaign, problem: str, specs: Iterable[str]) -> None:
    """Raises an error if a `NAME@TAG` has no records, or if `--tag` would mix versions of code."""
    folder, tag = campaign.folder, campaign.config["tag"]
    for spec in specs:
        name = split_spec(spec)[0]
        if is_tagged(spec):
            known = {record["variant"] for record in _tagged_records(folder, problem, name)}
            if with_tag(spec) not in known:
                advice = f"There are: {', '.join(sorted(known))}." if known else "Use --tag first."
                raise InputError(f"{folder.runs} has no records of '{spec}'. {advice}")
        elif tag:
            kept = _tagged_records(folder, problem, f"{name}@{tag}")
            if any(
                r["versions"]["source"] != campaign.in_force.source(problem, name) for r in kept
            ):
                raise InputError(f"{name}@{tag} was made from other source. Choose another tag.")


def keep_under(campaign: Campaign, tag: str, run: Run, threads: int) -> None:
    """Stores a copy of a run's record under the tag.

    It skips a stale record, and never replaces a successful copy. The copy's key uses the
    comparison's `threads`, because a later comparison cannot know how many the algorithm used.
    """
    folder = campaign.folder
    record, variant = read_record(folder.record(run.key)), with_tag(run.variant, tag)
    path = folder.record(replace(run, variant=variant, threads=threads).key)
    kept = read_record(path)
    if record and not campaign.in_force.is_stale(record) and not (kept and kept["status"] == "ok"):
        write_json(path, {**record, "variant": variant})
