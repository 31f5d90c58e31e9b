"""Moved to `acquisition.exports.ris`."""

from acquisition.exports.ris import *  # noqa: F403
