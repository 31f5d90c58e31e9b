"""Moved to `acquisition.exports.original`."""

from acquisition.exports.original import *  # noqa: F403
