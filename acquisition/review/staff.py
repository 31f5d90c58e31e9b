"""Moved to `acquisition.staff.people`."""

from acquisition.staff.people import *  # noqa: F403
