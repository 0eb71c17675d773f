"""The bands of a place's age ranges, services and urban share, in one year."""

from contextlib import suppress

import numpy as np
import streamlit as st

from core.age_sex.projection import each_parent
from core.notes import MissingInputError
from core.place.choice import Place
from core.place.profile import AGE_GROUPS
from core.services.inputs import age_band, computable, services
from core.study.model import Study
from core.uncertainty.age_bands import USUAL_RANGES, service_bands
from core.uncertainty.area_draws import central_projection
from core.uncertainty.part_results import ABOUT_PARTS
from core.uncertainty.urban_bands import urban_bands

from ... import session
from ...display import Field, show_table
from ...guard import guarded
from ...language import _, plain
from .parts import band_fields


def show_parts(place: Place, at: int) -> None:
    """`at` is the position of the year on show."""
    study = session.study()
    year = int(central_projection(study).years[at])
    with guarded():
        _show_ages(study, place, year)
    with guarded(), suppress(MissingInputError):
        found = urban_bands(study, place.codes)
        show_table(
            Field(f"{place.name}, {year}", [plain("Urban share")]),
            Field(plain("Projection"), found.projected[[at]], ".1%"),
            *band_fields(found.bands.at(np.array([at])), ".1%"),
            alt=plain("The bands of the urban share."),
        )
    st.caption(_(ABOUT_PARTS))


def _show_ages(study: Study, place: Place, year: int) -> None:
    open_age = min(int(part.ages[-1]) for part in each_parent(study, year))
    own = services(study)
    ranges = (age_band(*ends) for ends in (*USUAL_RANGES, AGE_GROUPS["school"][1:]))
    named = {service.everyone_aged for service in own}
    others = (one for one in ranges if one.everyone_aged not in named)
    wanted = computable((*others, *own), open_age, [])
    found = service_bands(study, place.codes, wanted, year)
    show_table(
        Field(f"{place.name}, {year}", [plain(one.label) for one in wanted]),
        Field(plain("Projection"), found.projected[0], ",.0f"),
        *band_fields(found.bands.at(0)),
        alt=plain("The bands of age ranges and services."),
    )
