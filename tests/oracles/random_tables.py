"""Random cases whose evidence has tables, each written for pylucid and for `histories`."""

import polars as pl

from oracles.histories import Rows, Seen
from oracles.random_timed import EVENTS, SHORT, STATES, RandomTimed, e, tag_is, x
from pylucid import happened, never, testimony


def says(row):
    return {e if row["what"] in EVENTS else x: row["what"]}


class RandomTables(RandomTimed):
    """With few `rows`, its runs are as short as those that are listed. With many, of any length."""

    def __init__(self, seed, rows=None):
        super().__init__(seed)
        self.stories, self.tables = self.evidence[:-1], []
        keep = self.random.choice([0, 0, 1])
        self.evidence, self.told = self.stories[:keep], self.told[:keep]
        for number in range(self.random.choice([1, 1, 2])):
            story, told = self._table(f"t{number}", rows or self.random.randint(1, 3 - number))
            self.evidence.append(story)
            self.told.append(told)
        clocks = [None, *(told.clock for told in self.told)]
        if rows:
            word, time = self.random.choice([happened, never]), self.random.randint(0, 6 * rows)
            stated = self._property()[0]
            self.claim = word(
                self._atom("event")[0] if stated is True else stated,
                time=(time, time + self.random.choice([0, 2, 9])),
                clock=self.clocks[self.random.choice(clocks)],
            )
        else:
            self.evidence.append(SHORT)
            self.claim, self.told_claim = self._story("claim", clocks)

    def _table(self, name, size):
        pick = self.random.choice
        words = pick([EVENTS, EVENTS, EVENTS[:1], STATES, EVENTS + STATES])
        gaps = pick([[0, 1, 2, 3], [1, 2], [4, 5, 12]] if size > 3 else [[0, 1, 2]])
        rows, time = [], self.random.randint(0, 3)
        unit = pick([1, 2])
        for _ in range(size):
            rows.append((time - time % unit, pick(words)))
            time += pick(gaps)
        complete = pick([None, None, "u", "v", "any"])
        during = self.time() if complete and self.random.random() < 0.3 else None
        if during and size > 3:
            during = during[0] * size // 3, during[0] * size // 3 + self.random.randint(0, time)
        key = pick([None, *self.clocks])
        story = testimony(
            pl.DataFrame(rows, schema=["at", "what"], orient="row"),
            says,
            time="at",
            complete={None: False, "any": True}.get(complete, {e: complete}),
            during=during,
            clock=self.clocks[key],
            name=name,
        )
        story.data.latest[:] = [t + unit - 1 for t in story.data.latest]  # as a date's stamp is
        seen = tuple(
            Seen(tag_is("e" if w in EVENTS else "x", w), 1, 1, (t, t + unit - 1), w in EVENTS)
            for t, w in rows
        )
        bars = {None: None, "any": lambda *_: True}.get(complete, tag_is("e", complete))
        return story, Rows(seen, bars, during, key)
