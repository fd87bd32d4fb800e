"""The Isabelle terms that the Conformance theory uses, read and evaluated by pylucid.

A term is an int, a name, a list, a pair or a `Call`.
"""

import operator
from functools import partial
from typing import NamedTuple

from lark import Lark, Transformer

from pylucid import TIME, Context, ContextSet, Dimension, bod, combine, eod, if_, product, stream

WINDOW = range(-2, 7)


class Call(NamedTuple):
    name: str
    arguments: tuple


GRAMMAR = r"""
    ?term: atom | NAME atom+             -> call
    ?atom: NAME                          -> name
         | SIGNED_INT                    -> number
         | "(" term ")"
         | "(" term "," term ")"         -> pair
         | "[" [term ("," term)*] "]"    -> items
         | "{" [term ("," term)*] "}"    -> members
    %import common (CNAME, SIGNED_INT, WS)
    NAME: CNAME
    %ignore WS
"""


class Terms(Transformer):
    def call(self, children):
        return Call(str(children[0]), tuple(children[1:]))

    def name(self, children):
        return str(children[0])

    def number(self, children):
        return int(children[0])

    def members(self, children):
        return Call("set", tuple(children))

    pair = tuple
    items = list


parse = Lark(
    GRAMMAR, start="term", parser="lalr", transformer=Terms(), maybe_placeholders=False
).parse


def dimension(number):
    return Dimension(f"d{number}")


def method(name):
    return lambda subject, *arguments: getattr(subject, name)(*arguments)


def on_dimensions(name):
    return lambda dimensions, subject: getattr(subject, name)(*dimensions)


def union(left, right):
    """The theory's union is always a set; pylucid's is a lone context where nothing clashes."""
    result = left | right
    return ContextSet([result]) if isinstance(result, Context) else result


SAME_NAME = """first second last prelast next prev fby pby wvr nwvr rwvr nrwvr asa nasa ala nala
    upon nupon rupon nrupon neg iseod isbod override"""

MEANINGS = {
    "True": True,
    "False": False,
    "Bod": bod,
    "Eod": eod,
    "Val": lambda value: value,
    "window": lambda x: [x.eval({TIME: tag}) for tag in WINDOW],
    "numbers": stream,
    "truths": stream,
    **{name: method(name) for name in SAME_NAME.split()},
    "lnot": method("not_"),
    "land": method("and_"),
    "lor": method("or_"),
    "lxor": method("xor"),
    "cond": if_,
    "at": operator.matmul,
    "add": operator.add,
    "below": operator.lt,
    "combine": combine,
    "product": product,
    "ctx": lambda pairs: Context({dimension(d): tag for d, tag in pairs}),
    "dims": lambda numbers: [dimension(d) for d in numbers],
    "set": lambda *members: ContextSet(members),
    "project": on_dimensions("project"),
    "hide": on_dimensions("hide"),
    "inf": operator.and_,
    "minus": operator.sub,
    "less_eq": operator.le,
    "union": union,
    "each_union": operator.or_,
    "each": lambda operation, contexts: operation(contexts),
    "each_pair": lambda operation, left, right: operation(left, right),
}


def evaluate(term):
    match term:
        case Call("project" | "hide" as name, (dimensions,)):
            return partial(MEANINGS[name], evaluate(dimensions))
        case Call(name, arguments):
            return MEANINGS[name](*map(evaluate, arguments))
        case list() | tuple():
            return type(term)(map(evaluate, term))
        case str():
            return MEANINGS[term]
    return term


def written(value):
    """A value as the term for it, in one fixed form, so that `1` and `True` differ."""
    match value:
        case Context():
            pairs = sorted((int(d.name[1:]), tag) for d, tag in value.items())
            return f"ctx {pairs}"
        case ContextSet():
            return "{" + ", ".join(sorted(map(written, value))) + "}"
        case list():
            return "[" + ", ".join(map(_marked, value)) + "]"
    return repr(value)


def _marked(value):
    if value is bod or value is eod:
        return repr(value).capitalize()
    return f"Val ({value})" if isinstance(value, int) and value < 0 else f"Val {value}"
