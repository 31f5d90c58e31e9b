"""Moved to `acquisition.exports.marc`."""

from acquisition.exports.marc import *  # noqa: F403
