"""The data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

import platformdirs

from jobs.errors import Problem


def data_folder() -> Path:
    chosen = os.environ.get("SICHTUNG_HOME")
    return Path(chosen or platformdirs.user_data_dir("sichtung")).expanduser().resolve()


def create(home: Path) -> None:
    try:
        # Others may pass through but not list: under root, PostgreSQL can be another user.
        home.mkdir(mode=0o711, parents=True, exist_ok=True)
    except OSError as error:
        raise Problem(f"The data folder {home} cannot be created: {error.strerror}.") from error
    if not os.access(home, os.W_OK):
        raise Problem(f"The data folder {home} is not writable; set SICHTUNG_HOME to another.")


def secret_key(home: Path) -> str:
    """This installation's own key, made on first use."""
    path = home / "secret_key"
    if not path.exists():
        create(home)
        with tempfile.NamedTemporaryFile("w", dir=home) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with suppress(FileExistsError):  # Another process may have been first.
                path.hardlink_to(draft.name)
    return path.read_text().strip()
