"""What the audits add to the pages of earlier stages."""
