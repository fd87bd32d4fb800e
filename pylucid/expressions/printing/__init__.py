"""Expressions as Lucid text."""

from functools import partial

from pylucid.expressions.nodes import Node, Where
from pylucid.expressions.printing.forms import Form, Forms, Slot
from pylucid.expressions.printing.notation import Level
from pylucid.expressions.printing.text import Program, fill

__all__ = ["brief", "show"]


def show(node: Node, *, exact: bool = False) -> str:
    """An expression, with its variables and functions in a `where` clause.

    It is for reading, and never fails: Python's functions and objects show by name, and long
    sequences are cut short. With `exact` it is a program that parses back to the same values, or
    an error that says what text cannot hold.

    >>> from pylucid.contexts import Dimension
    >>> from pylucid.expressions.algebra import apply
    >>> from pylucid.expressions.equations import ONE, derived
    >>> from pylucid.expressions.nodes import Variable
    >>> n = Variable("n")
    >>> n.define(derived("fby", ONE, apply("add", n, n), dimension=Dimension("d")))
    >>> show(n)
    'n where n = 1 fby.d n + n; end'
    >>> print(show(n, exact=True))
    n
    where
      dimension d;
      n = 1 fby.d n + n;
    end
    """
    return Program(node, exact=exact).text()


def brief(node: Node, width: int = 80) -> str:
    """An expression without its definitions, on one line of at most `width` characters.

    >>> from pylucid.expressions.algebra import apply
    >>> from pylucid.expressions.nodes import Variable
    >>> total = apply("add", Variable("income"), Variable("savings"))
    >>> brief(total), brief(total, 12)
    ('income + savings', 'income + ...')
    """
    forms = Forms(lambda named: named.name, exact=False)
    text = ""
    for piece in fill([Slot(node, Level.WHERE)], partial(_alone, forms)):
        text += piece
        if len(text) > width:
            return text[: max(width - 3, 0)] + "..."
    return text


def _alone(forms: Forms, slot: Slot) -> Form:
    if not isinstance(slot.node, Where):
        return forms.of(slot.node)
    declared = ", ".join(map(forms.path, slot.node.dimensions))
    return Form(Level.WHERE, [Slot(slot.node.body), f" where dimension {declared}; end"])
