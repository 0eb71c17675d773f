"""The first screen: who won, the test's settings, the ranking, and adopting a method."""

from dataclasses import replace

import streamlit as st

from core.backtest import inputs
from core.backtest.backtest import ADVICE, CAVEAT, Backtest, Entry, averaged, year_options
from core.backtest.criteria import CRITERIA
from core.backtest.verdict import standing, verdict
from core.scenarios.methods import obstacle
from core.small_areas.registry import METHODS, SPLIT_METHOD, adopt
from core.study.model import Study
from core.study.tables import AREA_INDICATORS

from ... import session
from ...charts.backtest import ranking_chart
from ...charts.chart import show_chart
from ...charts.traces import observed_against_projected
from ...controls import control_row, setting_control
from ...display import Figure, show_figures
from ...language import _, number, plain
from ...pickers import pick, pick_many
from .reasons import show_reasons


def show_headline(study: Study, test: Backtest) -> None:
    best = next(iter(test.entries.values()))
    chosen = study.get(SPLIT_METHOD)
    st.markdown(f"**{_(verdict(test))}** {_(standing(test, chosen))} {_(CAVEAT)}")
    rival = "recommended" if chosen == "aibi" else "aibi"
    cards = (
        (_("Lowest mean error"), best),
        (_("The study's method"), test.entries.get(chosen)),
        (_("For comparison"), test.entries.get(rival)),
    )
    show_figures(
        *(
            Figure(
                label,
                f"{number(entry.scores.mape, '.2f')}%",
                _(entry.label),
                _(CRITERIA["mape"].help),
            )
            for label, entry in cards
            if entry
        ),
        Figure(_("Areas scored"), number(best.scores.areas)),
    )


def show_controls(study: Study, test: Backtest | None) -> None:
    shown = (None, None) if test is None else test.trial.years[[0, -1]].tolist()
    launches, targets = year_options(study)
    launch, target, parent, later = control_row(4)
    with launch:
        setting_control(inputs.BACKTEST_LAUNCH, options=launches, shown=shown[0])
    with target:
        setting_control(inputs.BACKTEST_TARGET, options=targets, shown=shown[1])
    with parent:
        setting_control(inputs.BACKTEST_PARENT)
    if study.has(AREA_INDICATORS):
        with later:
            st.space(16)
            setting_control(inputs.BACKTEST_INDICATORS)


def pick_entry(test: Backtest) -> Entry:
    names = {key: plain(entry.label) for key, entry in test.entries.items()}
    help = _("The method whose errors are shown, in this tab and the next two.")
    with st.container(width=400):
        return test.entries[pick("entry", _("Method on show"), names, help=help)]


def show_ranking(study: Study, test: Backtest) -> None:
    left, right = st.columns(2)
    charts = left.container(), right.container()
    with left:
        labels = {key: plain(criterion.label) for key, criterion in CRITERIA.items()}
        criterion = CRITERIA[
            pick("criterion", _("Rank by"), labels, help=_("The tab “All scores” explains each."))
        ]
    with right:
        entry = pick_entry(test)
    with charts[0]:
        ranked = ranking_chart(test.ranked_by(criterion), criterion, study.get(SPLIT_METHOD))
        height = max(ranked.height - 60, 300)
        show_chart(replace(ranked, height=height), "ranking")
    with charts[1]:
        title = plain("{method}: projected against counted", method=entry.label)
        cloud = observed_against_projected(
            title, test.trial.areas.labels, test.trial.observed, entry.result.projected
        )
        show_chart(replace(cloud, height=height), "observed")
    _show_adoption(study, test)


def _show_adoption(study: Study, test: Backtest) -> None:
    ours = {key: plain(entry.label) for key, entry in test.entries.items() if key in METHODS}
    best = next((key for key in ours if obstacle(study, key) is None), study.get(SPLIT_METHOD))
    with st.container(border=True):
        choice, action = st.columns([3, 1], vertical_alignment="bottom")
        with choice:
            help = _("Pick one method, or several to use their average.")
            keys = pick_many("adopt", _("Use in this study"), ours, help=help, default=[best])
        blocked = [(METHODS[key].label, why) for key in keys if (why := obstacle(study, key))]
        in_use = bool(keys) and adopt(study, keys).digest == study.digest
        action.button(
            _("In use") if in_use else _("Adopt the average") if len(keys) > 1 else _("Adopt"),
            key="adopt",
            help=_("Every page and download will then use it for the areas."),
            type="primary",
            icon=":material/check:",
            disabled=in_use or not keys or bool(blocked),
            width="stretch",
            on_click=lambda: session.change(adopt(session.study(), keys)),
        )
        if len(keys) > 1:
            mape = averaged(test, keys).scores.mape
            st.markdown(
                _("Their average has a mean error of **{mape:.2f}%** in this test.", mape=mape)
            )
        show_reasons([], blocked)
        st.caption(_(ADVICE))
