"""The attributes of a file's nodes that could name them in an answer."""

import re
import shlex
from collections import Counter
from collections.abc import Collection, Mapping

from cliquebench.base.errors import file_error, unknown_name

_LIKE_A_NAME = re.compile("name|label|title|symbol", re.IGNORECASE)


class NodeNames:
    """Collects the values of the wanted node attribute.

    If none is wanted, it collects those of attributes such as `name`, `label` and `title`.
    """

    def __init__(self, wanted: str | None) -> None:
        self.wanted = wanted
        self._values: dict[str, dict[str, str]] = {}

    def add(self, node: str, attribute: str, value: str) -> None:
        values = self._values.setdefault(attribute, {})
        is_kept = attribute == self.wanted if self.wanted else _LIKE_A_NAME.search(attribute)
        if is_kept and value.strip():
            values[node] = " ".join(value.split())

    def of(self, file: str, usual: Mapping[str, str]) -> list[str]:
        """Returns each node's name, which is its value of the wanted attribute.

        A node without a name keeps its usual label. If nodes share a name, the usual label is added
        in brackets.
        """
        if self.wanted not in self._values:
            unknown = unknown_name("attribute of nodes", str(self.wanted), self._values)
            raise file_error(file, None, str(unknown))
        names = [self._values[self.wanted].get(node, label) for node, label in usual.items()]
        for marks in (usual.values(), range(len(names))):
            times, pairs = Counter(names), zip(names, marks, strict=True)
            names = [f"{name} ({node})" if times[name] > 1 else name for name, node in pairs]
        return names

    def offers(self, nodes: Collection[str]) -> tuple[str, ...]:
        """Returns a note that suggests `--label`, if an attribute gives most nodes distinct names.

        Names that only repeat the ids do not count.
        """
        for attribute, values in self._values.items():
            if 2 * len({name for node, name in values.items() if name != node}) > len(nodes):
                return (
                    f"its nodes have names. To use them, give --label {shlex.quote(attribute)}",
                )
        return ()
