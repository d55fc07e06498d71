"""The past returns that a table draws from, and how they are drawn."""

import datetime as dt
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from riskspec.analyses.disclosure.results import Extreme, Sample
from riskspec.analyses.shared.product import covers, require_plausible_growth
from riskspec.data.calendar import DAYS_PER_YEAR, PERIODS_PER_YEAR
from riskspec.data.returns import Returns
from riskspec.errors import refuse
from riskspec.kernels.arrays import Floats
from riskspec.kernels.odds.anchoring import Anchor, Anchoring
from riskspec.kernels.odds.bootstrap import automatic_block_length, block_draws
from riskspec.kernels.odds.cash_rate import CashRate, looks_like_cash
from riskspec.kernels.odds.distribution import Draws
from riskspec.kernels.odds.resampling import Resampling, ReturnModel
from riskspec.kernels.odds.widening import Widening
from riskspec.kernels.returns.performance import annual_volatility, annualised_return, max_drawdown
from riskspec.kernels.returns.serial_correlation import MonthlyMoments
from riskspec.spec.sections.disclosure import Odds
from riskspec.spec.values import Period

_FEWEST_BLOCKS = 4
_MOST_SAMPLED_DRAWS = 5_000_000_000

Block = int | Literal["auto"]


@dataclass(frozen=True)
class CashRates:
    """What cash earns, as compound returns a year. Only a series gives more than today's rate."""

    today: float
    until: dt.date | None = None
    """The series' last date."""
    at_year_ends: dict[int, float] = field(default_factory=dict)
    sources: tuple[str, ...] = ()
    draft: bool = False


@dataclass(frozen=True)
class BootstrapSample:
    log_returns: Floats
    periods_per_year: int
    block: int
    odds: Odds = "historical"
    cash: bool | None = None
    """None leaves it to the returns."""
    ages: Floats | None = None
    """For daily or weekly returns, the years observed by each price: interest runs between prices too."""
    anchor: Anchor | None = None
    """None without a cash rate. The odds are then never `anchored`."""

    @classmethod
    def of(cls, single: Draws, *settings: Any) -> "BootstrapSample":
        """From one draw of the returns, whose statistics are not worked out again."""
        sample = cls(single.values, *settings)
        vars(sample)["_single"] = single
        return sample

    @property
    def all_odds(self) -> tuple[Odds, ...]:
        """Those that can be worked out, whichever is published."""
        return ("historical", "calibrated", "anchored") if self.anchor else ("historical", "calibrated")

    @cached_property
    def monthly(self) -> MonthlyMoments:
        return MonthlyMoments.of(self.log_returns, self.periods_per_year)

    @property
    def is_cash(self) -> bool:
        return looks_like_cash(self.monthly, self.periods_per_year) if self.cash is None else self.cash

    @cached_property
    def calibrated(self) -> Widening | CashRate:
        if self.is_cash:
            return CashRate.of(self.log_returns, self.periods_per_year, self.monthly, self.ages)
        return Widening(self.log_returns, self.block, self.monthly)

    @cached_property
    def anchored(self) -> Anchoring | None:
        """None for cash, which keeps its own model."""
        return self.anchored_to(self.anchor) if self.anchor and not self.is_cash else None

    def anchored_to(self, anchor: Anchor) -> Anchoring:
        return Anchoring(
            self.log_returns, self.block, self.monthly, periods_per_year=self.periods_per_year, anchor=anchor
        )

    def repeats_past(self, odds: Odds) -> bool:
        """Whether these odds are centred on the past average."""
        return odds == "historical" or (odds == "calibrated" and not self.is_cash)

    def model(self, odds: Odds | None = None) -> ReturnModel:
        """Under the odds that are published, unless others are named."""
        odds = odds or self.odds
        if odds == "historical":
            return Resampling(self.log_returns, self.block)
        return self.anchored if odds == "anchored" and self.anchored else self.calibrated

    @property
    def returns(self) -> Floats:
        return np.expm1(self.log_returns)

    @cached_property
    def _single(self) -> Draws:
        return Draws(self.log_returns, 1)

    def periods(self, years: float) -> int:
        count = max(1, round(self.periods_per_year * years))
        require_plausible_growth(count * max(abs(self._single.mean), self._single.log_mean_growth), years)
        return count

    def draws(self, years: float) -> list[Draws]:
        if self.block == 1:
            return [self._single.repeated(self.periods(years))]
        return block_draws(self.log_returns, self.periods(years), self.block)

    def periods_to_sample(self, years: float, samples: int) -> int:
        periods = self.periods(years)
        if samples * periods > _MOST_SAMPLED_DRAWS:
            raise refuse(
                f"{samples:,} samples of {periods:,} returns are more than {_MOST_SAMPLED_DRAWS:,} draws.",
                f"Set `samples` to {_MOST_SAMPLED_DRAWS // periods:,} or fewer.",
            )
        return periods


