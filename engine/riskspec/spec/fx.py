"""The `fx` section."""

from riskspec.spec.base import Model


class ExchangeRate(Model):
    """Takes no keys yet."""
