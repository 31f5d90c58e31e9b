"""Moved to `acquisition.exports.table`."""

from acquisition.exports.table import *  # noqa: F403
