"""One module per check. Each gives a utilisation, demand over capacity: above 1 it fails, and NaN is not checked."""

from catalogue.text import gettext_noop

CHECKS = {
    "static": gettext_noop("Raceway, static"),
    "radial_row": gettext_noop("Radial row"),
    "bolts": gettext_noop("Bolts"),
    "bolt_fatigue": gettext_noop("Bolt fatigue"),
    "gear": gettext_noop("Gear teeth"),
    "speed": gettext_noop("Speed"),
    "life": gettext_noop("Life"),
    "dynamic": gettext_noop("Raceway, dynamic"),
}
