import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.age_sex.controlled_rounding import finished, round_columns, round_table
from core.age_sex.ipf import fit_table
from core.age_sex.working import ends, with_margins
from tests.reference import PRINTED


def belo_horizonte(sex):
    rows = pd.read_csv(PRINTED / "belo_horizonte_2010.csv").query("sex == @sex")
    return rows.pivot(index="area", columns="age", values="population").to_numpy(float)


def test_ipfn_vector(shared):
    rows = pd.read_csv(shared / "data" / "vectors" / "ipf_2d.csv")
    seed, across, down, expected = (
        rows.pivot(index="row", columns="column", values=name).to_numpy()
        for name in ("seed", "row_target", "column_target", "expected")
    )
    fit = fit_table(seed, across[:, 0], down[0], 1e-9)
    assert fit.converged
    np.testing.assert_allclose(fit.table, expected, atol=1e-3)


def test_first_iteration_of_the_belo_horizonte_paper_table_4():
    printed = np.array([[194_572, 189_237, 12_792], [15_704, 16_649, 1_581], [2_411, 2_494, 371]])
    seed = np.column_stack([printed, [2_056_425, 172_062, 29_630] - printed.sum(axis=1)]) * 1.0
    rows = np.array([2_395_773.0, 170_278, 28_203])
    first = fit_table(seed, rows, np.full(4, rows.sum() / 4), 0.05).after(1)
    table_4 = [[226_680, 220_465, 14_903], [15_541, 16_476, 1_565], [2_295, 2_374, 353]]
    assert first.table[:, :3].round().tolist() == table_4
    assert first.cycles.tolist() == [0, 1]
    assert not first.converged


@pytest.mark.parametrize("sex", ["male", "female"])
def test_belo_horizonte_2010_is_recovered_from_its_margins(sex):
    printed, random = belo_horizonte(sex), np.random.default_rng(1)
    distorted = printed * random.uniform(0.3, 3, (8, 1)) * random.uniform(0.3, 3, 17)
    rows, columns = printed.sum(axis=1), printed.sum(axis=0)
    fit = fit_table(distorted, rows, columns, 0.05)
    assert fit.converged
    np.testing.assert_allclose(fit.table, printed, atol=0.05)
    whole = round_table(finished(fit).table, rows.astype(int), columns.astype(int))
    assert (whole == printed).all()


def test_each_step_is_the_plain_scaling_and_its_gaps_are_true():
    random = np.random.default_rng(2)
    table, truth = random.uniform(1, 99, (2, 6, 4))
    rows, columns = truth.sum(axis=1), truth.sum(axis=0)
    fit = fit_table(table, rows, columns, 1e-4)
    for at in range(1, fit.iterations + 1):
        table = table * ((rows / table.sum(1))[:, None] if at % 2 else columns / table.sum(0))
        np.testing.assert_allclose(fit.after(at).table, table)
        assert fit.row_gaps[at] == pytest.approx(abs(table.sum(1) - rows).max(), abs=1e-9)
        assert fit.column_gaps[at] == pytest.approx(abs(table.sum(0) - columns).max(), abs=1e-9)
    assert not fit.after(fit.iterations - 1).converged


def test_an_impossible_table_is_proved_so_without_overflow():
    fit = fit_table(np.array([[1.0, 0], [1, 1]]), np.array([1e10, 1]), np.array([1, 1e10]), 0.05)
    assert not fit.converged
    assert np.isfinite(fit.table).all()
    assert (fit.bottleneck.rows.tolist(), fit.bottleneck.columns.tolist()) == ([0], [0])


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.integers(1, 6), st.integers(1, 6))
def test_convergence_and_impossibility_are_only_ever_claimed_when_true(seed, height, width):
    random = np.random.default_rng(seed)
    start, truth = random.poisson(1.0, (2, height, width)) * 10.0
    rows, columns = truth.sum(axis=1), truth.sum(axis=0)
    fit = fit_table(start, rows, columns, 0.01, most=300)
    gap = max(abs(fit.table.sum(1) - rows).max(), abs(fit.table.sum(0) - columns).max())
    assert fit.converged == (gap <= 0.01)
    subsets = (np.arange(2**height)[:, None] >> np.arange(height)) & 1
    impossible = (subsets @ rows > (subsets @ start > 0) @ columns).any()
    assert (fit.bottleneck is not None) == impossible


@settings(max_examples=200)
@given(
    st.integers(0, 10**6),
    st.integers(1, 40),
    st.integers(1, 12),
    st.sampled_from([0.05, 0.5, 3, 1e7]),
    st.sampled_from([0.05, 1000]),
)
def test_rounding_keeps_both_margins_and_moves_no_cell_a_person(seed, height, width, size, loose):
    random = np.random.default_rng(seed)
    truth = random.poisson(size * random.gamma(1, 1, (height, width)))
    rows, columns = truth.sum(axis=1), truth.sum(axis=0)
    start = random.uniform(0.1, 1, truth.shape) * ((truth > 0) | (random.random(truth.shape) < 0.7))
    fit = finished(fit_table(start, rows * 1.0, columns * 1.0, loose))
    if fit.converged:
        whole = round_table(fit.table, rows, columns)
        assert (whole.sum(axis=1) == rows).all()
        assert (whole.sum(axis=0) == columns).all()
        assert np.abs(whole - fit.table).max() < 1
        assert (whole[start == 0] == 0).all()
        assert (whole == round_table(fit.table, rows, columns)).all()


@settings(max_examples=300)
@given(st.integers(0, 10**6), st.integers(1, 30), st.integers(1, 20), st.floats(0.2, 1))
def test_rounding_by_columns_moves_no_cell_and_no_row_a_person(seed, height, width, filled):
    random = np.random.default_rng(seed)
    shares = random.integers(1, 4, (height, width)) * (random.random((height, width)) < filled)
    columns = random.integers(0, 2 * height, width) * shares.any(axis=0)
    table = shares / shares.sum(axis=0).clip(min=1) * columns
    whole = round_columns(table, columns)
    assert (whole.sum(axis=0) == columns).all()
    assert np.abs(whole - table).max() < 1
    assert np.abs((whole - table).sum(axis=1)).max() < 1


def test_rounding_goes_by_way_of_a_third_column():
    table = np.array([[0.5, 0.5, 0], [0.5, 0.5, 0], [0, 0.5, 0.5], [0, 0.5, 0.5]])
    whole = round_table(table, np.ones(4, dtype=int), np.array([1, 2, 1]))
    assert whole.sum(axis=0).tolist() == [1, 2, 1]
    assert not whole[table == 0].any()


def test_rounding_refuses_margins_that_the_table_does_not_have():
    with pytest.raises(ValueError, match="too far"):
        round_table(np.eye(2), np.array([1, 1]), np.array([2, 0]))


def test_layout_folds_the_middle_and_adds_the_margins():
    table = np.arange(12.0).reshape(4, 3)
    fit = fit_table(table, np.full(4, 15.0), np.full(3, 20.0), 0.05).after(0)
    laid = with_margins(fit, ends(4, 3), ends(3, 3))
    assert laid[:3].tolist() == [
        [0, 1, 2, 3, 15, -12],
        [9, 10, 11, 30, 15, 15],
        [9, 11, 13, 33, 30, 3],
    ]
    assert laid[3:, :3].tolist() == [[18, 22, 26], [20, 20, 20], [-2, 2, 6]]
