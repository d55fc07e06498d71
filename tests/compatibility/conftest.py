import pytest

from riskspec.audit.verify.archives import Archives


@pytest.fixture(scope="package")
def archives():
    """An archived build takes seconds to start, so these tests share them."""
    with Archives() as running:
        yield running
