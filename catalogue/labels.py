from collections.abc import Mapping
from typing import Any

from django.utils.functional import lazy

from catalogue.text import gettext

_label = lazy(gettext, str)


def choices(labels: Mapping[str, str]) -> list[tuple[str, Any]]:
    """Django choices from one of the Django-free tables of labels, worded for whoever reads them."""
    return [(key, _label(label)) for key, label in labels.items()]
