"""Keeps the names of listed bodies in step with the GND."""
