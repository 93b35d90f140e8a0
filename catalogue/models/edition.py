"""Tells every running process that the catalogue has changed."""

import uuid
from typing import Any, TypeVar

from django.db import models, transaction


class Edition(models.Model):
    """One row, whose stamp changes in the same transaction as any catalogue row."""

    stamp = models.UUIDField(default=uuid.uuid4)
    bundle = models.CharField(max_length=64, blank=True)  # the digest of the bundled tables that were loaded last

    def __str__(self) -> str:
        return str(self.stamp)

    @classmethod
    def current(cls, *, lock: bool = False) -> str:
        """The stamp. With `lock`, no one else changes the catalogue until this transaction ends."""
        rows = cls.objects.select_for_update() if lock else cls.objects.all()
        return str(rows.values_list("stamp", flat=True).first())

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
