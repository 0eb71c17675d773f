"""The chance of each population bracket, for the place on show and for every area."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from core.build import edit_tables
from core.place.choice import Place
from core.uncertainty.area_draws import central_projection
from core.uncertainty.bands import bracket_moves, group_forecast
from core.uncertainty.family import UNCERTAINTY, bracket_results
from core.uncertainty.fpm import CAPITALS, COEFFICIENTS, FPM_RULES
from core.uncertainty.inputs import BRACKETS, FPM_BRACKETS, bracket_limits
from core.uncertainty.questions import bracket_chances
from core.uncertainty.wording import bracket_labels

from ... import session
from ...charts.chart import show_chart
from ...charts.forecast import chance_bars
from ...display import Field, show_notes, show_table
from ...downloads import download_tables
from ...editor import table_editor
from ...language import _, number, plain


def show_brackets(place: Place, at: int) -> None:
    study = session.study()
    forecast, limits = group_forecast(study, place.codes), bracket_limits(study)
    labels = [plain(label) for label in bracket_labels(limits)]
    fpm = tuple(limits) == FPM_BRACKETS
    if fpm:
        labels = [
            f"{number(one, '.1f')} · {label}"
            for one, label in zip(COEFFICIENTS, labels, strict=True)
        ]
    else:
        st.button(
            _("Use Brazil's FPM brackets"),
            help=_(
                "The 18 brackets of the Fundo de Participação dos Municípios outside the capitals. "
                "Check them against the rules in force."
            ),
            on_click=_use_fpm,
        )
    year = int(forecast.years[at])
    title = plain("{name}: chance of each bracket in {year}", name=place.name, year=year)
    chances = bracket_chances(forecast.draws[:, at][None], limits)[0]
    if fpm and (len(place.codes) > 1 or place.codes[0] in CAPITALS):
        st.markdown(
            _("A capital or a group has no FPM bracket. Pick another municipality to see its odds.")
        )
    else:
        show_chart(
            replace(chance_bars(title, labels, chances, plain("People")), height=330), "brackets"
        )
    if fpm:
        st.caption(_(FPM_RULES))

    moves = bracket_moves(study, year)
    st.markdown(_("**Every area, from its bracket in {year}**", year=moves.since))
    areas = central_projection(study).areas
    kept = np.flatnonzero([not (fpm and code in CAPITALS) for code in areas.codes])
    show_table(
        Field(plain("Area"), [areas.labels[one] for one in kept]),
        Field(plain("Population in {year}", year=moves.since), moves.counted[kept], ",.0f"),
        Field(
            plain("Coefficient") if fpm else plain("Bracket"),
            [labels[one] for one in moves.start[kept]],
        ),
        Field(plain("Lower bracket"), moves.down[kept], ".0%"),
        Field(plain("Same bracket"), moves.same[kept], ".0%"),
        Field(plain("Higher bracket"), moves.up[kept], ".0%"),
        Field(
            plain("Most likely in {year}", year=year),
            [labels[one] for one in moves.likeliest[kept]],
        ),
        alt=plain("Each area's chance of a lower, the same or a higher bracket."),
    )
    st.caption(_("Chances are rounded shares of the draws: 100% does not mean certain."))
    show_notes(moves.notes)
    with st.expander(_("Give your own brackets"), icon=":material/edit:"):
        st.caption(_(BRACKETS.help))
        table_editor(BRACKETS, start=pd.DataFrame({"upper_limit": limits}))
    label = _("Download the chances for {year}", year=year)
    download_tables(label, "brackets", lambda: bracket_results(study, year), UNCERTAINTY)


def _use_fpm() -> None:
    rows = pd.DataFrame({"upper_limit": FPM_BRACKETS})
    session.change(edit_tables(session.study(), {BRACKETS: rows}))
