"""Uses of a stream that are legal, or fail, and are probably not what was meant."""

import warnings
from enum import Enum

import pytest

from pylucid import TIME, Dimension, LucidError, SlipWarning, if_, stream

door, window = Dimension("door", ["shut", "open"]), Dimension("window", ["shut", "open"])
size, lit = Dimension("size", ["small", "medium", "large"]), Dimension("lit", bool)
X = stream("ab")

WARNED = {
    "gives window, which the stream does not read; it reads door": lambda: door.tag.eval(
        {window: "open"}
    ),
    "another of that name": lambda: door.tag.eval({Dimension("door", ["open"]): "open"}),
    "gives window": lambda: (door.tag + X).take(2, at={window: "open"}),
    "read as the tag 1 or 0": lambda: X @ True,
    "use wvr or if_": lambda: X @ (door.tag == "open"),
    "right side of @": lambda: X @ lit.tag,
    "size by the alphabet": lambda: size.tag < "large",
    "by the alphabet": lambda: size.tag.prev(dim=size) >= size.tag,
}


@pytest.mark.parametrize("message", WARNED)
def test_warned_at_the_users_line(message):
    with pytest.warns(SlipWarning, match=message) as caught:
        WARNED[message]()
    assert [warning.filename for warning in caught] == [__file__]


def test_what_is_right_passes_in_silence():
    with warnings.catch_warnings(action="error"):
        assert door.tag.eval() == door.tag.eval({TIME: 3}) == "shut"
        assert door.tag.eval({door: "open", window: "shut"}) == "open"
        assert (X @ if_(lit.tag, 1, 0)).eval({lit: True}) == "b"
        assert (Dimension("grade", ["a", "b"]).tag < "b").eval() is True
        assert size.tag.to_list(dim=size, at={door: "open"}) == list(size.tags)


def test_an_attribute_of_the_values_is_reached_by_field():
    with pytest.raises(LucidError, match=r"write \.field\('kind'\)"):
        _ = door.tag.kind
    with pytest.raises(AttributeError, match="did you mean 'next'"):
        door.tag.nxet()


def test_a_dimension_is_not_its_tag():
    kind = Enum("Kind", ["A"])
    with pytest.raises(LucidError, match=r"compare d\.tag"):
        _ = Dimension("d", kind) == kind.A
