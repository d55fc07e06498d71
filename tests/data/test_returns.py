import datetime as dt

import numpy as np
import pandas as pd
import pytest

from riskspec import InputError
from riskspec.data.calendar import frequency_of, months_after
from riskspec.data.history import History
from riskspec.data.returns import common_returns, period_returns
from riskspec.spec.window import Window
from support import random_prices

ALL = Window(None, dt.date(2030, 1, 1))


def history(levels, breaks=()):
    return History(f"px/{levels.name}", levels, frequency_of(levels.index), ("px",), breaks)


def test_a_holiday_in_one_market_loses_no_return():
    prices = random_prices()
    histories = [history(prices["A"]), history(prices["B"].drop(prices.index[5::17]))]
    for returns in (common_returns(histories, ALL), period_returns(histories, ALL, "daily")):
        expected = prices.loc[str(returns.last_date)] / prices.iloc[0]
        assert (1 + returns.values).prod(axis=0) == pytest.approx(expected.to_numpy())


@pytest.mark.parametrize(("frequency", "rule"), [("weekly", "W-FRI"), ("monthly", "ME")])
def test_periods_agree_with_pandas(frequency, rule):
    prices = random_prices()["A"]
    expected = prices.resample(rule).last().pct_change().dropna()
    returns = period_returns([history(prices)], ALL, frequency)
    assert returns.dates == tuple(expected.index.date)
    assert returns.values[:, 0] == pytest.approx(expected.to_numpy())


@pytest.mark.parametrize(
    ("data_ends", "to", "last_month"),
    [
        ("2023-12-05", "2023-12-31", "2023-11-30"),
        ("2023-12-29", "2023-12-15", "2023-11-30"),
        ("2023-09-29", "2023-09-29", "2023-09-30"),
        ("2024-03-28", "2024-03-31", "2024-03-31"),  # Good Friday
        ("2023-11-29", "2023-11-30", "2023-10-31"),
    ],
)
def test_an_unfinished_last_period_is_left_out(data_ends, to, last_month):
    prices = history(random_prices(end=data_ends)["A"])
    assert (
        str(period_returns([prices], Window(None, dt.date.fromisoformat(to)), "monthly").last_date)
        == last_month
    )


def test_monthly_and_daily_series_join_on_the_month():
    daily = random_prices()["A"]
    returns = common_returns([history(daily), history(daily.resample("BME").last())], ALL)
    assert (returns.frequency, len(returns.frame)) == ("monthly", 120)
    assert returns.values[:, 0] == pytest.approx(returns.values[:, 1])


def test_a_late_starter_keeps_its_gaps_and_cuts_no_one_else():
    prices = random_prices()
    returns = period_returns([history(prices["A"]), history(prices["B"]["2018-12-31":])], ALL, "monthly")
    assert list(np.isnan(returns.values).sum(axis=0)) == [0, 60]


def test_no_return_is_taken_across_an_unknown_one():
    levels = random_prices(frequency="ME")["A"]
    returns = common_returns([history(levels, breaks=(pd.Timestamp("2020-03-31"),))], ALL)
    assert len(returns.frame) == len(levels) - 2
    assert dt.date(2020, 3, 31) not in returns.dates


def test_monthly_data_has_no_weekly_returns():
    with pytest.raises(InputError, match="is monthly"):
        period_returns([history(random_prices(frequency="ME")["A"])], ALL, "weekly")


def test_a_months_last_day_stays_a_last_day():
    assert months_after(dt.date(2023, 6, 30), 9) == dt.date(2024, 3, 31)
    assert months_after(dt.date(2023, 11, 15), -9) == dt.date(2023, 2, 15)


@pytest.mark.parametrize(("frequency", "rule"), [("weekly", "W-FRI"), ("monthly", "ME"), ("quarterly", "QE")])
def test_series_of_unequal_spans_are_joined_as_pandas_joins_them(frequency, rule):
    prices = random_prices()
    ends = prices.index[prices.index.is_quarter_end]
    parts = [prices["A"].drop(prices.index[100:250]), prices["B"].loc[ends[1] :]]
    window = Window(None, dt.date(2023, 6, 30))
    expected = pd.concat([each.resample(rule).last() for each in parts], axis=1, sort=True)
    expected = (expected / expected.shift() - 1).loc[:"2023-06-30"].iloc[1:]
    returns = period_returns([history(each) for each in parts], window, frequency)
    assert returns.dates == tuple(expected.index.date)
    assert returns.values == pytest.approx(expected.to_numpy(), nan_ok=True)
