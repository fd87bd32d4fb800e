"""From JSON to what a certificate states. Nothing in it is run, guessed at or passed over."""

from datetime import datetime
from math import inf, isfinite
from typing import Any

from pylucid.errors import LimitError
from pylucid.proofs.checker import shapes
from pylucid.proofs.checker.contents import (
    CertificateError,
    Clock,
    Dimension,
    Group,
    Mark,
    Model,
    Observation,
    Record,
    Rule,
    Statement,
    Story,
    Time,
)
from pylucid.proofs.checker.shapes import count, fields, of, require, sized
from pylucid.proofs.checker.terms import ARITY, Term, parts
from pylucid.proofs.checker.zones import MAX_INSTANTS, NOW, bound

MAX_TERMS = 200_000
MAX_LOOK = 1000

KEYS = ("format", "status", "terms", "model", "evidence", "claim", "proof", "sha256")
TRUE = Term("value", value=True)


def statement_of(document: dict[str, Any]) -> Statement:
    version, status, listed, model, evidence, claim, _, _, time, records = fields(
        document, "a certificate", *KEYS, time=None, records=[]
    )
    state, event, allowed, equations, rules = fields(
        model, "the model", "state", "event", "allowed", "next", rules=[]
    )
    state, event = _dimensions(state), _dimensions(event)
    require(bool(event), "a model needs an event dimension")
    require(version > 1 or time is None, "format 1 has no clocks")
    read = _Reader(state, event, None if time is None else _time(time))
    for term in shapes.bounded(listed, "terms", MAX_TERMS):
        read.terms.append(read.new_term(term))
    equations = fields(equations, "the rules", *(dimension.name for dimension in state))
    otherwise = Model(state, event, read.term(allowed), tuple(map(read.term, equations)), TRUE)
    rules = tuple(map(read.rule, of(list, rules, "the rules")))
    model = _under(rules, otherwise)
    conditions = [mark.condition for mark in read.time.marks] if read.time else []
    local = parts([model.allowed, *model.equations, model.may_end, *conditions])
    require(not any(term.look[1] for term in local), "a rule looks at another step")
    told = [*of(list, evidence, "the evidence"), *([] if claim is None else [claim])]
    stories, order = tuple(map(read.story, told)), read.order
    require(version == 1 or not order, "it has times but no clock")
    if order:
        stories = _ranked(stories, order)
    claim = None if claim is None else stories[-1]
    status, evidence = of(str, status, "the status"), stories[: len(evidence)]
    quoted = tuple(map(_record, of(list, records, "the records")))
    return Statement(status, model, evidence, claim, read.time, rules, otherwise, quoted, (*order,))


def _dimensions(data: object) -> tuple[Dimension, ...]:
    dimensions = []
    for dimension in of(list, data, "a model's dimensions"):
        name, tags = fields(dimension, "a dimension", "name", "tags")
        tags = shapes.values(tags)
        plain = all(isinstance(tag, int | str) for tag in tags)
        require(plain and 0 < len(tags) == len(set(tags)), "tags must be distinct values")
        dimensions.append(Dimension(of(str, name, "a dimension's name"), tags))
    return tuple(dimensions)


def _time(data: object) -> Time:
    ticks, seconds, start, listed = fields(
        data, "the time", "ticks", "in_seconds", "start", "clocks"
    )
    require(count(ticks) > 0, "a unit of time has no ticks")
    clocks = []
    for clock in shapes.bounded(listed, "clocks", MAX_INSTANTS - 2):
        name, ahead = fields(clock, "a clock", "name", "ahead")
        low, high = map(shapes.ticks, sized(ahead, "a clock's range", 2))
        require(low <= high, "a clock's range runs backwards")
        clocks.append(Clock(of(str, name, "a clock's name"), low, high))
    require(of(bool, seconds, "in_seconds") or start is None, "dates go with seconds")
    return Time(ticks, seconds, None if start is None else _date(start), tuple(clocks))


