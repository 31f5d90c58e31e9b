"""Moved to `acquisition.exports.order`."""

from acquisition.exports.order import *  # noqa: F403
