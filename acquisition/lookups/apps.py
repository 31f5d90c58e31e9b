from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class LookupsConfig(AppConfig):
    name = "acquisition.lookups"
    verbose_name = _("Publisher pages")
