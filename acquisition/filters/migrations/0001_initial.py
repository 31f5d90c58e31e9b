import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("harvest", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Filter",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("effect", models.TextField(choices=[("hide", "Never again"), ("first", "Always show first")])),
                ("kind", models.TextField(choices=[("series", "Series"), ("publisher", "Publisher"), ("body", "Corporate body"), ("genre", "Kind of publication"), ("media_type", "Media type"), ("search", "Search for")])),
                ("value", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("user", models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="filters", to=settings.AUTH_USER_MODEL)),
            ],
            options={"ordering": ["kind", "value"]},
        ),
        migrations.CreateModel(
            name="Match",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("brought_back", models.BooleanField(default=False)),
                ("filter", models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="matches", to="filters.filter")),
                ("title", models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="harvest.title")),
            ],
            options={"constraints": [models.UniqueConstraint(fields=("filter", "title"), name="match_once")]},
        ),
    ]
