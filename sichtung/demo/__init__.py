"""The whole job offline: made-up titles, and stand-ins for the DNB and the catalogue."""
