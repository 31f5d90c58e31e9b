"""MARC 21 records and their mapping to fields, as plain functions without Django."""
