"""Moved to `acquisition.exports.models`."""

from acquisition.exports.models import *  # noqa: F403
