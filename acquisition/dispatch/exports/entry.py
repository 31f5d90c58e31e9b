"""Moved to `acquisition.exports.entry`."""

from acquisition.exports.entry import *  # noqa: F403
