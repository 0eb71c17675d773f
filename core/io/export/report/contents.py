"""All that a report says, whether it is written as a page or as a workbook."""

from dataclasses import dataclass
from datetime import date

import numpy as np
from babel.dates import format_date

from ....age_sex.totals import project_areas
from ....arrays import Floats
from ....contents import citations
from ....messages import Message, msg
from ....place.choice import Place, parent_label
from ....place.profile import PlaceProfile, baseline_profile, place_profile
from ....place.wording import place_name
from ....study.model import Study
from ....study.settings import FICTIONAL
from ....version import VERSION
from ...importer.brazil import STATES
from .departures import assumptions_of, departs_here, parents_of
from .method import method_paragraphs, method_references
from .naming import with_parent_named

NOT_THE_BASELINE = msg("Not the baseline")


@dataclass(frozen=True, eq=False)
class Report:
    """There is a `baseline` only if the figures depart from it. `parent` is what the place's parent
    is called, and is blank if it has no name or the place has several.
    """

    study: Study
    profile: PlaceProfile
    baseline: PlaceProfile | None
    assumptions: tuple[Message, ...]
    parent: str
    language: str
    made: date

    @property
    def name(self) -> str:
        return place_name(self.profile.place).render(self.language)

    @property
    def stamp(self) -> Message:
        day = format_date(self.made, "long", "en_GB" if self.language == "en" else self.language)
        return msg("Made on {date} with Coorte {version}", date=day, version=VERSION)

    @property
    def about_assumptions(self) -> Message:
        if self.baseline:
            return msg("These figures rest on the assumptions below. The baseline is beside them.")
        return msg("These figures are the study's baseline, which includes the following.")

    @property
    def lines(self) -> dict[Message, Floats]:
        """The population in each year. A band is NaN where it has no width, as at the launch."""
        lines = {msg("Projection"): self.profile.population.astype(np.float64)}
        if forecast := self.profile.forecast:
            low, high = forecast.bands.lower_80, forecast.bands.upper_80
            lines[msg("80% band, from")] = np.where(low < high, low, np.nan)
            lines[msg("80% band, to")] = np.where(low < high, high, np.nan)
        if self.baseline:
            lines[msg("Baseline")] = self.baseline.population.astype(np.float64)
        return lines

    @property
    def members(self) -> list[str]:
        """The names of a group's areas."""
        place = self.profile.place
        return place.names(project_areas(self.study).areas) if len(place.codes) > 1 else []

    @property
    def method(self) -> list[tuple[str, str]]:
        """Headings and their paragraphs."""
        return [
            (self._named(title), " ".join(map(self._named, sentences)))
            for title, sentences in method_paragraphs(self.study, self.profile)
        ]

    @property
    def warnings(self) -> list[str]:
        return [self._named(note.message) for note in self.profile.notes]

    @property
    def sources(self) -> list[str]:
        """Of the data, and then of the methods."""
        data = citations(self.study) or (self._uncited(),)
        methods = method_references(self.study, self.profile)
        return [*map(self._named, (*data, *(msg("Method: {source}.", source=m) for m in methods)))]

    def _uncited(self) -> Message:
        if self.study.get(FICTIONAL):
            return msg("The data was invented, and has no source.")
        return msg(
            "The study does not record where its data came from. It has census counts of {years}.",
            years=project_areas(self.study).census_years.tolist(),
        )

    def _named(self, text: Message) -> str:
        return with_parent_named(text, self.parent, self.language)


def report_on(study: Study, place: Place, year: int, language: str) -> Report:
    profile, assumed = place_profile(study, place, year), assumptions_of(study, place)
    baseline = baseline_profile(study, place, year) if departs_here(study, place) else None
    first, *more = parents_of(study, place)
    label = parent_label(study, first)  # if unnamed, the study's title, which may be no place's
    is_name = first or label in {state.name for state in STATES}
    parent = label if is_name and not more else ""
    return Report(study, profile, baseline, assumed, parent, language, date.today())
