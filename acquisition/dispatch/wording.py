"""Moved to `acquisition.staff.wording`."""

from acquisition.staff.wording import *  # noqa: F403