def describe_sample(returns: Returns, periods_per_year: int | None) -> Sample:
    """Describe the past returns

    Volatility is their sample standard deviation times the root of the periods in a year. Unless the spec
    says otherwise, a year has as many periods as the data shows.
    """
    if not covers(returns.years_observed(), 1):
        raise refuse(
            f"The history is under a year: {len(returns.frame):,} returns {returns.span}.",
            "A risk table needs at least a year. Use a longer history, or check `from`, `to` and `as_of`.",
        )
    values = returns.values[:, 0]
    periods = periods_per_year or returns.periods_per_year
    worst, best = (
        Extreme(date=returns.frame.index[index].date(), value=values[index])
        for index in (int(values.argmin()), int(values.argmax()))
    )
    return Sample(
        volatility=annual_volatility(values, periods),
        observations=len(values),
        periods_per_year=periods,
        first_date=returns.first_date,
        last_date=returns.last_date,
        frequency=returns.frequency,
        years=returns.years,
        compound_return=annualised_return(values, _compounding_years(returns)),
        deepest_fall=max_drawdown(values),
        worst=worst,
        best=best,
    )


def _compounding_years(returns: Returns) -> float:
    """Twelve months are a year, and so are 52 weeks, however many days they hold."""
    years = returns.years_observed()
    if returns.frequency == "daily":
        return years
    periods = PERIODS_PER_YEAR[returns.frequency]
    return round(years * (DAYS_PER_YEAR / 7 if returns.frequency == "weekly" else periods)) / periods


def choose_draws(
    returns: Returns, sample: Sample, block: Block, odds: Odds, cash: bool | None, anchor: Anchor | None
) -> BootstrapSample:
    """Decide how the returns are drawn

    A block may start at any return, and runs round from the last to the first. `auto` is the length of
    Politis and White, rounded. No block is longer than a quarter of the history. Unless the spec says
    otherwise, a listed product is cash if no month lost over 0.25% and its monthly noise is under 0.75% a
    year.
    """
    log_returns = np.log1p(returns.values[:, 0])
    longest = longest_block(len(log_returns))
    if block != "auto" and block > longest:
        raise refuse(
            f"Blocks of {block:,} are too long for {len(log_returns):,} returns: the table would hide risk.",
            f"Write `block: auto`, or a length of at most {longest:,}.",
        )
    length = block_length(log_returns, block)
    return BootstrapSample(
        log_returns, sample.periods_per_year, length, odds, cash, price_ages(returns), anchor
    )


def set_anchor(rates: CashRates, fund_fee: float, risk_premium: bool) -> Anchor:
    """Set what the middle outcome leans on

    That is today's cash rate, the fund's fee, and whether the product's volatility earns a reward.
    """
    return Anchor(rates.today, fund_fee, risk_premium)


def price_ages(returns: Returns) -> Floats | None:
    if returns.frequency not in ("daily", "weekly"):
        return None
    days = returns.days
    lengths = np.diff(days, prepend=np.datetime64(returns.base_date)).astype(float)
    for start, end in returns.unknown:
        lengths[days.searchsorted(np.datetime64(end))] -= (end - start).days
    return np.concatenate([[0.0], lengths.cumsum() / DAYS_PER_YEAR])


def taken_as_cash(bootstrap: BootstrapSample) -> bool:
    """Keep the whole history's verdict on whether the product is cash

    A few calm years do not make a bond fund cash.
    """
    return bootstrap.is_cash


def check_sampling(bootstrap: BootstrapSample, horizon: Period, samples: int) -> BootstrapSample:
    """Check that the longest horizon can be sampled

    Nothing is sampled until it is known that the whole table can be.
    """
    bootstrap.periods_to_sample(horizon.years, samples)
    return bootstrap


def block_length(log_returns: Floats, block: Block) -> int:
    if block != "auto":
        return block
    return max(1, min(round(automatic_block_length(log_returns)), longest_block(len(log_returns))))


def longest_block(returns: int) -> int:
    return max(1, returns // _FEWEST_BLOCKS)
