"""The results under `disclosures.<id>.indicators`."""

import datetime as dt
from typing import Literal

from pydantic import Field

from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.regimes import PriceFrequency


class ProxyUse(ResultModel):
    name: str | None
    until: dt.date
    """The date of the last return that is the proxy's."""
    annual_charge: float
    fills_gaps: bool
    """Whether it also stands in for returns missing from within the product's own history."""


class ObservedReturns(ResultModel):
    """The returns behind a figure."""

    frequency: PriceFrequency
    observations: int
    missing: int
    """Periods within these dates that have no return, and are left out."""
    base_date: dt.date
    """The date of the price before the first return."""
    last_date: dt.date
    periods_per_year: int
    proxy: ProxyUse | None


class RiskScale(ResultModel):
    """A regime's bands, and where the latest figure lies among them."""

    name: str
    source: str
    cuts: tuple[float, ...]
    """Where each class above the first begins."""
    labels: tuple[str, ...]
    band: int
    """The class of the latest figure, before any other rule."""
    nearest_cut: float
    distance: float
    """From the figure to the nearest cut, in the figure's units."""
    near: Verdict[bool]


class ClassReview(ResultModel):
    """How the published class stands."""

    published_class: int
    must_change: Verdict[bool]
    first_date: dt.date | None
    """The first point looked at. None in a regime that goes by the latest figure alone."""
    points: dict[str, int]
    """How many of the points lay in each class; for PRIIPs, in each market risk class."""


class RaisedClass(ResultModel):
    calculated_class: Verdict[int]
    reason: str


class Trend(ResultModel):
    """The figure as it would have been at past month-ends."""

    dates: tuple[dt.date, ...]
    values: tuple[float, ...]


class VolatilityRating(ResultModel):
    """The SRRI, or the Canadian risk level."""

    volatility: float
    risk_class: Verdict[int] = Field(alias="class")
    """The class to publish."""
    label: str | None
    scale: RiskScale
    review: ClassReview | None
    raised: RaisedClass | None
    returns: ObservedReturns
    trend: Trend


class Scenario(ResultModel):
    amount: float
    """What `investment` becomes. It is printed rounded to ten."""
    annual_return: float
    """Over the whole time to the exit; not annualised if that is under a year."""


class PastScenario(Scenario):
    start: dt.date
    end: dt.date
    months: int
    """Fewer than the time to the exit, where a recent short window is the worst."""


class StressScenario(Scenario):
    stressed_volatility: float
    """Per period."""
    window: int
    percentile: float
    tail: float
    periods: float
    formula_amount: float
    """Before it is held to the unfavourable scenario."""


class ExitScenarios(ResultModel):
    """The four scenarios, for one length of holding."""

    months: int
    length: str
    exit_charge: float
    """The fraction of the proceeds taken at this exit."""
    stress: StressScenario
    unfavourable: PastScenario
    moderate: PastScenario
    favourable: PastScenario


class Scenarios(ResultModel):
    investment: float
    entry_charge: float
    exit_charge: float
    """At the end of the holding period."""
    exits: dict[str, ExitScenarios]
    """By length of holding: `1y`, `5y`."""
    returns: ObservedReturns
    stress_years: int
    stress_returns: ObservedReturns


class FixedLoan(ResultModel):
    """The market risk of a geared product whose loan is left to run, as in the risk table."""

    vev: float | None
    """None where the VaR is the loss of everything."""
    market_risk_class: Verdict[int]


class MarketRisk(ResultModel):
    vev: float
    """The VaR-equivalent volatility that sets the class: the highest of those below that count."""
    own_vev: float
    reference_mix_vev: float | None
    risk_limit_vev: float | None
    vev_from: Literal["own", "reference_mix", "risk_limit"]
    policy_revised: dt.date | None
    """When a flexible fund's policy changed, if that is why its own VEV does not count."""
    deviation: float
    """Of the product's log returns, per period."""
    skew: float
    excess_kurtosis: float
    periods: float
    """The trading periods in the holding period."""
    var: float
    """At 97.5% over the holding period, as a log return."""
    returns: ObservedReturns
    trend: Trend


class PriipsRating(MarketRisk):
    holding_period: str
    holding_months: int
    """The recommended holding period, in months."""
    classes_added: int
    """What monthly prices add to the band."""
    market_risk_class: Verdict[int]
    credit_class: Verdict[int]
    sri: Verdict[int]
    """The class to publish."""
    label: str
    scale: RiskScale
    review: ClassReview | None
    raised: RaisedClass | None
    fixed_loan: FixedLoan | None
    scenarios: Scenarios | None


class SrmRating(ResultModel):
    negative_years: float
    """Expected in `years`."""
    years: int
    chance_of_negative_year: float
    risk_class: Verdict[int] = Field(alias="class")
    label: str
    expected_return: float
    """Before `investment_fee` and gearing."""
    volatility: float
    investment_fee: float
    charge_left_out: float
    """The part of the `annual_charge` that counts as an administration fee."""
    break_even_return: float
    """What the investments must earn to pay the fee and any interest."""
    forward_looking: bool
    """False for an estimate from past returns."""
    scale: RiskScale
    review: ClassReview | None


class IndicatorsResult(ResultModel):
    srri: VolatilityRating | None
    priips: PriipsRating | None
    srm: SrmRating | None
    canada: VolatilityRating | None
    sources: tuple[str, ...]
    """The data sources of any proxy or reference mix that was used."""
    data_notes: tuple[str, ...]
    """The changes to those data that savers are told of."""
