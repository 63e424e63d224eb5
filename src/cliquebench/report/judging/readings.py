"""A paper's open choices, and the reading that answers each of them in one way."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from cliquebench.base.schema import Interpretation, OpenChoice
from cliquebench.base.specs import join_spec, split_spec
from cliquebench.report.judging.cases import Source


@dataclass(frozen=True)
class Reading:
    """An answer to each question that a paper leaves open.

    All are the declared answers, except that `choice` gets `answer`.
    """

    choices: Mapping[str, OpenChoice]
    choice: str = ""  # the question that does not get its declared answer, if any
    answer: str = ""

    def _answer(self, name: str) -> Interpretation:
        choice = self.choices[name]
        return choice["answers"][self.answer if name == self.choice else choice["declared"]]

    def resolve(self, source: Source) -> Source:
        """Returns the measure and the variant that stand for a paper's under this reading."""
        measure, (algorithm, options) = source.measure, split_spec(source.variant)
        for name, choice in self.choices.items():
            if source.measure in choice.get("affects", [source.measure]):
                answer = self._answer(name)
                measure = answer.get("measure", measure)
                if added := answer.get("options", {}).get(algorithm):
                    options |= split_spec(f"{algorithm}:{added}")[1]
        return Source(measure, join_spec(algorithm, dict(sorted(options.items()))))

    def alternatives(self, sources: frozenset[Source]) -> Iterator["Reading"]:
        """Yields each reading that differs in one answer, if that affects one of the sources."""
        for name, choice in self.choices.items():
            for answer in choice["answers"]:
                other = replace(self, choice=name, answer=answer)
                if any(other.resolve(source) != self.resolve(source) for source in sources):
                    yield other

    def words(self, sources: frozenset[Source]) -> str:
        """Says the changed answer, or else the declared ones that matter to these sources."""
        others = [self] if self.choice else self.alternatives(sources)
        names = dict.fromkeys(other.choice for other in others)
        return "; ".join(self._answer(name)["says"] for name in names)
