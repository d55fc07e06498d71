import pytest

from support.risk_budget import Fund


@pytest.fixture
def fund(tmp_path):
    return Fund(tmp_path)
