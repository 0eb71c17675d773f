import numpy as np
import pytest

from core import change_settings, load_example
from core.notes import MissingInputError
from core.study.model import Study
from core.study.settings import DRAWS, SEED
from core.study.stage import ResultCache, stage
from core.study.tables import AREA_TOTALS


def test_a_stage_runs_again_only_when_what_it_read_changes():
    calls = []

    @stage
    def inner(study):
        calls.append("inner")
        return study.get(SEED)

    @stage
    def outer(study):
        calls.append("outer")
        return inner(study) + study.get(DRAWS)

    study = Study()
    assert inner(study) == 1
    assert outer(study) == 1001
    assert outer(change_settings(study, title="other")) == 1001
    assert outer(change_settings(study, draws=50)) == 51
    assert outer(change_settings(study, seed=7)) == 1007
    assert calls == ["inner", "outer", "outer", "outer", "inner"]


def test_a_caller_that_survives_a_missing_table_notices_when_it_arrives():
    rows = stage(lambda study: len(study.table(AREA_TOTALS)))

    @stage
    def rows_or_none(study):
        try:
            return rows(study)
        except MissingInputError:
            return None

    assert rows_or_none(Study()) is None
    assert rows_or_none(load_example("angicos")) == 24


def test_one_cell_of_a_long_table_is_enough_to_change_the_result():
    total = stage(lambda study: study.table(AREA_TOTALS)["population"].sum())
    frame = load_example("angicos").table(AREA_TOTALS).sample(120_000, replace=True, random_state=1)
    frame = frame.reset_index(drop=True)
    before = total(Study().with_frame(AREA_TOTALS, frame.copy()))
    frame.loc[77_777, "population"] += 1
    assert total(Study().with_frame(AREA_TOTALS, frame)) == before + 1


def test_a_shared_result_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        stage(lambda study: (np.zeros(3),))(Study())[0][0] = 1


def test_the_cache_drops_the_least_recently_used_to_stay_within_its_size():
    cache, study = ResultCache(most_bytes=2_500, most_entries=10), Study()
    for name in "abc":
        cache.keep(len, name, study, frozenset(), np.zeros(125))
        cache.find(len, "a", study)
    assert [cache.find(len, name, study) is not None for name in "abc"] == [True, False, True]
    assert cache.bytes == 2_000


def test_an_array_that_results_share_counts_once_and_until_the_last_of_them_goes():
    cache, study, shared = ResultCache(10_000, 2), Study(), np.zeros(1000)
    for name, result in (("a", shared), ("b", shared[:10]), ("c", np.zeros(1))):
        cache.keep(len, name, study, frozenset(), result)
    assert cache.bytes == 8008
    cache.keep(len, "d", study, frozenset(), np.zeros(1))
    assert cache.bytes == 16
