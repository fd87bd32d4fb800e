"""The command that gives a result again, for a report to quote."""

import os
import re
from collections.abc import Iterator
from itertools import chain

import typer

from pylucid.errors import InputError

INCIDENTAL = {"--html", "--format", "--all", "--cluster", "--certificates", "--timeline"}
"""Options that change no finding. They are left out, so that they change no report either."""


def command_words(context: typer.Context) -> list[str]:
    """The command's name, each option that is not at its default, and then the arguments."""
    options: list[str] = []
    arguments: list[str] = []
    for parameter in context.command.params:
        value = context.params[str(parameter.name)]
        if parameter.param_type_name == "argument":
            arguments += _each(value)
        elif value != parameter.default and INCIDENTAL.isdisjoint(parameter.opts):
            if isinstance(value, bool):
                options.append((parameter.opts if value else parameter.secondary_opts)[0])
            else:
                options += chain.from_iterable((parameter.opts[0], v) for v in _each(value))
    if any(argument.startswith("-") and argument != "-" for argument in arguments):
        options.append("--")
    for word in (word for word in (*options, *arguments) if re.search("[\udc80-\udcff]", word)):
        raise InputError(
            f"the name {os.fsencode(word).decode(errors='backslashreplace')} is not UTF-8, so a"
            " report cannot quote the command that gives it again; use a link with a plain name"
        )
    return [str(context.info_name), *options, *arguments]


def _each(value: object) -> Iterator[str]:
    return map(str, value if isinstance(value, list | tuple) else [value])
