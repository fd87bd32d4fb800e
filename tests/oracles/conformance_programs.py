"""Writes the Programs theory: seeded programs, each with the value that pylucid gives.

Run it from tests/ as `python -m oracles.conformance_programs`, then have Isabelle check the result.
A program is made once, and written both as Lucid text and as a term of the theory `GIPL`.
"""

import random
import textwrap
from typing import NamedTuple

from oracles.conformance_generator import SEED, THEORY
from pylucid import bod, eod, parse

PROGRAMS = THEORY.with_stem("Programs")
CASES_EACH = 12

HEADER = r"""section \<open>Programs on which the semantic rules and pylucid agree\<close>

theory Programs
  imports Interpreter
begin

text \<open>
  Written by \<open>tests/oracles/conformance_programs.py\<close>. Each lemma gives the value that
  pylucid finds for the program in its comment. Names are reused on purpose.
\<close>

abbreviation gives :: "expr \<Rightarrow> val \<Rightarrow> bool"
  where "gives E v \<equiv> numbers, [], [] \<turnstile> E \<Down> v"

lemma computed: "compute numbers 500 [] [] E = Some v \<Longrightarrow> gives E v"
  by (rule compute_sound)
"""


class Part(NamedTuple):
    lucid: str
    isabelle: str


def form(lucid, isabelle, *parts):
    return Part(
        lucid.format(*(p.lucid for p in parts)), isabelle.format(*(p.isabelle for p in parts))
    )


def name(text):
    return Part(text, f"(Ident ''{text}'')")


def infix(left, operator, right):
    return form("({0} {1} {2})", "(Apply {1} [{0}, {2}])", left, name(operator), right)


def call(function, *arguments):
    holes = ", ".join(["{}"] * len(arguments))
    return form(f"{{}}({holes})", f"(Apply {{}} [{holes}])", name(function), *arguments)


def choice(*parts):
    return form("(if {} then {} else {} fi)", "(Cond {} {} {})", *parts)


def tag(d):
    return form("#.{}", "(Tag {})", name(d))


def at(body, d, to):
    return form("({} @.{} {})", "(At {} {} {})", body, name(d), to)


def at_context(body, d, to):
    return form("({} @ [{}: {}])", "(AtContext {} (Build [({}, {})]))", body, name(d), to)


def where(body, first, *rest):
    for other in rest:
        first = form("{} {}", "(Both {} {})", first, other)
    return form("({} where {} end)", "(Where {} {})", body, first)


def dimension(d):
    return Part(f"dimension {d};", f"(Dimension ''{d}'')")


def variable(x, body):
    return form(f"{x} = {{}};", f"(Variable ''{x}'' {{}})", body)


def function(f, parameters, body):
    quoted = ", ".join(f"''{x}''" for x in parameters)
    head = f"{f}({', '.join(parameters)})"
    return form(f"{head} = {{}};", f"(Function ''{f}'' [{quoted}] {{}})", body)


def counted_down(counter, first, then):
    return choice(infix(counter, "<=", name("0")), first, then)


