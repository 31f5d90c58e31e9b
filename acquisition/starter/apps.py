from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class StarterConfig(AppConfig):
    name = "acquisition.starter"
    verbose_name = _("Configuration")

    def ready(self) -> None:
        from acquisition.models.counties import redrawn

        redrawn.connect(_follow_regions)


def _follow_regions(**kwargs: object) -> None:
    """The starter's places move as they do after an upgrade: unless the library changed them."""
    from acquisition.starter.load import load_starter
    from acquisition.starter.models import StarterState

    StarterState.objects.update(digest="")
    load_starter()
