"""What the tests of the statutory indicators share."""

import numpy as np

import riskspec
from support import GROWTH, problems_of, write_spec


def spec_with(folder, indicators, prices=None, terms="", **options):
    body = f"{GROWTH}    horizons: [1 year]\n    indicators: {{{indicators}}}\n"
    return write_spec(
        folder, body + "".join(f"    {line}\n" for line in terms.splitlines()), prices, **options
    )


def rate(*arguments, **options):
    """The indicators of a product with these settings, and the messages of the findings by code."""
    result = riskspec.run(spec_with(*arguments, **options))
    return result.disclosures["growth"].indicators, {item.code: item.message for item in result.findings}


def refusal(*arguments, **options):
    return " ".join(f"{each.message} {each.remedy}" for each in problems_of(spec_with(*arguments, **options)))


def swings(volatility, count, periods_per_year):
    """Returns of one size and alternating sign. An even number of them has exactly this sample volatility."""
    size = volatility / np.sqrt(periods_per_year * count / (count - 1))
    return size * (-1.0) ** np.arange(count)
