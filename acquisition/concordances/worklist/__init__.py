"""Values that titles bring and no entry covers, and entries that the evidence suggests."""
