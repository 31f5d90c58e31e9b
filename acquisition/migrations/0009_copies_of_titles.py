import django.contrib.postgres.fields
import django.contrib.postgres.indexes
from django.conf import settings
from django.db import migrations, models

NAMES = [
    "day", "main_subject_group", "media_type", "languages", "series", "publishers",
    "publisher_keys", "series_titles", "series_keys", "price_amount", "price_currency",
]
COPIES = ", ".join(f"title_{name}" for name in NAMES)
# A restore loads the cases before their titles. They then keep the copies that they come with.
TRIGGER = f"""
    CREATE OR REPLACE FUNCTION acquisition_case_copies() RETURNS trigger LANGUAGE plpgsql
    SET enable_seqscan = off AS $$
    DECLARE t record;
    BEGIN
        SELECT {", ".join(NAMES)} INTO t FROM harvest_title WHERE id = NEW.title_id;
        IF FOUND THEN {" ".join(f"NEW.title_{name} := t.{name};" for name in NAMES)} END IF;
        RETURN NEW;
    END $$;
    CREATE TRIGGER copies BEFORE INSERT OR UPDATE OF title_id, {COPIES} ON acquisition_case
    FOR EACH ROW EXECUTE FUNCTION acquisition_case_copies()"""
# A new version of a record is left to routing, or a long import would keep people from its cases.
ON_CORRECTION = f"""
    CREATE OR REPLACE FUNCTION acquisition_case_follow() RETURNS trigger LANGUAGE plpgsql
    SET enable_seqscan = off AS $$
    BEGIN
        UPDATE acquisition_case SET title_day = NULL WHERE id = ANY(ARRAY(
            SELECT id FROM acquisition_case WHERE title_id = NEW.id FOR NO KEY UPDATE SKIP LOCKED));
        RETURN NULL;
    END $$;
    CREATE TRIGGER copies AFTER UPDATE ON harvest_title FOR EACH ROW WHEN (
        OLD.content_hash = NEW.content_hash AND ({", ".join(f"OLD.{name}" for name in NAMES)})
        IS DISTINCT FROM ({", ".join(f"NEW.{name}" for name in NAMES)})
    ) EXECUTE FUNCTION acquisition_case_follow()"""
FILL = "SET CONSTRAINTS ALL IMMEDIATE; UPDATE acquisition_case SET title_day = NULL"
# A state belongs to a kind of workflow. Unless the planner knows, it reads all claims to count a few.
STATISTICS = """
    CREATE STATISTICS case_standing (mcv) ON workflow_id, state FROM acquisition_case;
    ANALYZE acquisition_case"""


class Migration(migrations.Migration):

    dependencies = [
        ('acquisition', '0008_counties'),
        ('dispatch', '0006_funds_and_copies'),
        ('funds', '0001_initial'),
        ('harvest', '0005_index_parents'),
        ('holdings', '0003_limits_on_access'),
        ('routing', '0002_home_state'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name='case',
            name='title_day',
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name='case',
            name='title_languages',
            field=django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), db_default=[], default=list, size=None),
        ),
        migrations.AddField(
            model_name='case',
            name='title_main_subject_group',
            field=models.TextField(db_default='', default=''),
        ),
        migrations.AddField(
            model_name='case',
            name='title_media_type',
            field=models.TextField(db_default='', default=''),
        ),
        migrations.AddField(
            model_name='case',
            name='title_publisher_keys',
            field=django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), db_default=[], default=list, size=None),
        ),
        migrations.AddField(
            model_name='case',
            name='title_publishers',
            field=django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), db_default=[], default=list, size=None),
        ),
        migrations.AddField(
            model_name='case',
            name='title_series',
            field=django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), db_default=[], default=list, size=None),
        ),
        migrations.AddField(
            model_name='case',
            name='title_series_keys',
            field=django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), db_default=[], default=list, size=None),
        ),
        migrations.AddField(
            model_name='case',
            name='title_series_titles',
            field=django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), db_default=[], default=list, size=None),
        ),
        migrations.AddField(
            model_name='case',
            name='title_price_amount',
            field=models.DecimalField(decimal_places=2, max_digits=11, null=True),
        ),
        migrations.AddField(
            model_name='case',
            name='title_price_currency',
            field=models.TextField(db_default='', default=''),
        ),
        migrations.RunSQL(
            [TRIGGER, ON_CORRECTION, FILL],
            "DROP FUNCTION acquisition_case_copies, acquisition_case_follow CASCADE",
        ),
        migrations.RunSQL(STATISTICS, "DROP STATISTICS case_standing"),
        migrations.AddIndex(
            model_name='case',
            index=django.contrib.postgres.indexes.GinIndex(condition=models.Q(('state__in', ['bought', 'sent', 'delivered', 'rejected'])), fields=['title_publisher_keys', 'title_series_keys'], name='case_names'),
        ),
    ]
