"""Whose configuration is active."""

from django.utils.translation import gettext as _

from acquisition.models import HomeArea, Workflow
from acquisition.starter.setup._present import is_set_up
from acquisition.starter.setup._trial import trial

__all__ = ["is_set_up", "trial", "whose_configuration"]


def whose_configuration() -> str:
    workflow = Workflow.objects.select_related("library").first()
    if workflow is None:
        return ""
    names = {"library": workflow.library, "state": HomeArea.our_state() or "–"}
    return _("The configuration of %(library)s is active. Home state: %(state)s.") % names
