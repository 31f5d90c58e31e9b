"""Moved to `acquisition.exports.rtf`."""

from acquisition.exports.rtf import *  # noqa: F403
