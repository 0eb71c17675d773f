"""Numbers in a grid that people type and paste into, in their own language's style."""

from functools import partial
from typing import Any

import pandas as pd

from ..messages import decimal_mark
from .numerals import readings
from .parsing import parse_text
from .schema import Table

_DIGITS_SHOWN = 7


def as_typed(table: Table, frame: pd.DataFrame, language: str) -> pd.DataFrame:
    """Numbers as text, with no thousands separators, and long decimals rounded."""
    mark = decimal_mark(language)

    def text(number: float) -> str:
        if pd.isna(number):
            return ""
        digits = max(_DIGITS_SHOWN, len(f"{abs(number):.0f}"))
        return parse_text(float(f"{number:.{digits}g}")).replace(".", mark)

    return frame.assign(**{n: frame[n].map(text).astype("str") for n in _numeric(table, frame)})


def from_typed(
    table: Table, typed: pd.DataFrame, stored: pd.DataFrame, language: str
) -> pd.DataFrame:
    """The grid that `as_typed` made of `stored`, after editing. A cell left as it was shown keeps
    every digit. What is no number is left for the validation to read or to refuse.
    """
    stored = stored.reindex(typed.index)
    shown, read = as_typed(table, stored, language), partial(typed_number, language=language)

    def numbers(name: str) -> "pd.Series[Any]":
        cells = typed[name].astype(object)
        is_kept = stored[name].notna() & shown[name].eq(typed[name])
        return cells.map(read).astype(object).mask(is_kept, stored[name]).infer_objects()

    return typed.assign(**{name: numbers(name) for name in _numeric(table, typed)})


def typed_number(cell: Any, language: str) -> Any:
    """The language settles a number that could be read in two ways.

    >>> [typed_number(cell, "pt_BR") for cell in ("1.180", "0,066", "0.066", "80+")]
    [1180.0, 0.066, 0.066, '80+']
    """
    return next((value for value in readings_in(cell, language) if value is not None), cell)


def readings_in(cell: Any, language: str) -> tuple[float | None, float | None]:
    """A cell's value with the language's decimal mark, and with the other one."""
    point, comma = readings(cell)
    return (comma, point) if decimal_mark(language) == "," else (point, comma)


def _numeric(table: Table, frame: pd.DataFrame) -> list[str]:
    return [c.name for c in table.columns if c.name in frame and c.kind not in ("text", "sex")]
