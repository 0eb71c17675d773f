import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.rounding import largest, round_to_total

sizes = st.lists(st.just(0.0) | st.floats(1e-3, 1e9), min_size=1, max_size=30).filter(any)


@given(sizes, st.integers(0, 10**10))
def test_the_total_is_met_and_no_value_moves_a_whole_person(values, total):
    values = np.array(values)
    whole = round_to_total(values, total)
    assert whole.sum() == total
    assert np.abs(whole - values * total / values.sum()).max() < 1 + 1e-5
    assert not whole[values == 0].any()


@given(st.lists(st.sampled_from([0.0, 0.25, 0.5, 0.9]), min_size=1, max_size=40))
def test_the_largest_are_those_that_a_stable_sort_puts_first(values):
    ranks = np.argsort(np.argsort(np.negative(values), kind="stable"))
    counts = np.arange(len(values) + 1)
    chosen = largest(np.tile(values, (len(counts), 1)), counts)
    assert (chosen == (ranks < counts[:, None])).all()


def test_each_line_meets_its_own_total():
    whole = round_to_total(np.array([[1.0, 2.0], [1.0, 1.0]]), np.array([5, 4]), axis=0)
    assert whole.tolist() == [[3, 3], [2, 1]]


@pytest.mark.parametrize("values", [[0.0, 0.0], [np.nan, 1.0], [-1.0, 3.0]])
def test_values_that_cannot_meet_a_total_are_never_rounded(values):
    with pytest.raises(ValueError, match="can meet a total"):
        round_to_total(np.array(values), 2)
