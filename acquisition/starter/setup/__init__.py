"""The guided set-up, and the trial that follows it."""
