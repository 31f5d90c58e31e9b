"""Moved to `acquisition.exports.txt`."""

from acquisition.exports.txt import *  # noqa: F403
