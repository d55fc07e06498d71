"""The `waivers` section."""

from riskspec.spec.base import Model


class Waiver(Model):
    """Takes no keys yet."""
