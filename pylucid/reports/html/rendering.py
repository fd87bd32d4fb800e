"""Filling a template, so that whatever a user or a log wrote stays visible text."""

import hashlib
from base64 import b64encode
from dataclasses import replace
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from pylucid import __version__
from pylucid.contexts.spelling import tag_text
from pylucid.forensic.observations import Observation, Throughout
from pylucid.forensic.properties import describe
from pylucid.reports.html.provenance import shell_word
from pylucid.reports.log_sentences import counted
from pylucid.reports.terminal import harmless

MAX_CHARACTERS = 2_000
"""Of any one piece of text. A log's line may have a million."""


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def visible(value: object, most: int = MAX_CHARACTERS) -> Markup:
    r"""The value as HTML. What stands for something else is marked, so no text can imitate it.

    >>> print(visible("<b>\u202etxt.exe", most=7))
    &lt;b&gt;<span class="unseen">\u202e</span>txt<span class="cut">… 4 more characters</span>
    """
    text = tag_text(value)
    kept, cut = text[:most], len(text[most:])
    shown = escape(kept) if kept.isprintable() else Markup().join(map(_character, kept))
    note = Markup('<span class="cut">… {}</span>').format(counted(cut, "more character"))
    return shown + note if cut else shown


def _finished(value: object) -> Markup:
    """What every `{{ }}` goes through, so that no template can forget to make text visible."""
    return value if isinstance(value, Markup) else visible(value)


def _character(character: str) -> str:
    if character.isprintable():
        return character
    return Markup('<span class="unseen">{}</span>').format(harmless(character))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=_finished,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        visible=visible,
        harmless=harmless,
        counted=counted,
        timeless=_timeless,
        number="{:,}".format,
        shell_word=shell_word,
        policy_hash=_policy_hash,
    )
    environment.globals.update(version=__version__, asset=_asset)
    return environment


def _timeless(observation: Observation) -> str:
    """What it says, for a place that shows its time apart."""
    if isinstance(observation, Throughout):
        return f"{describe(observation.property)}, throughout"
    return str(replace(observation, time=None))


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "templates" / name).read_text("utf-8"))


def _policy_hash(asset: str) -> Markup:
    """How a Content-Security-Policy names the one style or script that it allows."""
    return Markup(f"'sha256-{b64encode(hashlib.sha256(asset.encode()).digest()).decode()}'")
