"""The upgrade stage: `names` and `interface` check the first promise, `data` the second.

The scripts in `inside/` run within a release or within today's code, so they use released names.
"""
