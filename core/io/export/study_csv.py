"""A study's inputs as the CSV files of the study format, written to be read back exactly."""

import re
from decimal import Decimal

import pandas as pd

from ...study.model import Study
from ...version import FORMAT_VERSION
from .csv_writer import csv_rows, csv_text

_SEPARATOR = "sep=,\n"
"""Without this line the reader guesses, and a name with semicolons could mislead it."""
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def table_csv(frame: pd.DataFrame) -> str:
    """A table's rows, with every digit of its numbers.

    >>> table_csv(pd.DataFrame({"population": [1234.0, 1.234, 0.1 + 0.2]})).split()
    ['sep=,', 'population', '1234', '1.2340', '0.30000000000000004']
    """
    numbers = {
        str(name): frame[name].map({number: _exact(number) for number in frame[name].unique()})
        for name, kind in frame.dtypes.items()
        if kind.kind == "f"
    }
    return _SEPARATOR + csv_text(frame.assign(**numbers))


def settings_csv(study: Study) -> str:
    values = {"format_version": FORMAT_VERSION, **dict(sorted(study.stated_settings.items()))}
    cells = [_exact(v) if isinstance(v, float) else v for v in values.values()]
    return _SEPARATOR + csv_rows([("key", "value"), *zip(values, cells, strict=True)])


def _exact(number: float) -> Decimal | None:
    """A reader could take 1.234 people for 1,234, but not 1.2340. A `Decimal` keeps that zero."""
    if pd.isna(number):
        return None
    text = repr(float(number) + 0.0).removesuffix(".0")
    return Decimal(f"{text}0" if _LIKE_THOUSANDS.fullmatch(text) else text)
