"""A disclosure's statutory indicators."""

from riskspec.spec.base import Model


class Indicators(Model):
    """Takes no keys yet."""