def _under(rules: tuple[Rule, ...], model: Model) -> Model:
    """An event needs what each rule needs, and the first rule that sets a dimension decides it."""
    _, _, allowed, (*equations,), may_end = model
    for rule in reversed(rules):
        allowed = Term("and", (Term("if", (rule.when, rule.needs, TRUE)), allowed))
        if rule.is_deadline:
            may_end = Term("and", (Term("not", (rule.when,)), may_end))
        for number, tag in rule.changes.items():
            equations[number] = Term("if", (rule.when, tag, equations[number]))
    return model._replace(allowed=allowed, equations=tuple(equations), may_end=may_end)


class _Reader:
    def __init__(
        self, state: tuple[Dimension, ...], event: tuple[Dimension, ...], time: Time | None
    ):
        self._columns = {dimension.name: number for number, dimension in enumerate(state + event)}
        require(len(self._columns) == len(state + event), "two dimensions have the same name")
        self._width, self.time = len(state), time
        self.terms: list[Term] = []
        self.order: list[Any] = []
        """The times of format 1."""

    def term(self, data: object) -> Term:
        require(count(data) < len(self.terms), f"term {data} is used before it is given")
        return self.terms[count(data)]

    def new_term(self, data: object) -> Term:
        match data:
            case ["value", value]:
                return Term("value", value=shapes.value(value))
            case ["tag", str(name), offset] if name in self._columns:
                return _tag(self._columns[name], offset)
            case ["since", condition, number, comparison, amount, offset] if self.time:
                mark = _mark(self.time, self.term(condition), count(number))
                return _tag(self._test(mark, shapes.limit(comparison, amount)), offset)
            case ["reading", clock, comparison, amount, offset] if self.time:
                return _tag(self._test(self._zero(clock), shapes.limit(comparison, amount)), offset)
            case ["table", str(label), list(columns), list(listed)]:
                tags = tuple(map(self.term, columns))
                rows = {r[:-1]: r[-1] for r in (shapes.values(r, len(tags) + 1) for r in listed)}
                require(all(tag.kind == "tag" for tag in tags), "a table's columns must be tags")
                require(len(set(tags)) == len(tags), "a table has the same column twice")
                require(len(rows) == len(listed), "a table has two rows for the same tags")
                return Term("table", tags, rows=rows, label=label)
            case [str(kind), *operands] if ARITY.get(kind) == len(operands):
                return Term(kind, tuple(map(self.term, operands)))
        raise CertificateError(f"it is damaged: term {len(self.terms)} is of no known form")

    def _zero(self, clock: object) -> int:
        known = clock is None or (self.time and count(clock) < len(self.time.clocks))
        require(bool(known), f"it has no clock {clock}")
        return 1 if clock is None else 2 + count(clock)

    def _test(self, instant: int, limit: int) -> int:
        assert self.time is not None
        tests = self.time.tests
        return tests.setdefault((instant, limit), len(self._columns) + len(tests))

    def rule(self, data: object) -> Rule:
        name, when, needs, then, deadline = fields(
            data, "a rule", "name", "when", "needs", "then", deadline=False
        )
        changes = {
            self._columns.get(d, inf): self.term(t) for d, t in of(dict, then, "then").items()
        }
        require(all(number < self._width for number in changes), "a rule sets what is no state")
        require(not of(bool, deadline, "deadline") or bool(self.time), "a deadline needs a clock")
        name = None if name is None else of(str, name, "a rule's name")
        changed = {int(number): tag for number, tag in changes.items()}
        return Rule(name, self.term(when), self.term(needs), changed, deadline)

    def story(self, data: object) -> Story:
        name, listed, clock = fields(data, "a story", "name", "observations", clock=None)
        require(bool(of(list, listed, "observations")), "a story has no observation")
        zero = self._zero(clock)
        told = tuple(self._observation(seen, zero) for seen in listed)
        story = Story(of(str, name, "a story's name"), told)
        has_time = any(isinstance(seen, Group) or seen.period for seen in told)
        return story._replace(zero=zero) if self.time and has_time else story

    def _observation(self, data: object, zero: int) -> Observation | Group:
        if self.time and "rows" in of(dict, data, "an observation"):
            rows, before, between = fields(data, "a group", "rows", "before", "between")
            require(bool(of(list, rows, "rows")), "a group has no row")
            read = tuple(self._seen(of(dict, row, "a row"), zero, is_row=True) for row in rows)
            return Group(read, self.term(before), self.term(between))
        return self._seen(data, zero, is_row=False)

    def _seen(self, data: object, zero: int, *, is_row: bool) -> Observation:
        keys = ["property", "time", *([] if is_row else ["min", "opt"])]
        held, time, *length, on_event, record = fields(
            data, "an observation", *keys, on_event=False, record=None
        )
        least, opt = length or (1, 0)
        most = None if opt is None else count(least) + count(opt)
        period = None if time is None else self._period(time, zero)
        require(not of(bool, on_event, "on_event") or bool(self.time), "on_event needs a clock")
        record = None if record is None else _record(record)
        return Observation(self.term(held), count(least), most, period, on_event, record)

    def _period(self, data: object, zero: int) -> tuple[float, float]:
        earliest, latest = sized(data, "a time", 2)
        if not self.time:
            self.order += (ends := (_instant(earliest), _instant(latest)))
            return ends
        for end, strict in ((earliest, True), (latest, False)):
            if end is not None:
                self._test(zero, bound(shapes.ticks(end), strict=strict))
        period = -inf if earliest is None else earliest, inf if latest is None else latest
        require(period[0] <= period[1], "an observation's time runs backwards")
        return period


