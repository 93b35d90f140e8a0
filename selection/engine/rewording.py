"""Today's wording for the sentences in stored results. The database keeps them as they were written.

`rewording.json` lists each template of release 1.0.0 that has changed, with today's and any values that it gained.
When you change a sentence of a result, add it there.
"""

import json
from pathlib import Path
from typing import Any

from catalogue.audience import two_wordings
from catalogue.text import gettext_noop

_REWORDED = {entry["was"]: entry for entry in json.loads(Path(__file__).with_suffix(".json").read_bytes())}

# What only stored results still say, because the method has changed since. Listed here to be translated.
RETIRED_SENTENCES = (
    gettext_noop("Best ring of its structure"),
    gettext_noop("L is the life under one case, in revolutions, and N that case's revolutions per hour."),
    gettext_noop("A life in swings was not checked."),
    gettext_noop("A life in swings is required, which an engineer must assess."),
    gettext_noop(
        "The lifting side is held by the smaller lower row (%(size)s mm), which this calculation did not check "
        "separately. Our engineers' review includes a contact analysis of every row."
    ),
    gettext_noop(
        "Every ring with known gear data fails; the lowest utilisation is %(worst)s. This ring is shown only because "
        "its teeth could not be checked, so expect it to fail too."
    ),
    two_wordings(
        customer=gettext_noop("Swinging was counted with 0.6 of its speed."),
        staff=gettext_noop("Swinging was counted with 0.6 of its speed (Chenghui's catalogue, 2.1.9)."),
    ),
)


def reworded(stored: Any) -> Any:
    """A remark's data, with today's template."""
    if not isinstance(stored, dict) or not (entry := _REWORDED.get(str(stored.get("template")))):
        return stored
    return stored | {"template": entry["is"], "values": entry.get("values", {}) | stored.get("values", {})}
