"""The sections of the risk budget."""

from riskspec.spec.base import Model


class AssetClass(Model):
    """Takes no keys yet."""


class Manager(Model):
    """Takes no keys yet."""


class Option(Model):
    """Takes no keys yet."""


class RiskBudget(Model):
    """Takes no keys yet."""
