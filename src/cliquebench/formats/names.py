"""The attributes of a file's nodes that could name them in an answer."""

import re
import shlex
from collections import Counter
from collections.abc import Collection, Mapping

from cliquebench.base.errors import file_error, unknown_name

_LIKE_A_NAME = re.compile("name|label|title|symbol", re.IGNORECASE)


class NodeNames:
    """It keeps the values of the wanted attribute, or else of those that are called like a name."""

    def __init__(self, wanted: str | None) -> None:
        self.wanted = wanted
        self._values: dict[str, dict[str, str]] = {}

    def add(self, node: str, attribute: str, value: str) -> None:
        values = self._values.setdefault(attribute, {})
        is_kept = attribute == self.wanted if self.wanted else _LIKE_A_NAME.search(attribute)
        if is_kept and value.strip():
            values[node] = " ".join(value.split())

    def of(self, file: str, usual: Mapping[str, str]) -> list[str]:
        """A node without a name keeps its usual label. Those that share one have that after it."""
        if self.wanted not in self._values:
            unknown = unknown_name("attribute of nodes", str(self.wanted), self._values)
            raise file_error(file, None, str(unknown))
        names = [self._values[self.wanted].get(node, label) for node, label in usual.items()]
        for marks in (usual.values(), range(len(names))):
            times, pairs = Counter(names), zip(names, marks, strict=True)
            names = [f"{name} ({node})" if times[name] > 1 else name for name, node in pairs]
        return names

    def offers(self, nodes: Collection[str]) -> tuple[str, ...]:
        """A note, if an attribute tells most nodes apart by something else than their ids."""
        for attribute, values in self._values.items():
            if 2 * len({name for node, name in values.items() if name != node}) > len(nodes):
                return (
                    f"its nodes have names. To use them, give --label {shlex.quote(attribute)}",
                )
        return ()
