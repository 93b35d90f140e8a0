"""Accounts that a start-up creates. Each gets a random password, which is returned once and never stored."""

import secrets

from django.contrib.auth.models import Group, User

from selection.access import roles

Credentials = tuple[str, str]


def create_account(username: str, group: str, **fields: str | bool) -> Credentials:
    password = secrets.token_hex(8)
    user = User(username=username, **fields)
    user.set_password(password)
    user.save()
    user.groups.add(Group.objects.get(name=group))
    return username, password


def create_administrator() -> list[Credentials]:
    if User.objects.filter(is_superuser=True).exists() or User.objects.filter(username="admin").exists():
        return []
    return [create_account("admin", roles.ADMINISTRATORS, is_superuser=True, is_staff=True)]
