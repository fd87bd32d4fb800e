"""What cases mean, by listing every run and every cut. It imports nothing of pylucid.

A step is a dict from names to tags, and a property is a function of a run and an index in it.
Times only give an order, as in certificates of format 1; `histories` says what they mean in a case.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product


@dataclass(frozen=True)
class Machine:
    state: dict
    events: dict
    psi: Callable
    """From a step to the next state, or None."""


@dataclass(frozen=True)
class Seen:
    holds: Callable
    least: int
    most: float
    time: tuple | None = None
    weight: Fraction = Fraction(1)


@dataclass(frozen=True)
class Told:
    seen: tuple
    weight: Fraction = Fraction(1)


def assignments(domains):
    return [dict(zip(domains, tags, strict=True)) for tags in product(*domains.values())]


def all_runs(machine, max_events):
    runs, prefixes = [], [((), state) for state in assignments(machine.state)]
    for _ in range(max_events + 1):
        runs += [(*steps, state | dict.fromkeys(machine.events)) for steps, state in prefixes]
        prefixes = [
            ((*steps, state | event), machine.psi(state | event))
            for steps, state in prefixes
            for event in assignments(machine.events)
        ]
        prefixes = [(steps, state) for steps, state in prefixes if state is not None]
    return runs


def is_run(machine, run):
    following = [{name: step[name] for name in machine.state} for step in run[1:]]
    return [machine.psi(step) for step in run[:-1]] == following


def cuts(seen, run, start=0):
    """Every list of (begin, end), one for each observation, that covers the run from `start`."""
    if not seen:
        return [[]] if start == len(run) else []
    first, found = seen[0], []
    for end in range(start, len(run) + 1):
        if end > start and not first.holds(run, end - 1):
            break
        if first.least <= end - start <= first.most:
            found += [[(start, end), *rest] for rest in cuts(seen[1:], run, end)]
    return found


def joint_cuts(stories, run):
    """Every choice of a cut for each story in which no later time begins before an earlier one."""
    for choice in product(*(cuts(story.seen, run) for story in stories)):
        begins = [
            (seen.time, begin)
            for story, cut in zip(stories, choice, strict=True)
            for seen, (begin, _) in zip(story.seen, cut, strict=True)
            if seen.time
        ]
        if all(a <= b for (early, a), (late, b) in product(begins, begins) if early[1] < late[0]):
            yield choice


def explaining(stories, runs):
    return [run for run in runs if any(True for _ in joint_cuts(stories, run))]


def status(evidence, claim, runs):
    explained = explaining(evidence, runs)
    both = explaining([*evidence, claim], explained)
    if not both:
        return "refuted" if explained else "inconsistent"
    return "necessary" if len(both) == len(explained) else "possible"


def worlds(evidence):
    """Each way for the sources to be reliable or not: its chance, and the evidence in it."""
    for ways in product(*map(_ways_of_story, evidence)):
        chance = Fraction(1)
        for part, _ in ways:
            chance *= part
        yield chance, [story for _, story in ways if story]


def _ways_of_story(story):
    ways = [(story.weight, ())]
    for seen in story.seen:
        either = [(seen.weight, seen), (1 - seen.weight, replace(seen, holds=lambda *_: True))]
        ways = [(a * b, (*told, one)) for a, told in ways for b, one in either if b]
    return [(chance, Told(told)) for chance, told in ways] + [(1 - story.weight, None)]


def credibility(evidence, claim, runs):
    """Belief, plausibility and conflict; None in total conflict."""
    mass = dict.fromkeys(["necessary", "possible", "refuted", "inconsistent"], Fraction(0))
    for chance, reliable in worlds(evidence):
        if chance:
            mass[status(reliable, claim, runs)] += chance
    consistent = 1 - mass["inconsistent"]
    if not consistent:
        return None
    belief = mass["necessary"] / consistent
    return belief, belief + mass["possible"] / consistent, mass["inconsistent"]
