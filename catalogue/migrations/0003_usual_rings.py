import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalogue", "0002_specification_and_special_rings"),
    ]

    operations = [
        migrations.CreateModel(
            name="UsualRingList",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(help_text="Customers see it above the list.", max_length=120, verbose_name="name"),
                ),
                ("name_zh", models.CharField(blank=True, max_length=120, verbose_name="name in Chinese")),
                (
                    "measure",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("load_moment", "Load moment, t·m"),
                            ("capacity", "Lifting capacity, t"),
                            ("weight", "Operating weight, t"),
                            ("boom", "Boom length, m"),
                        ],
                        max_length=12,
                        verbose_name="machine size given as",
                    ),
                ),
                (
                    "machines",
                    models.ManyToManyField(
                        related_name="usual_ring_lists", to="catalogue.machine", verbose_name="shown for"
                    ),
                ),
            ],
            options={
                "verbose_name": "list of usual rings",
                "verbose_name_plural": "usual rings",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="UsualRing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "size",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.01),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="machine size",
                    ),
                ),
                ("designation", models.CharField(max_length=40, verbose_name="designation")),
                (
                    "ring_list",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="rings", to="catalogue.usualringlist"
                    ),
                ),
            ],
            options={
                "verbose_name": "usual ring",
                "verbose_name_plural": "usual rings",
                "ordering": [models.OrderBy(models.F("size"), nulls_last=True), "id"],
            },
        ),
    ]
