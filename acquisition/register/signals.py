from django.dispatch import Signal

# Sent with `parties` and `user`, under `groups.hold`, when a seat, an exemption or the spellings
# have changed, so that the open claims follow.
standing_changed = Signal()
