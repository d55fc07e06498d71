import re

import pytest

from riskspec.analyses.results import Results
from riskspec.corrections import Correction, corrections, corrections_since, release_order
from riskspec.version import __version__


@pytest.mark.parametrize(
    ("pattern", "key", "covered"),
    [
        ("disclosures.*.indicators.priips.*", "disclosures.growth.indicators.priips.vev", True),
        ("disclosures.*.indicators.priips.*", "disclosures.growth.indicators.priips", True),
        ("disclosures.*.indicators.priips.*", "disclosures.growth.indicators.srri.class", False),
        ("disclosures.*.drawdown", "disclosures.growth.drawdown[0].fall", True),
        ("disclosures.*.drawdown[*].fall", "disclosures.growth.drawdown[12].fall", True),
        ("disclosures.*.drawdown", "disclosures.growth.drawdown_assumptions.volatility", False),
    ],
)
def test_a_correction_covers_its_keys_and_what_lies_under_them(pattern, key, covered):
    assert Correction("id", "2.0.0", "", (pattern,)).covers(key) == covered


def test_only_later_corrections_apply():
    assert corrections_since("1.0.0") == list(corrections()) and corrections_since(__version__) == []
    assert release_order("2.10.0") > release_order("2.9.1")


@pytest.mark.parametrize("correction", corrections(), ids=lambda correction: correction.id)
def test_each_correction_says_what_it_touches(correction):
    assert correction.what.endswith(".") and (correction.keys or correction.refused)
    # One that can move any figure must say when it applies, or it would excuse every difference.
    sections = {*Results.model_fields, *(["*"] if correction.only_if else [])}
    assert {re.split(r"[.[]", key)[0] for key in correction.keys} <= sections
    assert [each.id for each in corrections()].count(correction.id) == 1
