from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps


class SichtungConfig(AppConfig):
    name = "sichtung"

    def ready(self) -> None:
        from sichtung import celery  # noqa: F401  Tasks are sent through this app.


class SiteAdminConfig(admin_apps.AdminConfig):
    default = False
    default_site = "sichtung.admin_site.AdminSite"
