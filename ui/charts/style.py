"""One colour-blind-safe palette that reads on light and on dark. A thing keeps its colour."""

from collections.abc import Iterable

BLUE, ORANGE, GREEN, PINK = "#2F80C3", "#E08A00", "#009E73", "#CC79A7"
RED, SKY, VIOLET, OLIVE = "#D55E00", "#56B4E9", "#8672C9", "#999933"
GREY = "#858B94"
PALETTE = (BLUE, ORANGE, GREEN, PINK, RED, SKY, VIOLET, OLIVE)

PROJECTED, OBSERVED = BLUE, GREY
MEN, WOMEN = BLUE, ORANGE
URBAN, RURAL = VIOLET, GREEN
BIRTHS, DEATHS, MIGRATION = GREEN, RED, VIOLET
DIVERGING = ((0.0, RED), (0.5, "#D9D9D9"), (1.0, BLUE))
SEQUENTIAL = ((0.0, "#DCEBF7"), (1.0, "#0B559F"))
INK = "ink"
"""As a `color`, that of the theme's text: for a line that must stand out over coloured marks."""


def colour_of(key: str, among: Iterable[str]) -> str:
    """The colour of a method or a scenario: by its place among all of them, not those on show."""
    return PALETTE[list(among).index(key) % len(PALETTE)]


def dash_of(key: str, among: Iterable[str]) -> str:
    """Tells apart the lines that have to share a colour."""
    return ("solid", "dash", "dot")[list(among).index(key) // len(PALETTE) % 3]


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
