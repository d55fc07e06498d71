"""The law's bands and windows, as disclosures/indicators/regimes.yaml gives them."""

from functools import cache
from typing import Literal

import yaml

from riskspec.resources import bundled_text
from riskspec.spec.base import Model
from riskspec.spec.values import Rate

PriceFrequency = Literal["daily", "weekly", "twice-monthly", "monthly"]


class Regime(Model):
    name: str
    source: str
    cuts: tuple[float, ...]
    """Where each class above the first begins."""
    labels: tuple[str, ...] = ()

    @property
    def highest_class(self) -> int:
        return len(self.cuts) + 1


class ReviewRule(Model):
    """When a published class changes. Without such a rule it follows the latest figure."""

    months: int
    rule: Literal["every_point", "most_points"]


class HistoricalRegime(Regime):
    cuts: tuple[Rate, ...]
    months: int
    least_months: dict[PriceFrequency, int]
    """The frequencies allowed, in order of preference, each with the shortest history that will do."""
    most_missing: Rate
    """The share of that shortest history which may have no return."""
    review: ReviewRule | None = None


class StressRule(Model):
    window: dict[str, int]
    """The returns in each rolling volatility, by frequency."""
    percentile: Rate
    tail: Rate


class ScenarioRules(Model):
    investment: float
    similar_investments: dict[str, float]
    """By currency: a round sum of about that size."""
    least_months: int
    months_beyond_holding: int
    shortest_window_months: int
    first_exit_months: int
    halfway_exit_from_months: int
    stress_to_one_year: StressRule
    stress_beyond: StressRule


class PriipsRegime(HistoricalRegime):
    classes_added: dict[str, int]
    least_by_credit_class: tuple[int, ...]
    scenarios: ScenarioRules


class SrmRegime(Regime):
    years: int


class Regimes(Model):
    srri: HistoricalRegime
    priips: PriipsRegime
    srm: SrmRegime
    canada: HistoricalRegime


@cache
def regimes() -> Regimes:
    return Regimes.model_validate(yaml.load(bundled_text("indicators/regimes.yaml"), yaml.BaseLoader))
