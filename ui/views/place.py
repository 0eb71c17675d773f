"""Choosing one area, or a group of them."""

import numpy as np
import streamlit as st

from core.arrays import Ints
from core.place.choice import Place, parent_label
from core.place.wording import grouping_label
from core.small_areas.projection import AreaProjection, baseline_areas
from core.state.names import state_names
from core.study.areas import Areas
from core.study.model import Study

from .. import session
from ..language import _, plain
from ..pickers import pick, pick_area, pick_many

_GROUPING = "by:"


def grouping_labels(areas: Areas) -> dict[str, str]:
    """What areas can be grouped by."""
    labels = {column: plain(grouping_label(column)) for column in areas.groupings}
    if len(areas.parent_names) > 1:
        labels["parent"] = plain("Parent")
    return labels


def place_kinds(areas: Areas) -> dict[str, str]:
    kinds = {"area": plain("One area")}
    kinds |= {_GROUPING + column: label for column, label in grouping_labels(areas).items()}
    return kinds | {"own": plain("Areas of your choice"), "all": plain("All areas")}


def view_of(study: Study, place: Place) -> dict[str, str]:
    """The choices that make the other pages show a place."""
    if place.is_one_area:
        return {"area": place.codes[0], "forecast_kind": "area", "scenario_place": "area"}
    kind = _GROUPING + place.grouping
    whole = place.grouping == "parent" and len(state_names(study)) == 1
    if whole:
        return {"forecast_kind": "all", "scenario_place": "state"}
    areas = baseline_areas(study).areas
    first = areas.position[place.codes[0]]
    name = next(name for name, members in areas.groups(place.grouping).items() if first in members)
    return {"forecast_kind": kind, "scenario_place": kind, "forecast_group": name}


def pick_kind(areas: Areas) -> str:
    help = _("A group is added up in each draw, so its band is not the sum of its areas' bands.")
    return pick("forecast_kind", _("Area or group"), place_kinds(areas), help=help)


def pick_place(projection: AreaProjection, kind: str) -> Place | None:
    """None while a group of the user's own is empty."""
    areas, sizes = projection.areas, projection.population[:, 0]
    if kind == "all":
        name, *more = areas.parent_names
        if not more and (label := parent_label(session.study(), name)):
            return Place(label, areas.codes, "parent")
        return Place(plain("The sum of all areas"), areas.codes)
    if kind == "area":
        at = pick_area(areas, sizes)
        return Place(areas.labels[at], (areas.codes[at],))
    if kind == "own":
        return _own_group(areas, sizes)
    groups = areas.groups(kind.removeprefix(_GROUPING))
    names = {name: name or plain("Not in any group") for name in groups}
    name = pick("forecast_group", _("Group"), names, help=_("Type part of a name to search."))
    codes = tuple(areas.codes[at] for at in groups[name])
    return Place(names[name], codes, kind.removeprefix(_GROUPING))


def _own_group(areas: Areas, sizes: Ints) -> Place | None:
    options = areas.by_name
    codes = pick_many(
        "forecast_areas",
        _("Areas"),
        options,
        help=_("Type part of a name to search."),
        default=[areas.codes[at] for at in np.argsort(-sizes)[:2]],
    )
    if not codes:
        st.caption(_("Choose one area or more."))
        return None
    name = plain("Sum of {areas}", areas=[options[code] for code in codes])
    return Place(name, tuple(sorted(codes)))
