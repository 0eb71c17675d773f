"""One method's errors: their spread, their pattern by size and place, and the worst of them."""

import streamlit as st

from core.arrays import Floats
from core.backtest.backtest import Entry
from core.backtest.breakdown import errors_by_size, worst_first
from core.backtest.criteria import CRITERIA
from core.backtest.scores import Scores, percent_errors
from core.study.areas import Areas

from ...charts.backtest import size_chart
from ...charts.chart import show_chart
from ...charts.style import BLUE, RED
from ...charts.traces import histogram, ranking
from ...display import Field, Figure, show_figures, show_table
from ...language import _, number, plain
from ..maps import show_map

_WORST = 12


def show_scores(scores: Scores) -> None:
    shown = (CRITERIA[key] for key in ("mape", "median_ape", "mean_error", "within_10"))
    show_figures(
        *(Figure(_(c.label), number(c.read(scores), c.spec), help=_(c.help)) for c in shown)
    )


def show_errors(entry: Entry) -> None:
    ground, errors = entry.result.trial, entry.result.errors
    show_scores(entry.scores)
    spread, sizes = st.columns(2)
    with spread:
        alt = plain("The number of areas at each percent error; above zero is an overestimate.")
        show_chart(
            histogram(plain("How the errors are spread"), alt, errors, plain("Error, %"), "+.0f"),
            "errors",
        )
    with sizes:
        show_chart(size_chart(errors_by_size(ground.launch, errors)), "sizes")
    worst = worst_first(errors)[:_WORST]
    chart = ranking(
        plain("The worst misses"),
        plain("The areas with the largest percent errors, by name."),
        [ground.areas.labels[at] for at in worst],
        errors[worst],
        plain("Error, %"),
        "+.1f",
        [BLUE if error > 0 else RED for error in errors[worst]],
    )
    show_chart(chart, "misses")
    show_misses(ground.areas, entry.result.projected, ground.observed)


def show_misses(areas: Areas, projected: Floats, observed: Floats) -> None:
    errors = percent_errors(projected, observed)
    order = worst_first(errors)
    show_table(
        Field(plain("Area"), [areas.labels[at] for at in order]),
        Field(plain("Observed"), observed[order], ",.0f"),
        Field(plain("Projected"), projected[order], ",.0f"),
        Field(plain("Error, %"), errors[order], "+.1f"),
        alt=plain("Each area's error, from the largest."),
    )


def show_error_map(entry: Entry) -> None:
    title = plain("Errors of {method}; above zero is an overestimate", method=entry.label)
    areas, unit = entry.result.trial.areas, plain("Error, %")
    show_map(
        areas,
        entry.result.errors,
        title=title,
        unit=unit,
        spec="+.1f",
        key="error_map",
        scale="diverging",
    )
