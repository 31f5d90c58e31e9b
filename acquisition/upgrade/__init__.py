"""Brings stored titles and their untouched cases in line with a new release."""
