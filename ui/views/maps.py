"""A map of any value of the areas, and the upload of their outlines."""

from collections.abc import Sequence

import numpy as np
import streamlit as st
from numpy.typing import ArrayLike

from core.notes import StudyError
from core.spatial.classes import Scale
from core.spatial.geography import Geography, geography
from core.spatial.geojson import GEOJSON_MEGABYTES, with_outlines
from core.spatial.inputs import AREA_OUTLINES
from core.study.areas import Areas

from .. import session
from ..charts.chart import show_chart
from ..charts.maps import Layer, area_map, value_layers
from ..controls import widget_key
from ..display import show_problems
from ..language import _, number
from .data.checklist import show_lacking

_OUTCOME = "outlines_outcome"


def show_map(
    areas: Areas,
    values: ArrayLike,
    *,
    title: str,
    unit: str,
    spec: str,
    key: str,
    scale: Scale = "ranked",
) -> None:
    """One value for each area, NaN for none. `title` and `unit` are plain text; `spec` is a Python
    format such as `+.1%`.
    """
    numbers = np.asarray(values, dtype=np.float64)
    texts = [number(value, spec) for value in numbers.tolist()]
    layers = value_layers(numbers, spec, scale)
    show_layers(areas, layers, texts, title=title, unit=unit, key=key)
    show_outline_upload(key)


def show_layers(
    areas: Areas, layers: Sequence[Layer], texts: Sequence[str], *, title: str, unit: str, key: str
) -> None:
    """A map of classes of areas; `texts` follow the areas' names under the pointer."""
    places = geography(session.study(), areas)
    if not places.located.any():
        text = _(
            "A map needs each area's latitude and longitude in the table “Areas”, or a GeoJSON "
            "file of their outlines."
        )
        st.info(text, icon=":material/map:")
        show_lacking(AREA_OUTLINES.name)
        return
    hovers = [f"{name}: {text}" for name, text in zip(areas.labels, texts, strict=True)]
    view = session.current().view
    picked = areas.position.get(view.get("area", ""))

    def pick(at: object) -> None:
        if isinstance(at, int) and 0 <= at < len(areas):
            view["area"] = areas.codes[at]

    show_chart(area_map(title, unit, places.fitted(), layers, hovers, picked), key, pick)
    if picked is None:
        st.caption(_("Click an area to put it on show, on this page and the others."))
    else:
        st.caption(_("On show: **{area}**. Click another area to change it.", area=hovers[picked]))
    _show_gaps(areas, places)


def _show_gaps(areas: Areas, places: Geography) -> None:
    if absent := areas.labels_of(~places.located):
        st.caption(_("Not on the map, with no outline or coordinates: {areas}.", areas=absent))
    if remote := areas.labels_of(places.remote):
        st.caption(_("Far from the rest, and drawn as a point at the edge: {areas}.", areas=remote))
    as_points = np.flatnonzero(places.located & ~places.outlined)
    if places.outlines and len(as_points):
        names = [areas.labels[at] for at in as_points]
        st.caption(_("No outline matched these areas, drawn as points: {areas}.", areas=names))


def show_outline_upload(key: str) -> None:
    """Folded away. What is uploaded becomes a table of the study, and serves every map."""
    study = session.study()
    uploader = widget_key(f"outlines:{key}:{study.fingerprint(('table', AREA_OUTLINES.name))}")
    about, outcome = st.session_state.get(_OUTCOME, (None, ()))
    if about != study.digest:
        outcome = ()
    with st.expander(_("Map outlines"), icon=":material/map:", key=widget_key(f"fold:{key}")):
        st.file_uploader(
            _(
                "GeoJSON file with the areas' polygons, up to {size} MB",
                size=GEOJSON_MEGABYTES.most,
            ),
            type=["geojson", "json"],
            help=_(
                "Polygons in longitude and latitude, each with its area's code in any property. "
                "They are kept in the study and in its workbook."
            ),
            max_upload_size=GEOJSON_MEGABYTES.most,
            key=uploader,
            on_change=_take_upload,
            args=(uploader,),
        )
        if isinstance(outcome, StudyError):
            show_problems(outcome, _("The outlines were not changed"))
        else:
            for note in outcome:
                st.success(_(note.message), icon=":material/check:")
        if study.has(AREA_OUTLINES):
            st.button(
                _("Remove the outlines"),
                icon=":material/delete:",
                key=f"remove_outlines:{key}",
                on_click=lambda: session.change(session.study().with_frame(AREA_OUTLINES, None)),
            )


def _take_upload(uploader: str) -> None:
    if (file := st.session_state[uploader]) is None:
        st.session_state.pop(_OUTCOME, None)
        return
    try:
        changed, notes = with_outlines(session.study(), file.getvalue(), file.name)
    except StudyError as error:
        st.session_state[_OUTCOME] = session.study().digest, error
    else:
        session.change(changed)
        st.session_state[_OUTCOME] = changed.digest, notes
