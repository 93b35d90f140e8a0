"""Tells every running process that the catalogue has changed."""

import uuid
from typing import Any, TypeVar

from django.db import connection, models, transaction


class Edition(models.Model):
    """One row, whose stamp changes in the same transaction as any catalogue row."""

    stamp = models.UUIDField(default=uuid.uuid4)
    bundle = models.CharField(max_length=64, blank=True)  # the digest of the bundled tables that were loaded last

    def __str__(self) -> str:
        return str(self.stamp)

    @classmethod
    def current(cls, *, lock: bool = False) -> str:
        """The stamp. With `lock`, no one else changes the catalogue until this transaction ends."""
        if lock:
            return str(cls.objects.select_for_update().values_list("stamp", flat=True).first())
        # Plain SQL, as every request asks, and building the query would cost several times what running it does.
        with connection.cursor() as cursor:
            cursor.execute("SELECT stamp FROM catalogue_edition")
            row = cursor.fetchone()
        return str(row and uuid.UUID(str(row[0])))

    @classmethod
    def renew(cls) -> None:
        cls.objects.update_or_create(pk=1, defaults={"stamp": uuid.uuid4()})


Row = TypeVar("Row", bound=models.Model)


class CatalogueQuerySet(models.QuerySet[Row]):
    """Bulk writes bypass `save`, so they renew the edition here."""

    @transaction.atomic
    def update(self, **values: Any) -> int:
        Edition.renew()
        return super().update(**values)

    @transaction.atomic
    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Row]:
        Edition.renew()
        return super().bulk_create(*args, **kwargs)

    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        Edition.renew()
        return super().delete()


class CatalogueModel(models.Model):
    objects = CatalogueQuerySet.as_manager()

    class Meta:
        abstract = True

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        Edition.renew()
        super().save(*args, **kwargs)

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        Edition.renew()
        return super().delete(*args, **kwargs)
