"""The lists of rings that are usual on a kind of machine."""

from django.contrib import admin
from django.db import models
from django.forms import CheckboxSelectMultiple
from django.utils.translation import gettext_lazy as _

from catalogue.forms.fields import NumberField
from catalogue.models.usual_rings import UsualRing, UsualRingList


class UsualRingInline(admin.TabularInline):
    model = UsualRing
    extra = 2
    formfield_overrides = {models.FloatField: {"form_class": NumberField}}


@admin.register(UsualRingList)
class UsualRingListAdmin(admin.ModelAdmin):
    list_display = ["name", "measure"]
    inlines = [UsualRingInline]
    formfield_overrides = {models.ManyToManyField: {"widget": CheckboxSelectMultiple}}
    fieldsets = [
        (
            None,
            {
                "description": _(
                    "The sheet shows these rings as a hint. They never change a result. The bundled lists are "
                    "model-transcribed from the application pages of Chenghui's catalogue."
                ),
                "fields": ["name", "name_zh", "measure"],
            },
        ),
        (_("Machines"), {"fields": ["machines"], "classes": ["collapse"]}),
    ]
