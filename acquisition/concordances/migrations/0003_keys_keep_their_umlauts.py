"""The first release gave Huber and Hueber, or Munster and Münster, the same key."""

from django.db import migrations

from acquisition.concordances.keys import entry_key


def renew_keys(apps, schema_editor):
    entries = apps.get_model("concordances", "Entry").objects
    lists = apps.get_model("concordances", "Concordance").objects
    for concordance in lists.filter(kind__in=["place", "publisher", "body"]):
        stored = list(entries.filter(concordance=concordance).order_by("id"))
        keys = {entry: entry_key(concordance.kind, entry.value) for entry in stored}
        changed = [entry for entry in stored if entry.key != keys[entry]]
        taken = {entry.key for entry in stored if entry.key == keys[entry]}
        # One entry's new key may be another's old one, so all of them first step aside.
        for entry in changed:
            entry.key = f"{keys[entry]} #{entry.pk}"
        entries.bulk_update(changed, ["key"], batch_size=200)
        for entry in changed:
            if keys[entry] not in taken:  # Else it stays aside, and is still there to be seen.
                entry.key = keys[entry]
                taken.add(entry.key)
        entries.bulk_update(changed, ["key"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [("concordances", "0002_changes_by_a_release")]
    operations = [migrations.RunPython(renew_keys, migrations.RunPython.noop)]
