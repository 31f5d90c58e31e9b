"""Moved to `acquisition.exports.jsonl`."""

from acquisition.exports.jsonl import *  # noqa: F403
