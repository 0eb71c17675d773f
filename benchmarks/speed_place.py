"""A what-if on the place page against a bare page that redraws the same charts in place:
`python -m benchmarks.speed_place`.

The state is São Paulo with its ages of 2010, projected as far, and changed in as many years, as a
study from 2022 to 2040 with a what-if from 2026.
"""

import os
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from core import Run, load_study, make_study
from core.io.export.workbook import study_workbook
from core.paths import ROOT
from scripts.browser import chromium, serving, streamlit_command

from .report import SHARED, publish
from .speed_slider import compare, record_charts

TOWNS = {"3500105": "Adamantina", "3550308": "the capital"}
"""The first in the list, and the capital, which has no chart of the FPM."""
SLIDERS = {0: "Fertility", 1: "Life expectancy"}
"""The first changes only the young, and the second every age, as migration does."""


def sao_paulo() -> bytes:
    brazil = load_study(SHARED / "studies" / "brazil").tables()
    tables = {
        name: rows[rows["area"].str.startswith("35")]
        for name, rows in brazil.items()
        if "area" in rows
    }
    tables["parent_projection"] = brazil["parent_projection"].query("parent == 'SP'")
    settings = {"horizon": 2028, "what_if_start": 2014, "tfr_change": -0.01}
    return study_workbook(Run(make_study(tables, settings), ()), "en")


def main() -> None:
    study, rows = sao_paulo(), []
    bare_command = streamlit_command(ROOT / "benchmarks" / "bare_page.py")
    for (slider, change), (code, town) in product(SLIDERS.items(), TOWNS.items()):
        with TemporaryDirectory() as name, chromium() as browser:
            os.environ["RECORDED_CHARTS"] = name
            record_charts(browser, study, Path(name), ["place"], code, slider)
            with serving() as ours, serving(bare_command) as bare:
                times = compare(browser, study, ours, bare, "place", code, slider)[1:]
        rows.append([f"{change}, {town}", *times])
    heading = ["What-if", "Coorte", "Bare Streamlit", "Ratio", "Bare, redrawn in place", "Ratio"]
    publish("performance.md", "place", heading, rows)


if __name__ == "__main__":
    main()
