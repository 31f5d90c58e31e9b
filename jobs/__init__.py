"""Runs with progress, log, lock and schedule, and the basics that every package shares."""
