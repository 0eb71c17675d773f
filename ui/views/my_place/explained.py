"""Where each of a place's figures is explained, for that same place and year."""

from core.place.profile import PlaceProfile
from core.study.model import Study

from ...block import Destination
from ..place import view_of


def explaining(study: Study, profile: PlaceProfile) -> dict[str, Destination]:
    """By a card's key, and `band` and `scenarios`. A page that cannot show the place
    is left out.
    """
    place, year = profile.place, {"year": str(profile.year)}
    shown = year | view_of(study, place)
    forecast = shown | {"forecast_view": "areas", "forecast_tab": "overview"}
    found = {
        "band": Destination("forecast", forecast),
        "scenarios": Destination("scenarios", shown),
    }
    if not place.is_one_area:
        ages = Destination("forecast", forecast | {"forecast_tab": "ages"})
        return found | {"total": found["band"], **dict.fromkeys(("old", "creche", "school"), ages)}
    services = Destination("state", shown | {"state_tab": "services", "state_services": "area"})
    return found | {
        "total": Destination("areas", shown | {"areas_tab": "area"}),
        "old": Destination("age_sex", shown | {"age_tab": "overview"}),
        "creche": services,
        "school": services,
        "fpm": Destination("forecast", forecast | {"forecast_tab": "brackets"}),
        "births": Destination("areas", shown | {"areas_tab": "components"}),
        "households": Destination("age_sex", shown | {"age_tab": "households"}),
        "urban": Destination("urban_rural", shown | {"urban_tab": "overview"}),
    }
