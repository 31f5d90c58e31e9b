from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class RoutingConfig(AppConfig):
    name = "acquisition.routing"
    verbose_name = _("Rules")

    def ready(self) -> None:
        from acquisition.routing import receivers  # noqa: F401
