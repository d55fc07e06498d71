"""An allocation's risk, split among assets and groups. Losses are positive."""

import datetime as dt

from riskspec.result_model import ResultModel


class AssetContribution(ResultModel):
    """One asset's part in a measure of risk."""

    marginal: float
    """The derivative of the measure by its weight (MCTR)."""
    absolute: float
    """Weight times marginal (ACTR). These add up to the measure."""
    share: float | None
    """Absolute over the measure (PCTR); None where the measure is about zero."""


class GroupContribution(ResultModel):
    """A group's part in a measure of risk, which is a fraction for one year."""

    weight: float
    """The group's fraction of the portfolio."""
    marginal: float | None
    """Absolute over weight; None where the group has no weight."""
    absolute: float
    """The sum of its assets' absolute contributions."""
    share: float | None
    """Absolute over the measure; None where the measure is about zero."""


class RiskSplit(ResultModel):
    """A measure of risk, and its parts."""

    total: float
    """For one year, as a fraction of the portfolio."""
    contributions: dict[str, AssetContribution]
    """By asset."""
    groups: dict[str, dict[str, GroupContribution]]
    """By `currency` and by each tag, then by group."""


class TailRisk(ResultModel):
    """One model's view of a bad year."""

    var: RiskSplit
    """The value at risk: the loss in a year that is not exceeded at the confidence."""
    expected_shortfall: RiskSplit
    """The mean loss in a year beyond the value at risk."""


class TailSample(ResultModel):
    """The periods of the historical and Cornish-Fisher models: those where every holding has a return."""

    observations: int
    """The number of periods."""
    first_date: dt.date
    """Of the first return."""
    last_date: dt.date
    """Of the last return."""
    beyond: float
    """How many of them lie beyond the confidence level."""
    skew: float
    """Of a year's return."""
    excess_kurtosis: float
    """Of a year's return; 0 if it is normal."""
