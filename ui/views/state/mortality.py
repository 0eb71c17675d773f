"""The mortality tab."""

import streamlit as st

from core.state.family import STATE
from core.state.indicators import mortality_path, projected_years, typed_mortality
from core.state.inputs import MORTALITY_LIMIT, VITAL_TARGETS
from core.state.mortality.assumed import MORTALITY_METHOD, MORTALITY_METHODS, lee_carter_fit
from core.state.results import life_columns, life_table_results
from core.state.starting_rows import limit_table_rows, vital_target_rows
from core.study.ages import age_labels
from core.study.model import Study
from core.study.tables import MORTALITY
from core.study.timeline import horizon

from ...charts.chart import show_chart
from ...charts.state_rates import infant_chart, k_chart, life_expectancy_chart, sex_lines
from ...display import Field, show_table
from ...downloads import download_tables
from ...guard import guarded
from ...language import _, plain
from ...pickers import pick_flag, pick_year
from .layout import edit_on_request, edit_targets, pick_sex, settings_row, show_views, side_by_side


def show_mortality(study: Study, name: str) -> None:
    method = study.get(MORTALITY_METHOD)
    settings_row(MORTALITY_METHOD)
    st.caption(_(MORTALITY_METHODS[method].summary))
    with guarded():
        if method == "targets":
            edit_targets(VITAL_TARGETS, lambda: vital_target_rows(study, name))
        if method == "limit":
            edit_targets(MORTALITY_LIMIT, lambda: limit_table_rows(study, name))
        views = {
            "trend": (_("Life expectancy"), lambda: _trend(study, name)),
            "table": (_("Life table"), lambda: _life_table(study, name)),
        }
        if method == "lee_carter":
            views["fit"] = (_("Lee-Carter"), lambda: _lee_carter(study, name))
        show_views("state_mortality", views)
    edit_on_request(MORTALITY, _("Edit the mortality table"))


def _say_if_derived(study: Study) -> None:
    if not study.has(MORTALITY):
        st.markdown(
            _(
                "The study has no life tables. These death rates by age, infant mortality "
                "included, are Coorte's approximation and not official figures."
            )
        )


def _trend(study: Study, name: str) -> None:
    typed, path = typed_mortality(study, name), mortality_path(study, name)
    _say_if_derived(study)
    side_by_side(e0=life_expectancy_chart(typed, path), infants=infant_chart(typed, path))


def _life_table(study: Study, name: str) -> None:
    path, years = mortality_path(study, name), projected_years(study, name)
    _say_if_derived(study)
    left, middle, right = st.columns(3, vertical_alignment="bottom")
    with left:
        at = pick_year(years)
    with middle:
        sex = pick_sex()
    with right:
        help = _("The complete table, in place of the abridged one.")
        table = path.life_table(pick_flag("complete_life_table", _("Single ages"), help=help))
    meanings = {
        "mx": (".5f", _("Deaths per person-year")),
        "qx": (".5f", _("Chance of dying in the age group")),
        "lx": (",.0f", _("Survivors of 100,000 births")),
        "dx": (",.0f", _("Deaths")),
        "Lx": (",.0f", _("Person-years lived in the age group")),
        "Tx": (",.0f", _("Person-years lived from this age on")),
        "ex": (".2f", _("Life expectancy")),
    }
    show_table(
        Field(plain("Age"), age_labels(table.ages)),
        *(
            Field(key, values[at, sex], *meanings[key])
            for key, values in life_columns(table).items()
        ),
        alt=plain("Life table"),
    )
    title, unit = plain("Death rates in {year}", year=years[at]), plain("Deaths per person-year")
    show_chart(sex_lines(title, table.ages, table.mx[at], unit, ".5f", log=True), "death_rates")
    download_tables(
        _("Download the life tables"), "life_tables", lambda: life_table_results(study, name), STATE
    )


def _lee_carter(study: Study, name: str) -> None:
    fit = lee_carter_fit(study, name)
    st.latex(r"\ln m(x,t) = a(x) + b(x)\,k(t)")
    side_by_side(
        a=sex_lines(plain("a: the mean log death rate"), fit.ages, fit.a, "a", ".3f"),
        b=sex_lines(plain("b: each age's share of the change"), fit.ages, fit.b, "b", ".4f"),
        k=k_chart(fit, horizon(study)),
    )
    text = _(
        "Fitted to {count} dates, from {first:g} to {last:g}. k changes by {men:+.3f} a year for "
        "men and {women:+.3f} for women, starting from the last observed rates.",
        count=len(fit.dates),
        first=fit.dates[0],
        last=fit.dates[-1],
        men=fit.drift[0],
        women=fit.drift[1],
    )
    st.caption(text)
