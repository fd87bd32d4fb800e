"""Dimensions declared by a type, and how their tags are shown."""

import pickle
from dataclasses import dataclass, field
from enum import Enum, IntEnum, StrEnum, auto
from typing import Annotated, Literal, NamedTuple

import pytest

from pylucid import Context, Dimension, LucidError
from pylucid.contexts.spelling import spelled, tag_text


class File(Enum):
    PAY = auto()
    PLAN = auto()


@dataclass(frozen=True, kw_only=True)
class Copy:
    file: File
    quietly: bool = field(repr=False)


@dataclass(frozen=True)
class Plug:
    pass


class Open(NamedTuple):
    file: "File | None"


class Close(NamedTuple):
    file: File


@dataclass(frozen=True)
class Chain:
    rest: "Chain | None"


@dataclass
class Thawed:
    file: File


class Sized(NamedTuple):
    size: int


@dataclass(frozen=True)
class Worded:
    file: File

    def __str__(self):
        return "in its own words"


@pytest.mark.parametrize(
    ("kind", "tags"),
    [
        (File, (File.PAY, File.PLAN)),
        (bool, (False, True)),
        (Literal["b", "a", 3], ("b", "a", 3)),
        (Annotated[bool, "a note"], (False, True)),
        (Open, (Open(File.PAY), Open(File.PLAN), Open(None))),
        (Plug | Copy, (Plug(), *(Copy(file=f, quietly=q) for f in File for q in (False, True)))),
        (Literal["a"] | File | Literal["a", "b"], ("a", File.PAY, File.PLAN, "b")),
    ],
)
def test_a_type_lists_its_values(kind, tags):
    dimension = Dimension("d", kind)
    assert dimension.tags == tags
    assert dimension is Dimension("d", tags) is pickle.loads(pickle.dumps(dimension))


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        (int, "the type of d is int, whose values cannot be listed"),
        (list[bool], r"is list\[bool\]"),
        (Sized, r"Sized\.size is int"),
        (Chain, "contains itself"),
        (Thawed, "frozen=True"),
        (File | None, "None cannot be a tag"),
        (Open | Close, "make them frozen dataclasses"),
        (tuple[(bool,) * 30], "at most 1,000,000 tags"),
    ],
)
def test_a_type_that_cannot_give_tags(kind, message):
    with pytest.raises(LucidError, match=message):
        Dimension("d", kind)


@pytest.mark.parametrize(
    ("tag", "quoted", "plain"),
    [
        (File.PAY, "PAY", "PAY"),
        (IntEnum("Level", ["LOW"]).LOW, "LOW", "LOW"),
        (StrEnum("Word", ["YES"]).YES, "YES", "yes"),
        (Copy(file=File.PAY, quietly=True), "Copy(file=PAY)", "Copy(file=PAY)"),
        (Open(File.PLAN), "Open(file=PLAN)", "Open(file=PLAN)"),
        (("a", File.PAY), "('a', PAY)", "('a', PAY)"),
        (Worded(File.PAY), "Worded(file=PAY)", "in its own words"),
        ("a", "'a'", "a"),
    ],
)
def test_a_tag_is_shown_briefly(tag, quoted, plain):
    assert (spelled(tag), tag_text(tag)) == (quoted, plain)
    assert repr(Context({Dimension("d", [tag]): tag})) == f"[d:{quoted}]"


def test_a_word_for_a_member_is_refused_with_the_member():
    with pytest.raises(LucidError, match=r"its tags are PAY, PLAN; did you mean File\.PLAN\?"):
        Context({Dimension("d", File): "plan"})
