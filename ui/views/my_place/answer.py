"""The first screen: the answer, its figures, and the two main charts."""

from dataclasses import replace

import streamlit as st

from core.messages import msg
from core.place.cards import Card, cards
from core.place.choice import Place
from core.place.profile import PlaceProfile, place_population, place_pyramid
from core.place.wording import the_answer, where_it_starts
from core.study.model import Study

from ...block import Block, Destination
from ...charts.chart import show_chart
from ...charts.place import ages_chart, place_chart
from .explained import explaining
from .school_places import ask_coverage

_HEIGHT = 240


def show_answer(study: Study, profile: PlaceProfile, baseline: PlaceProfile | None) -> None:
    write, links = Block("answer"), explaining(study, profile)
    first, *rest = the_answer(profile, baseline)
    each = (_card(write, card, links.get(card.key)) for card in cards(profile, baseline))
    write.show(
        write.box("p", write.tag("b", first), " ", write.tag("span", *rest)),
        write.tag("p", *where_it_starts(study, profile), kind="about"),
        write.box("div", *each, kind="cards"),
    )


def _card(write: Block, card: Card, link: Destination | None) -> str:
    label = write.link_to(card.key, link, card.label) if link else write.tag("span", card.label)
    departure = write.tag("small", card.departure, kind="departure") if card.departure else ""
    details = [write.tag("small", detail) for detail in card.details]
    if card.key == "creche":
        details.append(write.opener("coverage", ask_coverage, msg("Work out places")))
    return write.box("div", label, write.tag("b", card.value), departure, *details)


def show_main_charts(study: Study, place: Place, year: int, baseline: PlaceProfile | None) -> None:
    """The pyramid is sent first, and is drawn while the other years are worked out."""
    line = st.container(key="place_charts")  # see assets/style.css
    if found := place_pyramid(study, place, year):
        line, ages = line.columns(2)
        with ages:
            show_chart(replace(ages_chart(found, baseline), height=_HEIGHT), "place_pyramid")
    chart = place_chart(place_population(study, place, year), baseline)
    with line:
        show_chart(replace(chart, height=_HEIGHT), "place")
