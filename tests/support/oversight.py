"""What the tests of stress tests, past returns and changes share."""

import pandas as pd
import pytest

from support.risk_budget import Fund

HELD = pd.Series({"North": 0.35, "South": 0.21, "West": 0.14, "Bonds": 0.3})
SAA = pd.Series({"Shares": 0.7, "Bonds": 0.3})
"""The weights of the small fund's one option."""


@pytest.fixture
def fund(tmp_path):
    return Fund(tmp_path)


def monthly(returns, weights):
    return returns[weights.index] @ weights


def total(returns):
    return (1 + returns).prod() - 1


def message(result, code):
    (found,) = [finding.message for finding in result.findings if finding.code == code]
    return found
