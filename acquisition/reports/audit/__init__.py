"""Measuring how often the rules are wrong, on a stratified sample."""
