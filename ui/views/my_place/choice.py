"""Choosing the place and the year, by list or on the map."""

from dataclasses import replace
from datetime import date

import numpy as np
import streamlit as st

from core.arrays import Ints
from core.place.choice import Place, every_place, usual_year
from core.small_areas.projection import AreaProjection, baseline_areas
from core.spatial.geography import geography
from core.state.what_ifs import without_what_ifs
from core.study.model import Study
from core.study.stage import stage
from core.uncertainty.bands import chosen_areas

from ... import session
from ...charts.canvas import draw
from ...charts.chart import packed
from ...charts.maps import UNCOLOURED, Layer, area_map
from ...charts.style import BLUE
from ...controls import show_value, widget_key
from ...language import _, language, plain
from ...pickers import pick, searchable
from ..place import grouping_labels, view_of


def pick_any_place(study: Study, projection: AreaProjection) -> Place:
    """An area is shared with the other pages; a group is this page's own."""
    places, view = every_place(study), session.current().view
    largest = projection.areas.codes[int(projection.population[:, 0].argmax())]
    chosen = next(key for key in (view.get("place"), view.get("area"), largest) if key in places)
    kinds = {"parent": plain("State")} | grouping_labels(projection.areas)
    options = {
        key: f"{place.name or kinds['parent']} · {kinds[place.grouping] if place.grouping else key}"
        if place.name != key
        else key
        for key, place in places.items()
    }
    key = widget_key("place")
    show_value(key, chosen, is_default=True)
    with searchable(key, options) as shown:
        st.selectbox(
            _("Municipality, region or state"),
            list(options),
            list(options).index(chosen),
            shown,
            key=key,
            help=_("Type part of a name, with or without accents, or a code."),
            on_change=lambda: _choose(places[st.session_state[key]]),
        )
    return places[chosen]


def pick_any_year(years: Ints) -> int:
    options = {str(year): str(year) for year in years}
    usual = str(usual_year(years, date.today().year))
    year = pick("year", _("Year"), options, help=_("The year on show."), default=usual)
    session.current().view["year"] = year  # or the other pages would open on their own default
    return int(year)


def show_place_map(study: Study, projection: AreaProjection, place: Place) -> None:
    """Nothing, if the areas have neither outlines nor coordinates."""
    areas = projection.areas

    def on_pick(at: object) -> None:
        if isinstance(at, int) and 0 <= at < len(areas):
            _choose(every_place(study)[areas.codes[at]])

    if data := _packed_map(without_what_ifs(study), place, language()):
        draw(data, "place_map", on_pick)


@stage
def _packed_map(study: Study, place: Place, _language: str) -> bytes:
    """No what-if changes it, so it is kept, for each language that its texts are in."""
    projection = baseline_areas(study)
    places, chosen = geography(study, projection.areas), chosen_areas(projection, place.codes)
    if not places.located.any():
        return b""
    layers = [
        Layer("", UNCOLOURED, np.flatnonzero(~chosen)),
        Layer(" ", BLUE, np.flatnonzero(chosen)),
    ]
    title, labels = plain("Click another area to see it"), projection.areas.labels
    chart = area_map(title, "", places.fitted(), layers, labels)
    alt = plain("A map of the areas, with the place on show marked.")
    return packed(replace(chart, alt=alt, layout=chart.layout | {"showlegend": False}, height=300))


def _choose(place: Place) -> None:
    """The other pages follow. With a group, those of one area go to its largest."""
    view, projection = session.current().view, baseline_areas(session.study())
    view.pop("place", None)
    if view.get("area") not in place.codes:
        sizes = np.where(chosen_areas(projection, place.codes), projection.population[:, 0], -1)
        view["area"] = projection.areas.codes[int(sizes.argmax())]
    view.update(view_of(session.study(), place))
    if not place.is_one_area:
        view["place"] = place.key
