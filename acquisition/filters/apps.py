from importlib import import_module

from django.apps import AppConfig


class FiltersConfig(AppConfig):
    name = "acquisition.filters"

    def ready(self) -> None:
        import_module("acquisition.filters.matching")
