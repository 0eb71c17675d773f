"""Coverage in percent, as rows of the services' table."""

import pandas as pd
import pytest

from core import load_example
from core.build import edit_tables
from core.services.inputs import SCHOOL_BANDS, SERVICE_RATES, services
from core.services.school_places import rows_with_coverage, shares_served

CRECHE, PRESCHOOL, PRIMARY, SECONDARY = SCHOOL_BANDS


def covered(study, shares, language="en"):
    return edit_tables(study, {SERVICE_RATES: rows_with_coverage(study, shares, language)})


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_a_share_is_set_and_changed_in_either_language(language):
    study = covered(edit_tables(load_example(), {SERVICE_RATES: None}), {CRECHE: 0.5}, language)
    assert shares_served(study) == {CRECHE: 0.5, PRESCHOOL: 1, PRIMARY: 1, SECONDARY: 1}
    study = covered(study, {CRECHE: 0.4, SECONDARY: 0.85})
    assert shares_served(study) == {CRECHE: 0.4, PRESCHOOL: 1, PRIMARY: 1, SECONDARY: 0.85}
    assert len(services(study)) == 5


def test_a_users_own_rows_are_kept():
    rows = pd.DataFrame(
        [
            {"service": "Nursery", "age_from": 0, "age_to": 3, "rate": 0.3, "year": 2025},
            {"service": "Nursery", "age_from": 0, "age_to": 3, "rate": 0.5, "year": 2035},
            {"service": "Girls", "age_from": 6, "age_to": 14, "rate": 0.9, "sex": "F"},
            {"service": "Infants", "age_from": 4, "age_to": 5, "rate": 0.8},
            {"service": "Pensions", "age_from": 65, "rate": 0.7},
        ]
    )
    study = edit_tables(load_example(), {SERVICE_RATES: rows})
    assert shares_served(study) == {PRESCHOOL: 0.8, SECONDARY: 1}
    study = covered(study, {PRESCHOOL: 0.95, SECONDARY: 0.6})
    assert {one.name: one.bands[0].rate.values.tolist() for one in services(study)} == {
        "Nursery": [0.3, 0.5],
        "Girls": [0.9],
        "Infants": [0.95],
        "Pensions": [0.7],
        "Secondary school age (15–17)": [0.6],
    }
