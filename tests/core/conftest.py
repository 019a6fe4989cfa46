import pytest


@pytest.fixture(autouse=True, scope="module")
def _no_direct_proofs(through_the_pipeline):
    pass
