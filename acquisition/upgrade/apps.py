from django.apps import AppConfig


class UpgradeConfig(AppConfig):
    name = "acquisition.upgrade"
