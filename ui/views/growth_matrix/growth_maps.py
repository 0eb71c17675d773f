"""Maps of growth and its parts, and where neighbours are alike."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.growth_matrix.components import GROWTH_MEASURES, growth_pattern, measured
from core.growth_matrix.gathering import Observed, Period, earlier_period
from core.spatial.geography import geography
from core.spatial.inputs import NEIGHBOUR_KM
from core.spatial.moran import PERMUTATIONS, SIGNIFICANCE
from core.study.areas import Areas
from core.study.timeline import launch_year

from ... import session
from ...charts.chart import show_chart
from ...charts.clusters import cluster_layers, moran_scatter
from ...controls import setting_control
from ...display import Figure, show_figures, show_notes
from ...guard import guarded
from ...language import _, number, plain
from ...pickers import pick
from ..maps import show_layers, show_map


def show_growth_maps(observed: Observed, bar: DeltaGenerator) -> None:
    study = session.study()
    earlier = earlier_period(study, launch_year(study))
    with bar:
        key = pick(
            "matrix_measure",
            _("Map of"),
            {key: plain(measure.label) for key, measure in GROWTH_MEASURES.items()},
            help=_(
                "Natural increase is growth less net migration, so it takes in any moves that the "
                "flows miss."
            ),
        )
        change = earlier is not None and _pick_change(observed.period, earlier)
    measure, (start, end) = GROWTH_MEASURES[key], observed.period
    signed = change or measure.signed
    show_map(
        observed.areas,
        measured(study, key, change),
        title=plain("{measure}, {start}–{end}", measure=measure.label, start=start, end=end),
        unit=plain("Change between the periods, in percentage points")
        if change
        else plain(measure.unit),
        spec="+.1%" if signed else ".1%",
        key="matrix_map",
        scale="diverging" if signed else "ranked",
    )
    show_notes(observed.notes)
    if geography(study, observed.areas).located.any():
        st.subheader(_("Are neighbours alike?"), anchor=False)
        with st.container(width=360):
            setting_control(NEIGHBOUR_KM)
        with guarded():
            _show_pattern(observed.areas, key, change)


def _pick_change(latest: Period, earlier: Period) -> bool:
    options = {
        "latest": f"{latest[0]}–{latest[1]}",
        "change": plain("Change since {start}–{end}", start=earlier[0], end=earlier[1]),
    }
    help = _("The latest period, or its value less the earlier period's.")
    return pick("matrix_period", _("Period"), options, help=help) == "change"


def _show_pattern(areas: Areas, measure: str, change: bool) -> None:
    pattern = growth_pattern(session.study(), measure, change)
    overall = pattern.overall
    if overall.p_value > SIGNIFICANCE:
        verdict = _("No clear pattern")
    elif overall.statistic > overall.expected:
        verdict = _("Neighbours are alike")
    else:
        verdict = _("Neighbours differ")
    show_figures(
        Figure(
            _("Moran's I"),
            number(overall.statistic, ".3f"),
            verdict,
            _("Above zero, neighbours are alike; below it, they differ."),
        ),
        Figure(
            _("p-value"),
            number(overall.p_value, ".3f"),
            help=_(
                "Two-sided, from {count} shuffles of the areas. Assuming normal values instead, "
                "z = {z:.2f} and p = {p:.4f}.",
                count=PERMUTATIONS,
                z=overall.z_score,
                p=overall.p_normal,
            ),
        ),
        Figure(
            _("Neighbours per area"),
            number(pattern.mean_neighbours, ",.1f"),
            _("within {km:,.1f} km", km=pattern.km),
        ),
    )
    layers = cluster_layers(pattern, len(areas))
    cluster_of = {at: layer.name for layer in layers for at in layer.members.tolist()}
    left, right = st.columns(2)
    with left:
        texts = [cluster_of[at] for at in range(len(areas))]
        title = plain("Local clusters (LISA)")
        show_layers(areas, layers, texts, title=title, unit="", key="matrix_clusters")
    with right:
        show_chart(moran_scatter(pattern, areas.labels), "matrix_moran")
    st.caption(
        _(
            "Each area is tested on its own at the {level:.0%} level, so about one in twenty is "
            "coloured by chance alone.",
            level=SIGNIFICANCE,
        )
    )
