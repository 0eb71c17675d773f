"""One place in one year: the answer on one screen."""

import streamlit as st

from core.place.choice import Place
from core.place.profile import baseline_profile, place_profile
from core.small_areas.projection import baseline_areas
from core.state.difference import WHAT_IFS_NEED, takes_what_ifs
from core.study.areas import Areas
from core.study.model import Study
from ui import session
from ui.display import show_notes
from ui.guard import guarded
from ui.language import _
from ui.shell import run
from ui.views.my_place import answer, detail
from ui.views.my_place.choice import pick_any_place, pick_any_year, show_place_map
from ui.views.report import offer_report
from ui.views.scenarios.events import offer_event
from ui.views.what_if import offer_scenarios, show_departures, what_if_controls


def show() -> None:
    """The frame is sent before any calculation, since the browser goes over the whole page for
    each batch of elements. The charts follow, and are drawn while the rest is worked out.
    """
    study = session.study()
    projection = baseline_areas(study)
    top = st.container(horizontal=True, gap="medium", key="place_top")  # see assets/style.css
    main, side = top.container(gap="xsmall"), top.container(gap="xsmall")
    left, right = st.columns([3, 2], gap="medium")
    choices = main.container(
        horizontal=True, vertical_alignment="bottom", gap="xsmall", key="place_choices"
    )
    with choices:
        place, year = pick_any_place(study, projection), pick_any_year(projection.years)
    profile = None
    with main, guarded():
        figures, baseline = st.container(), baseline_profile(study, place, year)
        answer.show_main_charts(study, place, year, baseline)
        profile = place_profile(study, place, year)
        with figures:
            answer.show_answer(study, profile, baseline)
        show_notes(profile.notes)
    if profile:
        with left:
            detail.show_amounts(study, profile, baseline)
        with right:
            detail.show_fpm(profile)
            detail.show_members(projection.areas, place)
            show_place_map(study, projection, place)
        offer_report(study, place, year, choices)
    with side:
        _show_what_ifs(study, projection.areas, place, year)


def _show_what_ifs(study: Study, areas: Areas, place: Place, year: int) -> None:
    area = areas.position[place.codes[0]]
    name = areas.parent_names[areas.parent[area]]
    if takes_what_ifs(study):
        what_if_controls(study, name, by_level=True, year=year)
    else:
        st.caption(_(WHAT_IFS_NEED))
    offer_event(study, area if place.is_one_area else None)
    offer_scenarios(study)
    show_departures(study, name)


if __name__ == "__main__":
    run()
