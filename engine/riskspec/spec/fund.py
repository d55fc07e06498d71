"""The `fund` section."""

from pydantic import Field

from riskspec.spec.base import Model
from riskspec.spec.values import Currency, Date, Words


class Fund(Model):
    """The fund that the spec describes."""

    name: Words = Field(examples=["Example Super"])
    """The fund's name, as the documents print it."""
    currency: Currency
    """The currency in which figures are stated."""
    as_of: Date
    """The date of the figures. Later data is not used, and every document carries this date."""
