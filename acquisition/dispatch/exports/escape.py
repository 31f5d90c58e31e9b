"""Moved to `acquisition.exports.escape`."""

from acquisition.exports.escape import *  # noqa: F403
