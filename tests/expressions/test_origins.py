"""What nodes remember of their origins, against walking the whole expression every time."""

import random

import pytest

from pylucid import TIME, Dimension, LucidError, Var, if_
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.nodes import Constant, If, Tag
from pylucid.expressions.origins import origins
from pylucid.streams import as_node

door = Dimension("door", ["shut", "open"])


def described(node):
    if isinstance(node, Constant):
        return node.value
    return node.dimension.name if isinstance(node, Tag) else builtin_name(node)


@pytest.mark.parametrize("seed", range(5))
def test_growing_choices(seed):
    pick = random.Random(seed).choice
    made = [as_node(leaf) for leaf in (*range(pick([3, 30])), door.tag, TIME.tag, TIME.tag + 1)]
    leaves = {node: {described(node)} for node in made}
    for _ in range(150):
        node = If(made[0], pick(made), pick(made[-9:]))
        made.append(node)
        leaves[node] = leaves[node.then] | leaves[node.otherwise]
        if pick([True, False]):
            assert set(map(described, origins(node))) == leaves[node]


def test_a_variable_is_followed_once_it_is_defined():
    later = Var("later")
    choice = if_(TIME.tag > 0, later, "shut")
    _ = choice == "opne"
    later.define(door.tag)
    with pytest.raises(LucidError, match="did you mean 'open'"):
        _ = choice == "opne"


def test_what_has_passed_for_one_dimension_is_tried_again_for_another_and_when_it_grows():
    later, lamp = Var("later"), Dimension("lamp", ["shut", "lit"])
    choice = if_(TIME.tag > 0, "open", "shut")
    open_ended = if_(TIME.tag > 1, later, choice)
    for use in (lambda d, tag: d.tag == tag, lambda d, tag: TIME.tag @ {d: tag}):
        use(door, choice), use(door, open_ended)
        for dimension, tag in [(lamp, choice), (door, if_(TIME.tag > 2, "opne", choice))]:
            with pytest.raises(LucidError, match="is not a tag"):
                use(dimension, tag)
    later.define("ajar")
    with pytest.raises(LucidError, match="'ajar' is not a tag"):
        _ = door.tag == open_ended
