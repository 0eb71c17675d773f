"""Which cells of the matrix matter most."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.growth_matrix.gathering import Observed
from core.growth_matrix.projection import matrix_projection
from core.growth_matrix.sensitivity import sensitivity_at_horizon, sensitivity_of_growth

from ... import session
from ...charts.chart import show_chart
from ...charts.growth_matrix import gains_and_losses
from ...display import Field, show_notes, show_table
from ...language import _, plain
from ...pickers import pick
from .places import pick_area_or_all

_BARS, _ROWS = 12, 200


def show_sensitivity(observed: Observed, bar: DeltaGenerator) -> None:
    study = session.study()
    projection = matrix_projection(study)
    with bar:
        options = {
            "horizon": plain("Population in {year}", year=projection.years[-1]),
            "growth": plain("Long-run growth (λ)"),
        }
        help = _("The result whose answer to each cell of the matrix is measured.")
        result = pick("matrix_result", _("Effect on"), options, help=help)
    if result == "growth":
        found = sensitivity_of_growth(study)
    else:
        with bar:
            found = sensitivity_at_horizon(study, pick_area_or_all(observed.areas))
    st.markdown(
        _(
            "The flows hold {share:.1%} of the elasticity of this result; the rest lies in the "
            "diagonal: births, deaths and departures.",
            share=found.flows_share,
        )
    )
    flows = found.strongest_flows(_BARS)
    pairs = zip(found.origin[flows].tolist(), found.destination[flows].tolist(), strict=True)
    names = [f"{plain(observed.name(a))} → {plain(observed.name(b))}" for a, b in pairs]
    chart = gains_and_losses(
        plain("The flows that matter most"),
        plain("Bars for the flows whose change would most alter the result."),
        names,
        found.net_elasticity[flows],
        plain("Effect (%) of 1% more moves"),
        ".2~r",
    )
    show_chart(chart, "matrix_elasticity")
    show_notes(projection.notes)
    cells = found.strongest_cells(_ROWS)
    show_table(
        Field(plain("Origin"), [observed.name(int(at)) for at in found.origin[cells]]),
        Field(plain("Destination"), [observed.name(int(at)) for at in found.destination[cells]]),
        Field(plain("Cell of the matrix"), found.cells[cells], ",.5f"),
        Field(
            plain("Sensitivity"),
            found.sensitivity[cells],
            ".5f" if result == "growth" else ",.0f",
            _("The change in the result for each unit added to the cell."),
        ),
        Field(
            plain("Elasticity"),
            found.elasticity[cells],
            ".5f",
            _("The percent change in the result if this cell alone were 1% larger."),
        ),
        Field(
            plain("Net elasticity"),
            found.net_elasticity[cells],
            ".6f",
            _("The same, with the added migrants taken from the origin."),
        ),
        alt=plain("The cells with the largest elasticities"),
    )
