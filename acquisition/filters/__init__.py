"""A librarian's own filters, which set titles aside or put them first and decide nothing."""
