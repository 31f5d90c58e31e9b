from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules
from django.utils.translation import get_language, gettext, override
from django.utils.translation import gettext_lazy as _

from jobs import translation


def _in_language_of_run(message: str) -> str:
    with override(translation.run_language.get() or get_language()):
        return gettext(message)


class JobsConfig(AppConfig):
    name = "jobs"
    verbose_name = _("Jobs")

    def ready(self) -> None:
        translation.translate = _in_language_of_run
        autodiscover_modules("tasks")
