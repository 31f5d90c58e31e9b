from django.dispatch import Signal

# Sent with `run` once a harvest or import has committed titles, so that they get routed.
titles_stored = Signal()
