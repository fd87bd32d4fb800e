"""Fischer's protocol for mutual exclusion, the usual benchmark of timed automata."""

from pylucid import Case, Dimension, Model, deadline, happened, initially, on, since


class Fischer:
    """With `strict` a process enters only after more than k, which makes the protocol safe."""

    def __init__(self, n, k=10, *, strict=True, deadlines=False):
        turn = Dimension("turn", range(n + 1))
        act = Dimension(
            "act",
            [f"{verb} {i}" for i in range(1, n + 1) for verb in ("ask", "write", "enter", "leave")],
        )
        self.processes = [
            Dimension(f"p{i}", ["idle", "asking", "waiting", "inside"]) for i in range(1, n + 1)
        ]
        rules = []
        for i, p in enumerate(self.processes, 1):
            ask, write, enter, leave = (
                act.tag == f"{verb} {i}" for verb in ("ask", "write", "enter", "leave")
            )
            x, asking = since(ask | write), p.tag == "asking"
            waited = x > k if strict else x >= k
            rules += [
                on(
                    ask, needs=p.tag.isin(["idle", "waiting"]) & (turn.tag == 0), then={p: "asking"}
                ),
                on(write, needs=asking & (x <= k), then={p: "waiting", turn: i}),
                on(
                    enter, needs=(p.tag == "waiting") & waited & (turn.tag == i), then={p: "inside"}
                ),
                on(leave, needs=p.tag == "inside", then={p: "idle", turn: 0}),
                deadline(asking, x <= k) if deadlines else on(asking, needs=x <= k),
            ]
        self.model = Model([*self.processes, turn], act, rules)
        self.case = Case(self.model, [initially({turn: 0} | dict.fromkeys(self.processes, "idle"))])
        self.together = happened(dict.fromkeys(self.processes[:2], "inside"))

    def verdict(self):
        return self.case.test(self.together)
