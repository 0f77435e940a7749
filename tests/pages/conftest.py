import pytest

from evaluations.services.devices import create_device


@pytest.fixture
def client(client, engineer):
    """Signed in as the engineer."""
    client.force_login(engineer)
    return client


@pytest.fixture
def saved(engineer, lab):
    return lambda value: create_device(engineer, lab, value)
