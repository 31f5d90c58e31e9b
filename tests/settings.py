"""Settings for the tests: a throw-away data folder, and nothing from the caller's environment."""

import atexit
import gc
import os
import shutil
import tempfile

gc.set_threshold(50_000)  # As in sichtung.cli: many objects, and few cycles to collect.

for name in list(os.environ):
    is_ours = name.startswith("SICHTUNG_") or name.endswith(("DATABASE_URL", "BROKER_URL"))
    if (is_ours or name == "EMAIL_URL") and not name.startswith(
        ("SICHTUNG_TEST", "SICHTUNG_CORPUS")
    ):
        del os.environ[name]

os.environ["SICHTUNG_HOME"] = tempfile.mkdtemp(prefix="sichtung-test-")
os.environ["SICHTUNG_OFFLINE"] = "1"
os.environ["SICHTUNG_LANGUAGE"] = "en"
os.environ["DATABASE_URL"] = os.environ.get("SICHTUNG_TEST_DATABASE_URL", "")
atexit.register(shutil.rmtree, os.environ["SICHTUNG_HOME"], ignore_errors=True)

from sichtung.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
DATABASES["default"]["CONN_MAX_AGE"] = 0  # noqa: F405
DATABASES["default"]["OPTIONS"]["options"] += " -c synchronous_commit=off"  # noqa: F405
WHITENOISE_AUTOREFRESH = True  # Otherwise each test client would index all static files.
