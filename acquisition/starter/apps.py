from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class StarterConfig(AppConfig):
    name = "acquisition.starter"
    verbose_name = _("Configuration")
