"""Texts that are translated when they are shown, not when they are made.

A result is computed once and read in any language, so notes and errors hold `Message`s.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from string import Formatter
from typing import Any

from babel.messages.pofile import read_po
from babel.numbers import get_decimal_symbol, get_group_symbol

from .paths import ASSETS

LANGUAGES = {"en": "English", "pt_BR": "Português"}
_LISTED = 8
_ZERO = "+-0.,%"


@dataclass(frozen=True)
class Message:
    """An English template and the values for its `{fields}`.

    Numbers take Python's format specifications and come out with the language's separators.
    A value may be another message, or a list, which is cut short when long.

    >>> msg("{people:,.1f}", people=1234.5).render("pt_BR")
    '1.234,5'
    """

    template: str
    values: tuple[tuple[str, Any], ...] = ()

    def render(self, language: str = "en", escape: Callable[[str], str] = str) -> str:
        """The text in a language. `escape` is applied to text values, which may be a user's."""
        template = catalogue(language).get(self.template, self.template)
        if "{" not in template and "}" not in template:
            return template
        return _Renderer(language, escape).vformat(template, (), dict(self.values))

    def __str__(self) -> str:
        return self.render()


def msg(template: str, /, **values: object) -> Message:
    """Mark a literal for translation."""
    frozen = ((key, tuple(v) if isinstance(v, list) else v) for key, v in values.items())
    return Message(template, tuple(frozen))


def number_text(value: float, spec: str) -> Message:
    """A number whose format is known only at run time; a dash if it is not finite."""
    return Message(f"{{n:{spec}}}", (("n", value),)) if math.isfinite(value) else Message("–")


def date_text(date: str) -> Message | str:
    """An ISO date in the reader's order. Any other text stays as it is.

    >>> date_text("2026-03-09").render("pt_BR"), date_text("March 2026")
    ('09/03/2026', 'March 2026')
    """
    found = re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", date)
    if not found:
        return date
    return msg("{year}-{month}-{day}", year=found[1], month=found[2], day=found[3])


def format_number(value: float, spec: str = ",.0f", language: str = "en") -> str:
    """Format as Python would, with the language's separators, and no sign on a zero.

    >>> format_number(-0.0004, "+.1%"), format_number(-1234.5, ",.1f", "pt_BR")
    ('0.0%', '-1.234,5')
    """
    text = format(value, spec)
    return (text if text.strip(_ZERO) else text.lstrip("+-")).translate(_separators(language))


def is_written_as_zero(value: float, spec: str) -> bool:
    return not format(value, spec).strip(_ZERO)


def decimal_mark(language: str) -> str:
    return _separators(language)[ord(".")]


def match_language(locale: str | None) -> str:
    """The language to use for a browser's or a shell's locale."""
    return "pt_BR" if (locale or "").lower().startswith(("pt", "portuguese")) else "en"


def known_language(name: str) -> str:
    """The key in `LANGUAGES` for a language that was asked for by name.

    >>> [known_language(name) for name in ("pt", "pt-BR", "pt_br", "en-GB")]
    ['pt_BR', 'pt_BR', 'pt_BR', 'en']
    """
    if not re.fullmatch(r"(en|pt)([-_][a-z]{2})?", str(name), re.IGNORECASE):
        raise ValueError(f"Coorte has no language {name!r}. Use 'en' or 'pt_BR' (also 'pt').")
    return match_language(name)


@cache
def catalogue(language: str) -> dict[str, str]:
    """Translations by English template. The `.po` sources are read, so nothing is compiled."""
    found: dict[str, str] = {}
    for path in sorted((ASSETS / "locales" / language).glob("*.po")):
        with path.open("rb") as file:
            found |= {str(m.id): str(m.string) for m in read_po(file) if m.id and m.string}
    return found


@cache
def _separators(language: str) -> dict[int, str]:
    return {ord(","): get_group_symbol(language), ord("."): get_decimal_symbol(language)}


class _Renderer(Formatter):
    def __init__(self, language: str, escape: Callable[[str], str]) -> None:
        self.language, self.escape = language, escape

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return value.render(self.language, self.escape)
        if isinstance(value, str):
            return self.escape(value)
        if isinstance(value, tuple):
            shown = ", ".join(self.format_field(item, format_spec) for item in value[:_LISTED])
            if len(value) <= _LISTED:
                return shown
            more = msg("and {count:,} more", count=len(value) - _LISTED)
            return f"{shown} {more.render(self.language)}"
        return format_number(value, format_spec, self.language)
