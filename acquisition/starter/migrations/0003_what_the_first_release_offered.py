"""The first release remembered only the names of what it offered. The file has their values."""

import gzip
import json
from pathlib import Path

from django.db import migrations


def add_values(apps, schema_editor):
    for state in apps.get_model("starter", "StarterState").objects.all():
        data = gzip.decompress(Path(__file__).with_name("first_release.json.gz").read_bytes())
        shipped = json.loads(data)
        state.offered = {name: shipped[name] for name in state.offered if name in shipped}
        state.save()


class Migration(migrations.Migration):
    dependencies = [("starter", "0002_corrections")]
    operations = [migrations.RunPython(add_values, migrations.RunPython.noop)]
