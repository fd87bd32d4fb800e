"""Evidence that is drawn from other evidence by the stream operators, as in `os wvr os.w > 0.5`.

Only here does reading a program evaluate any of it.
"""

from itertools import takewhile
from typing import Any

from pylucid.contexts import eod
from pylucid.evaluation import evaluate, values
from pylucid.expressions.dependence import free_dimensions
from pylucid.expressions.nodes import Node
from pylucid.expressions.walking import walk
from pylucid.forensic import Observation, ObservationSequence
from pylucid.forensic.records import Testimony
from pylucid.streams import TIME
from pylucid.syntax.grammar import Steps, Tree
from pylucid.syntax.scope import STATEMENT, EvidenceEntry, Reader, Scope, VariableEntry
from pylucid.syntax.shapes import subtrees

MAX_DRAWN = 100_000


class Drawn:
    """Each method gives None if the expression reads no evidence, and so is a condition."""

    def __init__(self, reader: Reader) -> None:
        self._reader, self._source = reader, reader.source
        self.sources: dict[Node, object] = {}
        """The evidence behind each node that is a stream of it."""

    def observation(self, tree: Tree, scope: Scope) -> Steps[Observation | None]:
        found, origins = yield self._values(tree, scope, Observation)
        if found is not None and len(found) != 1:
            raise self._source.error(tree, f"this gives {len(found)} observations, and not one")
        if found and found[0].time is not None and any(story.clock for story in origins):
            raise self._source.error(tree, "taken out of its story, it would lose its clock")
        observation: Observation | None = found and found[0]
        return observation

    def story(
        self, tree: Tree, scope: Scope, name: str | None
    ) -> Steps[ObservationSequence | None]:
        """It has the weight and the clock of the stories that it is drawn from."""
        found, origins = yield self._values(tree, scope, Observation, ObservationSequence)
        if found is None:
            return None
        if len(found) == 1 and isinstance(found[0], ObservationSequence):
            return found[0]
        if any(isinstance(story, Testimony) for story in origins):
            cause = "taken out of their table, its rows would follow each other with no gap"
            raise self._source.error(tree, cause)
        kinds = {(story.weight, story.clock) for story in origins} or {(1.0, None)}
        if len(kinds) > 1:
            raise self._source.error(tree, "this mixes stories of different weights or clocks")
        [(weight, clock)] = kinds
        with self._source.blaming(tree):
            return ObservationSequence(found, name, weight, clock=clock)

    def stories(self, tree: Tree, scope: Scope) -> Steps[list[ObservationSequence] | None]:
        """Only what reads a statement is a stream of stories."""
        named = (scope.named(part) for part in subtrees(tree))
        entries = [entry for entry in named if isinstance(entry, EvidenceEntry | VariableEntry)]
        if all(isinstance(e, EvidenceEntry) and e.kind != STATEMENT for e in entries):
            return None
        found: list[ObservationSequence] | None = (
            yield self._values(tree, scope, ObservationSequence)
        )[0]
        return found

    def _values(self, tree: Tree, scope: Scope, *kinds: type) -> Steps[tuple[Any, list[Any]]]:
        node = yield self._reader.build(tree, scope)
        read = [self.sources[part] for part in walk(node) if part in self.sources]
        if not read:
            return None, []
        with self._source.blaming(tree):
            free = free_dimensions(node)
            is_single = free is not None and TIME not in free
            stream = [evaluate(node)] if is_single else values(node, TIME, count=MAX_DRAWN + 1)
            found = list(takewhile(lambda value: value is not eod, stream))
        if len(found) > MAX_DRAWN:
            raise self._source.error(tree, f"this gives more than {MAX_DRAWN:,} values")
        if not all(isinstance(value, kinds) for value in found):
            wanted = "observations" if Observation in kinds else "stories"
            raise self._source.error(tree, f"this reads evidence, but its values are not {wanted}")
        return found, [story for story in read if isinstance(story, ObservationSequence)]
