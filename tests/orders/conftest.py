import pytest

from tests.orders.steps import certified, ordered
from tests.selection.conftest import administrator, client_of, engineer, files, inspector, seller  # noqa: F401
from tests.selection.steps import approved, submitted


@pytest.fixture
def approved_request(engineer, seller, files):  # noqa: F811
    """131.45.2000: a triple-row roller ring with an external gear."""
    return approved(submitted(), engineer)


@pytest.fixture
def order(approved_request, seller, inspector):  # noqa: F811
    return ordered(approved_request, seller)


@pytest.fixture
def ring(order, inspector):  # noqa: F811
    """The order's first ring, certified, and made three years ago."""
    return certified(order.rings.first(), inspector)
