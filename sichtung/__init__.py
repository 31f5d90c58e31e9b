"""Wiring: settings, URLs, the Celery app, the entry point, embedded services and the demo."""
