"""CSV that a spreadsheet will not run."""

import argparse
import csv
import re
from collections.abc import Iterable
from io import StringIO

import numpy as np
import pandas as pd

from ...messages import msg

STYLES = ("plain", "brazilian")
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def add_csv_option(parser: argparse.ArgumentParser, language: str) -> None:
    about = msg("brazilian: semicolons, decimal commas and a byte-order mark, for Excel in Brazil")
    parser.add_argument("--csv", choices=STYLES, default=STYLES[0], help=about.render(language))


def csv_text(frame: pd.DataFrame, style: str = "plain") -> str:
    """Comma-separated text. A text that would start a formula gets a leading apostrophe.

    >>> csv_text(pd.DataFrame({"area": ["=1+1", "a"], "change": [-1, 2]}))
    "area,change\\n'=1+1,-1\\na,2\\n"
    """
    texts = [str(name) for name in frame if not pd.api.types.is_numeric_dtype(frame[name])]
    guarded = frame.assign(**{name: _guarded(frame[name]) for name in texts})
    guarded.columns = pd.Index(_guarded(frame.columns.to_series()))
    if style == "plain":
        return guarded.to_csv(index=False, lineterminator="\n")
    if style not in STYLES:
        raise ValueError(f"the style of CSV must be one of: {', '.join(STYLES)}")
    for at in np.flatnonzero(guarded.dtypes == np.dtype(object)).tolist():
        guarded.isetitem(at, guarded.iloc[:, at].map(_with_comma).array)
    return "\ufeff" + guarded.to_csv(index=False, lineterminator="\n", sep=";", decimal=",")


def csv_rows(rows: Iterable[Iterable[object]]) -> str:
    """The same of a few rows, in the plain style, without the time that a table takes to build."""
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_guard, row) for row in rows)
    return text.getvalue()


def _guard(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _with_comma(cell: object) -> object:
    """pandas changes the decimal mark only in columns that hold nothing but numbers."""
    return repr(float(cell)).replace(".", ",") if isinstance(cell, float) and cell == cell else cell


def _guarded(cells: "pd.Series[str]") -> "pd.Series[str]":
    distinct = pd.Series(cells.unique(), dtype=object)
    risky = {cell: str(safe) for cell in distinct if (safe := _guard(cell)) is not cell}
    return cells.replace(risky) if risky else cells
