"""Urban and rural pyramids."""

import streamlit as st

from core.age_sex.profile import structure
from core.notes import MissingInputError
from core.urban.pyramids import project_urban_ages

from ... import session
from ...charts.chart import show_chart
from ...charts.pyramid import Outline, pyramid
from ...display import show_missing, show_notes
from ...language import _, plain
from .overview import Shown


def show_pyramids(shown: Shown) -> None:
    try:
        found = project_urban_ages(session.study(), shown.parent, shown.year)
    except MissingInputError as error:
        show_missing(error)
        return
    urban, rural = found.of(shown.members)
    everyone = Outline(plain("Urban and rural"), structure(urban + rural))
    widest = float(max(structure(urban).max(), structure(rural).max()))
    sides = {"urban": (plain("Urban"), urban), "rural": (plain("Rural"), rural)}
    for column, (key, (label, people)) in zip(st.columns(2), sides.items(), strict=True):
        title = plain(
            "{name}, {year}. {side}: {count:,} people",
            name=shown.name,
            year=shown.year,
            side=label,
            count=people.sum(),
        )
        shares, ages = structure(people), found.whole.ages
        with column:
            show_chart(pyramid(title, ages, shares, [everyone], widest=widest, shares=True), key)
    st.caption(
        _(
            "Each area's census by sex, age and situation is fitted both to its projected sexes "
            "and ages and to its urban and rural totals (three-way IPF)."
        )
    )
    show_notes(found.notes)