class Writer(NamedTuple):
    """Random expressions over the names in scope. Every recursion counts down, and so ends."""

    rng: random.Random
    variables: str = ""
    dimensions: str = ""

    def knowing(self, variables="", dimensions=""):
        return Writer(self.rng, self.variables + variables, self.dimensions + dimensions)

    def without(self, x):
        return self._replace(variables=self.variables.replace(x, ""))

    def atom(self):
        known = [*map(name, self.variables), *map(tag, self.dimensions)]
        if known and self.rng.random() < 0.75:
            return self.rng.choice(known)
        return name(self.rng.choice([*"0123712", "true", "false"]))

    def expression(self, depth):
        kinds = [self.arithmetic] * 2 + [self.condition, self.local_variable]
        kinds += [self.navigation] * 2 * bool(self.dimensions)
        return self.rng.choice(kinds)(depth - 1) if depth > 0 else self.atom()

    def arithmetic(self, depth):
        return infix(self.expression(depth), self.rng.choice("++-*"), self.expression(depth - 1))

    def condition(self, depth):
        return choice(self.atom(), self.expression(depth), self.expression(depth))

    def markers(self, depth):
        marked = choice(self.atom(), name(self.rng.choice(["bod", "eod"])), self.expression(depth))
        if self.rng.random() < 0.4:
            marked = form("(iseod {})", "(Apply (Ident ''iseod'') [{}])", marked)
        return where(self.knowing("xx", "d").expression(2), dimension("d"), variable("x", marked))

    def navigation(self, depth):
        move, d = self.rng.choice([at, at_context]), self.rng.choice(self.dimensions)
        return move(self.expression(depth), d, infix(self.atom(), "+", name("1")))

    def local_variable(self, depth):
        x = self.rng.choice("xya")
        definition = variable(x, self.without(x).expression(depth))
        return where(self.knowing(x * 2).expression(depth), definition)

    def recursive_variable(self, depth):
        inner = self.without("x").knowing(dimensions="d")
        earlier = at(name("x"), "d", infix(tag("d"), "-", name("1")))
        body = counted_down(tag("d"), inner.atom(), infix(earlier, "+", inner.expression(depth)))
        return where(at(name("x"), "d", name("3")), dimension("d"), variable("x", body))

    def function_with_variables(self, depth):
        """Each call's argument reads the caller's `y`, inside the callee's own."""
        outer = self.without("y").knowing("nna")
        again = self._again(infix(name("y"), "+", outer.knowing("y").expression(depth - 1)))
        body = counted_down(name("n"), infix(name("a"), "*", name("7")), again)
        return self._called(where(body, variable("y", infix(name("n"), "+", outer.atom()))))

    def function_with_dimensions(self, depth):
        """Each call's argument reads the caller's `d`, where the callee has moved its own."""
        inner = self.knowing("na", "dd")
        again = self._again(infix(tag("d"), "+", inner.expression(depth)))
        body = counted_down(name("n"), infix(name("a"), "*", name("7")), again)
        return self._called(where(at(body, "d", infix(name("n"), "+", name("1"))), dimension("d")))

    def _again(self, argument):
        return call("f", infix(name("n"), "-", name("1")), argument)

    def _called(self, body):
        first = call("f", name(self.rng.choice("123")), self.expression(1))
        return where(first, function("f", "na", body))


FAMILIES = [
    Writer.condition,
    Writer.markers,
    Writer.local_variable,
    Writer.recursive_variable,
    Writer.function_with_variables,
    Writer.function_with_dimensions,
]


def programs(each=CASES_EACH):
    again = call("f", name("false"), name("y"))
    body = where(choice(name("b"), again, name("a")), variable("y", name("b")))
    yield "no_capture", where(call("f", name("true"), name("true")), function("f", "ba", body))
    yield "a_number_as_a_condition", choice(*map(name, "123"))
    for family in FAMILIES:
        rng = random.Random(f"{SEED} {family.__name__}")
        for number in range(each):
            depth = 1 + number % 2
            if number % 3 == 0:
                program = family(Writer(rng), depth)
            else:  # inside a clause that declares the same names
                inner = at(family(Writer(rng, "y", "d"), depth), "d", name("2"))
                program = where(
                    inner, dimension("d"), variable("y", infix(tag("d"), "+", name("7")))
                )
            yield f"{family.__name__}_{number}", program


def written(value):
    if value is bod or value is eod:
        return "Before" if value is bod else "After"
    return f"(Truth {value})" if isinstance(value, bool) else f"(Number ({value}))"


def lemma(title, program):
    def fill(text):
        return textwrap.fill(text, 100, subsequent_indent="    ", break_on_hyphens=False)

    value = written(parse(program.lucid).eval())
    return "\n".join(
        [
            f"lemma {title}:",
            fill(rf"  \<comment> \<open>\<^verbatim>\<open>{program.lucid}\<close>\<close>"),
            fill(f'  "gives {program.isabelle} {value}"'),
            "  by (rule computed) eval\n",
        ]
    )


def theory(each=CASES_EACH):
    return "\n".join([HEADER, *(lemma(*case) for case in programs(each)), "end\n"])


if __name__ == "__main__":
    PROGRAMS.write_text(theory(), encoding="ascii", newline="\n")
