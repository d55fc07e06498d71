"""The `mandates` section."""

from riskspec.spec.base import Model


class Mandate(Model):
    """Takes no keys yet."""
