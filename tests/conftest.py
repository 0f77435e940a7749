"""The fixed cast: one lab with a person in each role, and an outsider in another."""

import pytest
from django.db.backends.base.operations import BaseDatabaseOperations

from evaluations.models import Lab, Role, User
from tests.support.cast import PASSWORD, make_member
from tests.support.flushing import flush_without_triggers


@pytest.fixture(scope="session", autouse=True)
def _flushable_database():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", flush_without_triggers)
        yield


@pytest.fixture
def lab(db):
    return Lab.objects.create(name="North Lab", address="1 Example Road\nExample City")


@pytest.fixture
def other_lab(db):
    return Lab.objects.create(name="South Lab")


@pytest.fixture
def viewer(lab):
    return make_member("Viewer", lab, Role.VIEWER)


@pytest.fixture
def engineer(lab):
    return make_member("Engineer", lab, Role.ENGINEER)


@pytest.fixture
def reviewer(lab):
    return make_member("Reviewer", lab, Role.REVIEWER)


@pytest.fixture
def lab_admin(lab):
    return make_member("Lab Admin", lab, Role.ADMIN)


@pytest.fixture
def outsider(other_lab):
    return make_member("Outsider", other_lab, Role.ENGINEER)


@pytest.fixture
def site_admin(db):
    """A member of no lab."""
    return User.objects.create_superuser("site-admin@example.com", PASSWORD, name="Site Admin")


@pytest.fixture
def device(engineer, lab):
    """Saved once, and passing."""
    from evaluations.services.devices import create_device
    from tests.support.devices import make_device

    return create_device(engineer, lab, make_device())


@pytest.fixture
def run_jobs(db):
    """Call it to do the queued jobs here and now, as a worker would."""
    from evaluations import tasks

    def run():
        for model in tasks.WORK:
            while job := model.objects.filter(status=model.Status.QUEUED).first():
                tasks.run_job(model._meta.label, job.pk)

    return run
