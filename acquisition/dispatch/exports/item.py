"""Moved to `acquisition.exports.item`."""

from acquisition.exports.item import *  # noqa: F403
