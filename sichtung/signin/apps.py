from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class SigninConfig(AppConfig):
    name = "sichtung.signin"
    verbose_name = _("Sign-in")

    def ready(self) -> None:
        from sichtung.signin import receivers  # noqa: F401
