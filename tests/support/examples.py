"""The example funds, computed once for the tests that need their variety and not their exact figures."""

from functools import cache

import riskspec

FEWER_PATHS = {"product_range": {"disclosures.protected.samples": "1000"}}


@cache
def example_result(spec):
    return riskspec.run(riskspec.load(spec, set=FEWER_PATHS.get(spec.parent.name)))
