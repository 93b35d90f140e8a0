"""Brings the database up to the bundled tables: adds the rows that are new, and corrects those that have changed."""

from dataclasses import MISSING, fields

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.bundled_tables import TABLES, BundledTable, Values
from catalogue.corrections import correct
from catalogue.rings.bundled import bundle_digest, bundled_catalogue, first_release_catalogue
from catalogue.store import frozen, model_values
from catalogue.usual_rings import load_usual_rings

BATCH = 200


def load_catalogue() -> int:
    """Returns how many rows were added. One query when the bundled tables are those that were loaded last."""
    if models.Edition.objects.filter(bundle=bundle_digest()).exists():
        return 0
    with transaction.atomic():
        models.Edition.renew()  # also takes the lock, so that no edit slips between reading and correcting
        records = {record.key: record for record in models.BundledRow.objects.all()}
        added = 0
        for table in TABLES:
            bundled = table.values_by_key(bundled_catalogue())
            _correct_rows(table, bundled, records)
            added += _add_rows(table, {key: row for key, row in bundled.items() if key not in records}, bool(records))
        load_usual_rings(set(records))
        models.Edition.objects.update(bundle=bundle_digest())
    return added


def _correct_rows(table: BundledTable, bundled: dict[str, Values], records: dict[str, models.BundledRow]) -> None:
    known = [records[key] for key in bundled if key in records]
    unrecorded = any(record.values is None for record in known)
    first_release = table.values_by_key(first_release_catalogue()) if unrecorded else {}
    outdated = []
    for record in known:
        before = first_release.get(record.key) if record.values is None else _with_defaults(table, record.values)
        if before != bundled[record.key]:
            correct(table, record, before, bundled[record.key])
        if before != bundled[record.key] or record.values is None or record.values.keys() != bundled[record.key].keys():
            record.values = bundled[record.key]
            outdated.append(record)
    models.BundledRow.objects.bulk_update(outdated, ["values"], batch_size=BATCH)


def _with_defaults(table: BundledTable, recorded: Values) -> Values:
    """A field that was added since has the default that its migration gave it."""
    defaults = {field.name: None if field.default is MISSING else field.default for field in fields(table.row_type)}
    return {name: frozen(recorded.get(name, default)) for name, default in defaults.items()}


def _add_rows(table: BundledTable, unseen: dict[str, Values], is_upgrade: bool) -> int:
    """A row that the operator has already added stays theirs, and a series that they have deleted gets no rows."""
    stored = {table.key_of(row) for row in table.model.objects.values(*table.key_fields)}
    series = set(models.Series.objects.values_list("key", flat=True))
    new = [
        table.model(**model_values(row))
        for key, row in unseen.items()
        if key not in stored and ("series" not in row or row["series"] in series)
    ]
    table.model.objects.bulk_create(new)
    if is_upgrade:
        table.model.history.bulk_history_create(new, default_change_reason=_("Added by an upgrade"))
    records = models.BundledRow.objects.bulk_create(
        models.BundledRow(key=key, values=row) for key, row in unseen.items()
    )
    for record in records:
        if record.key in stored:
            correct(table, record, None, unseen[record.key])
    return len(new)
