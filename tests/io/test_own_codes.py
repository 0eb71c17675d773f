"""A study's own codes stay whole, also when they begin with a municipality's."""

import pytest

from core import load_study


def study_with(folder, first, second, **more):
    files = more | {
        "areas": f"area,name\n{first},One\n{second},Two\n",
        "area_totals": (
            "area,year,population\n"
            f"{first},2010,100\n{second},2010,200\n{first},2022,110\n{second},2022,190\n"
        ),
        "flows": (
            "origin,destination,start_year,end_year,migrants\n"
            f"{first},{second},2017,2022,5\n{second},{first},2017,2022,7\n"
        ),
    }
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    tables = load_study(folder).tables()
    return [
        set(tables["areas"]["area"]),
        set(tables["area_totals"]["area"]),
        set(tables["flows"]["origin"]),
        set(tables["flows"]["destination"]),
    ]


@pytest.mark.parametrize(
    "codes",
    [
        ("2611606x0", "2611606x1"),
        ("2611606A", "2609600A"),
        ("2611606-A", "2611606-B"),
        ("2611606 Norte", "2611606 Sul"),
    ],
)
def test_parts_of_municipalities_keep_their_codes(tmp_path, codes):
    assert study_with(tmp_path, *codes) == [set(codes)] * 4


def test_a_name_after_a_code_is_taken_off_in_every_table(tmp_path):
    found = study_with(tmp_path, "2611606 Recife", "2609600 Olinda")
    assert found == [{"2611606", "2609600"}] * 4


def test_a_sheet_with_only_one_of_them_keeps_it_too(tmp_path):
    pins = "area,year,population\n2611606 Norte,2030,120\n"
    study_with(tmp_path, "2611606 Norte", "2611606 Sul", area_pins=pins)
    assert load_study(tmp_path).tables()["area_pins"]["area"].tolist() == ["2611606 Norte"]


def test_a_study_of_format_1_keeps_the_codes_that_it_had(tmp_path):
    codes, settings = ("2611606 Recife", "2609600 Olinda"), "key,value\nformat_version,1\n"
    assert study_with(tmp_path, *codes, settings=settings) == [set(codes)] * 4
