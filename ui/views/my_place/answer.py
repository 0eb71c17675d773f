"""The first screen: the answer, its figures, and the two main charts."""

from dataclasses import replace

from core.messages import msg
from core.place.cards import Card, cards
from core.place.profile import PlaceProfile
from core.place.wording import the_answer, where_it_starts
from core.study.model import Study

from ...block import Block, Destination
from ...charts.canvas import draw
from ...charts.chart import packed
from ...charts.place import place_chart, place_pyramid
from ..state.services import ask_rates
from .explained import explaining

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
    details = (write.tag("small", detail) for detail in card.details)
    rates = write.opener("rates", ask_rates, msg("Work out places")) if card.key == "creche" else ""
    return write.box("div", label, write.tag("b", card.value), departure, *details, rates)


def show_main_charts(profile: PlaceProfile, baseline: PlaceProfile | None) -> None:
    """Both are packed before either is sent, so that they reach the browser together."""
    makers = {"place": place_chart} | ({"place_pyramid": place_pyramid} if profile.pyramid else {})
    charts = [packed(replace(make(profile, baseline), height=_HEIGHT)) for make in makers.values()]
    for key, chart in zip(makers, charts, strict=True):
        draw(chart, key)
