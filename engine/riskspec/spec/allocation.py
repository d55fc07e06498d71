"""The `allocations` section."""

from riskspec.spec.base import Model


class Allocation(Model):
    """Takes no keys yet."""
