"""Moved to `acquisition.exports`."""

from acquisition.exports import *  # noqa: F403
