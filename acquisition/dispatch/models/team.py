"""Moved to `acquisition.staff.team`."""

from acquisition.staff.team import *  # noqa: F403
