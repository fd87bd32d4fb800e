"""When the events of one run happen. Nothing is given out before it has been replayed."""

from collections.abc import Sequence
from functools import cached_property

from pylucid.errors import LucidValueError
from pylucid.expressions.elapsed import Since
from pylucid.expressions.nodes import Apply, Node
from pylucid.expressions.walking import children, postorder, rebuilt
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.observations import ObservationSequence
from pylucid.forensic.times import Calendar, calendar_of
from pylucid.reconstruction.questions.periods import Period
from pylucid.reconstruction.questions.question import History, Question, Run, part_of
from pylucid.reconstruction.questions.replay import Cut, Replay
from pylucid.streams import stream

MAX_EXACT = 200
"""In a run of more events, each window holds for one way to cut it, and may be wider in another."""


class Timing:
    """For a run that answers a question about these stories."""

    def __init__(
        self, inquiry: Inquiry, question: Question, run: Run, stories: Sequence[ObservationSequence]
    ) -> None:
        self._inquiry, self._question, self._run, self._stories = inquiry, question, run, stories
        self._system = inquiry.model.system
        self.clocks = list(dict.fromkeys(story.clock for story in stories if story.clock))
        self.history = self._history() if inquiry.engines.needs_zones(question) else None
        if self.history and not self._replay.answers(question):
            raise AssertionError("the reference evaluator rejects a history that a search found")

    @cached_property
    def calendar(self) -> Calendar:
        return self._inquiry.translations.calendar(self._stories)

    def cut(self, story: ObservationSequence) -> Cut:
        cut = self._replay.cut(part_of(self._inquiry.story(story)))
        if cut is None:
            raise AssertionError("an engine gave a run that does not explain the stories")
        return cut

    def windows(self) -> Sequence[Period]:
        from pylucid.reconstruction.inferences.instants import event_windows

        assert self.history is not None
        if not self._question.clocks or len(self._run) > MAX_EXACT:
            return self.history.windows
        with self._inquiry.meter() as meter:
            ask = self._inquiry.asking(meter)
            return event_windows(self._system, self._question, self.history, ask)

    def measured(self, root: Node) -> Node:
        """The expression, with each comparison of a `since` as the stream of its values."""
        copies: dict[Node, Node] = {}
        for node in postorder([root], children):
            parts = [copies[child] for child in children(node)]
            if isinstance(node, Apply) and isinstance(node.operator, Since):
                copies[node] = stream(self._values(node, node.operator)).node
            else:
                copies[node] = node if parts == [*children(node)] else rebuilt(node, parts)
        return copies[root]

    def _values(self, node: Node, since: Since) -> list[bool]:
        if self.history is None:
            raise LucidValueError("this run has no times, so since(...) has no value along it")
        calendar_of((), filter(None, [since.bound, self.calendar.duration(1)]))
        formula = self._system.property(node)
        return Replay(self._system, self.history, [formula]).values(formula)

    @cached_property
    def _replay(self) -> Replay:
        history = self.history or History(self._run, (), {})
        return Replay(self._system, history, self._question.properties)

    def _history(self) -> History | None:
        from pylucid.reconstruction.inferences.instants import pinned

        inquiry, question = self._inquiry, self._question
        with inquiry.meter() as meter:
            if inquiry.answer(question, meter).found.run is not self._run:
                question = pinned(self._system, question, self._run)
            return inquiry.history(question, meter)
