"""Each operator on plain lists. Nothing here uses pylucid.

A result is the list of values before the first `eod`. `FOREVER` gives the one value that an
operator has at every tag, in a list that is empty if there is none.
"""


def wvr(xs, ys):
    return [x for x, y in zip(xs, ys, strict=False) if y]


def upon(xs, ys):
    places = [sum(map(bool, ys[:tag])) for tag in range(len(ys) + 1)]
    return [xs[place] for place in places if place < len(xs)]


def negated(operator):
    return lambda xs, ys: operator(xs, [not y for y in ys])


def logical(decider):
    """`and` or `or`: Y may have ended wherever X decides."""

    def operator(xs, ys):
        values = []
        for tag, x in enumerate(xs):
            if bool(x) != decider and tag >= len(ys):
                break
            values.append(decider if bool(x) == decider else bool(ys[tag]))
        return values

    return operator


_SELECTING = {
    "wvr": wvr,
    "rwvr": lambda xs, ys: wvr(xs, ys)[::-1],
    "upon": upon,
    "rupon": lambda xs, ys: upon(xs[::-1], ys[::-1]),
}
_SINGLE = {"asa": lambda xs, ys: wvr(xs, ys)[:1], "ala": lambda xs, ys: wvr(xs, ys)[-1:]}
_SINGLE["rasa"] = _SINGLE["ala"]

FINITE = {
    **_SELECTING,
    **{f"n{name}": negated(operator) for name, operator in _SELECTING.items()},
    "fby": lambda xs, ys: [xs[0], *ys] if xs else [],
    "pby": lambda xs, ys: ys + xs[:1],
    "and_": logical(False),
    "or_": logical(True),
    "xor": lambda xs, ys: [bool(x) != bool(y) for x, y in zip(xs, ys, strict=False)],
    "next": lambda xs: xs[1:],
    "neg": lambda xs: [-x for x in xs],
    "not_": lambda xs: [not x for x in xs],
}

FOREVER = {
    **_SINGLE,
    **{f"n{name}": negated(operator) for name, operator in _SINGLE.items()},
    "first": lambda xs: xs[:1],
    "second": lambda xs: xs[1:2],
    "last": lambda xs: xs[-1:],
    "prelast": lambda xs: xs[-2:-1],
}

UNARY = {"next", "neg", "not_", "first", "second", "last", "prelast"}
