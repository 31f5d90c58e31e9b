from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ConcordancesConfig(AppConfig):
    name = "acquisition.concordances"
    verbose_name = _("Concordances")

    def import_models(self) -> None:
        super().import_models()
        import_module("acquisition.concordances.upkeep")

    def ready(self) -> None:
        import_module("acquisition.concordances.regions")
