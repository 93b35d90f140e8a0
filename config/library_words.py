"""Words of Django's admin and of django-axes that those have not translated into Chinese. Listed here so that we do."""

from catalogue.text import gettext_noop

UNTRANSLATED = (
    gettext_noop("Add link"),
    gettext_noop("After you’ve created a user, you’ll be able to edit more user options."),
    gettext_noop("Attempt Time"),
    gettext_noop("Change or view list link"),
    gettext_noop("Failed Logins"),
    gettext_noop("Form Data"),
    gettext_noop("IP Address"),
    gettext_noop("Locked Out"),
    gettext_noop("Logout Time"),
    gettext_noop("Meta Data"),
    gettext_noop("Model name"),
    gettext_noop("Path"),
    gettext_noop("User Agent"),
    gettext_noop("Username"),
)