def _tag(column: int, offset: object) -> Term:
    if abs(steps := of(int, offset, "a look")) > MAX_LOOK:
        raise LimitError(f"a certificate's properties look at most {MAX_LOOK:,} steps away")
    return Term("tag", look=(column, steps))


def _mark(time: Time, condition: Term, back: int) -> int:
    require(back > 0, "since counts from 1")
    instant = NOW
    for number in range(1, back + 1):
        if (mark := Mark(condition, number, instant)) not in time.marks:
            time.marks.append(mark)
        if (instant := time.first_mark + time.marks.index(mark)) >= MAX_INSTANTS:
            raise LimitError(f"a certificate keeps track of at most {MAX_INSTANTS} instants")
    return instant


def _record(data: object) -> Record:
    path, line, sha256, text = fields(data, "a record", *Record._fields)
    path, sha256, text = (of(str, each, "a record's text") for each in (path, sha256, text))
    return Record(path, count(line), sha256, text)


def _date(data: object) -> datetime:
    try:
        return datetime.fromisoformat(of(str, data, "a time"))
    except ValueError:
        raise CertificateError("it is damaged: a time is neither a number nor a date") from None


def _instant(data: object) -> Any:
    if isinstance(data, int | float) and not isinstance(data, bool) and isfinite(data):
        return data
    return float(str(data)) if data in ("-inf", "inf") else _date(data)


def _ranked(stories: tuple[Story, ...], times: list[Any]) -> tuple[Story, ...]:
    """The stories of format 1, with each time as its place among `times`, which are sorted here."""
    try:
        times[:] = sorted(set(times))
    except TypeError:
        raise CertificateError("it is damaged: its times are not on one clock") from None
    ranks = {time: rank for rank, time in enumerate(times)}

    def ranked(seen: Observation) -> Observation:
        period = seen.period and (ranks[seen.period[0]], ranks[seen.period[1]])
        require(not period or period[0] <= period[1], "an observation's time runs backwards")
        return seen._replace(period=period)

    return tuple(Story(story.name, tuple(map(ranked, story.seen))) for story in stories)
