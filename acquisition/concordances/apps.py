from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ConcordancesConfig(AppConfig):
    name = "acquisition.concordances"
    verbose_name = _("Concordances")
