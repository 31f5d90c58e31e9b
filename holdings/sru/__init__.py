"""Asking a catalogue over SRU. Nothing here imports Django."""
