"""The places of a study, and finding one by its code or its name."""

from dataclasses import dataclass
from difflib import get_close_matches

from ..arrays import Ints
from ..history.plausibility import is_brazilian
from ..history.record import record
from ..io.importer.brazil import STATES
from ..messages import msg
from ..notes import refusal
from ..study.areas import Areas
from ..study.model import Study
from ..study.parsing import fold
from ..study.settings import TITLE
from ..study.stage import stage
from ..study.timeline import launch_year


@dataclass(frozen=True)
class Place:
    """Some areas under a name. `grouping` is their column in `areas`, or `parent`; it is blank for
    one area, or for a choice of the user's own.
    """

    name: str
    codes: tuple[str, ...]
    grouping: str = ""

    @property
    def key(self) -> str:
        """An area's code, or a group's column and name."""
        return f"{self.grouping}:{self.name}" if self.grouping else self.codes[0]

    @property
    def is_one_area(self) -> bool:
        return not self.grouping and len(self.codes) == 1

    def names(self, areas: Areas) -> list[str]:
        """Of its areas, in alphabetical order."""
        codes = set(self.codes)
        return [name for code, name in areas.by_name.items() if code in codes]


def parent_label(study: Study, name: str) -> str:
    """What a parent is called: a Brazilian state in full, and an unnamed one as the study is."""
    states = {state.abbreviation: state.name for state in STATES}
    brazilian = is_brazilian(record(study, launch_year(study)).areas)
    return (states.get(name, name) if brazilian else name) or study.get(TITLE)


@stage
def every_place(study: Study) -> dict[str, Place]:
    """By key: the areas in alphabetical order, the parents, and then the other groups."""
    areas = record(study, launch_year(study)).areas
    places = [Place(label, (code,)) for code, label in areas.by_name.items()]
    for column in ("parent", *areas.groupings):
        for name, members in areas.groups(column).items():
            codes = tuple(areas.codes[at] for at in members)
            if column == "parent":
                places.append(Place(parent_label(study, name), codes, column))
            elif name:
                places.append(Place(name, codes, column))
    return {place.key: place for place in places}


def find_place(study: Study, text: str) -> Place:
    """By key, by code with or without IBGE's check digit, or by name whatever its accents.

    An area comes before a group that is called after it.
    """
    places, areas = every_place(study), record(study, launch_year(study)).areas
    if text in places:
        return places[text]
    wanted, short = fold(text), is_brazilian(areas)
    names = dict(zip(areas.codes, areas.names, strict=True))

    def spellings(place: Place) -> set[str]:
        code = place.codes[0]
        own = (names[code], code[:6] if short else code) if place.is_one_area else ()
        parent = [areas.parent_names[areas.parent[areas.position[code]]]] * (
            place.grouping == "parent"
        )
        return set(map(fold, (place.name, place.key, *own, *parent)))

    found = [place for place in places.values() if wanted in spellings(place)]
    found = [place for place in found if place.is_one_area] or found
    if len(found) == 1:
        return found[0]
    if found:
        what = msg("Several places are called “{name}”.", name=text)
        raise refusal("area", what, msg("Use one of: {choices}.", choices=[p.key for p in found]))
    by_name = {fold(place.name): place for place in reversed(places.values())}
    close = [by_name[name] for name in get_close_matches(wanted, by_name)]
    remedy = msg("Use the code or the name of an area, a group or the state.")
    if close:
        remedy = msg("Did you mean {names}?", names=[f"{p.name} ({p.key})" for p in close])
    raise refusal("area", msg("The study has no place called “{name}”.", name=text[:80]), remedy)


def usual_year(years: Ints, this_year: int) -> int:
    """The year to show first: the next that ends in 0 or 5, or else the horizon."""
    ahead = years[(years > max(this_year, years[0])) & (years % 5 == 0)]
    return int(ahead[0] if len(ahead) else years[-1])
