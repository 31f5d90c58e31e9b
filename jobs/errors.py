class Problem(Exception):
    """A failure that a person can act on. The message is one sentence that names the cause."""
