import pytest

from budget_support import Fund


@pytest.fixture
def fund(tmp_path):
    return Fund(tmp_path)
