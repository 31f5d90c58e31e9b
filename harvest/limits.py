"""How large things may be. Real records have about 9 kB, OAI pages 0.5 MB, day files 255 MB."""

MB = 1024 * 1024

RECORD = 5 * MB
WITHOUT_RECORD = 20 * MB  # The longest stretch of a file in which no record ends.
PAGE = 100 * MB
UPLOAD = 1000 * MB
UNPACKED = 20_000 * MB
NESTED_ARCHIVES = 3
ID_LENGTH = 200
