from django.utils.translation import gettext_lazy as _

from acquisition.upgrade.remap import finish_remapping
from jobs.registry import job

job("remap_titles", _("Upgrade the stored titles"))(finish_remapping)
