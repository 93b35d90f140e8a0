import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from orders.roles import QUALITY, create_quality_group
from selection.access import roles


@pytest.fixture
def files(settings, tmp_path):
    """A file storage and a mail folder of the test's own."""
    options = {"BACKEND": "django.core.files.storage.FileSystemStorage", "OPTIONS": {"location": tmp_path / "files"}}
    settings.STORAGES = settings.STORAGES | {"default": options}
    settings.DATA_DIR = tmp_path
    return tmp_path / "files"


def _member(username, group, **fields):
    roles.create_groups()
    user = User.objects.create_user(username, f"{username}@example.com", "a long password", **fields)
    user.groups.add(Group.objects.get(name=group))
    return user


@pytest.fixture
def engineer(db):
    return _member("engineer", roles.RD, first_name="First engineer")


@pytest.fixture
def colleague(db):
    return _member("colleague", roles.RD, first_name="Second engineer")


@pytest.fixture
def seller(db):
    return _member("seller", roles.SALES)


@pytest.fixture
def inspector(db):
    create_quality_group()
    return _member("inspector", QUALITY, first_name="First inspector")


@pytest.fixture
def administrator(db):
    return _member("administrator", roles.ADMINISTRATORS, is_staff=True)


@pytest.fixture
def client_of():
    def signed_in(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return signed_in
