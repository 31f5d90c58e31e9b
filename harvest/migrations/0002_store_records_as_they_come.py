"""The original is compressed already, and compressing the text slows imports and MARC queries."""

from django.db import migrations

STORAGE = "ALTER TABLE harvest_storedrecord ALTER original SET STORAGE {0}, ALTER text SET STORAGE {0}"


class Migration(migrations.Migration):
    dependencies = [("harvest", "0001_initial")]
    operations = [migrations.RunSQL(STORAGE.format("EXTERNAL"), STORAGE.format("EXTENDED"))]
