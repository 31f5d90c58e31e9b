from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ChecksConfig(AppConfig):
    name = "acquisition.checks"
    verbose_name = _("Holdings checks")
