"""The methods side by side, and the projection beside a later census."""

import streamlit as st

from core.backtest.breakdown import projected_and_counted
from core.backtest.scores import score
from core.scenarios.methods import compare_methods
from core.small_areas.profile import change, method_warnings
from core.small_areas.projection import AreaProjection
from core.small_areas.registry import METHODS, SPLIT_METHOD
from core.study.model import Study

from ...charts.areas import methods_chart
from ...charts.chart import show_chart
from ...charts.traces import observed_against_projected
from ...display import Field, show_table
from ...language import _, plain
from ...pickers import pick, pick_many
from ..backtest.errors import show_misses, show_scores
from ..backtest.reasons import show_reasons

_FIRST_SHOWN = ("recommended", "aibi", "constant_share", "logistic_share")


def show_comparison(study: Study, projection: AreaProjection, area: int) -> None:
    compared = compare_methods(study)
    runs = compared.projections | {projection.method: projection}
    labels = {key: plain(SPLIT_METHOD.choices[key]) for key in runs}
    default = list(dict.fromkeys([projection.method, *_FIRST_SHOWN]))
    help = _("The table has every method. The warnings under it are for the ones chosen here.")
    if shown := pick_many("methods", _("Methods on the chart"), labels, help=help, default=default):
        show_chart(methods_chart({key: runs[key] for key in shown}, area), "methods")
    warned = {key: method_warnings(run.cautions) for key, run in runs.items()}
    show_table(
        Field(plain("Method"), labels.values()),
        Field(
            str(projection.years[-1]), [run.population[area, -1] for run in runs.values()], ",.0f"
        ),
        Field(plain("Change"), [change(run.population[area]) for run in runs.values()], "+.1%"),
        Field(
            plain("On this study"),
            [plain("Has warnings") if texts else plain("No warning") for texts in warned.values()],
        ),
        alt=plain("The area's population at the horizon by each method."),
    )
    show_reasons(
        [(SPLIT_METHOD.choices[key], text) for key in shown for text in warned[key]],
        [(METHODS[key].label, reason) for key, reason in compared.obstacles.items()],
    )


def show_observed(projection: AreaProjection) -> None:
    later = projected_and_counted(projection)
    year = max(later)
    if len(later) > 1:
        options = {str(y): str(y) for y in later}
        help = _("A census after the launch.")
        year = int(pick("census", _("Census"), options, help=help, default=str(year)))
    projected, observed = later[year]
    st.caption(
        _(
            "These errors include the parent's own, and any pins. The Back-test page ranks all "
            "the methods."
        )
    )
    show_scores(score(projected, observed, projection.areas.parent))
    title = plain("Projected against counted, {year:d}", year=year)
    show_chart(
        observed_against_projected(title, projection.areas.labels, observed, projected), "observed"
    )
    show_misses(projection.areas, projected, observed)
