from collections.abc import Sequence

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from acquisition.dispatch.models import Attachment, Batch
from acquisition.models import Workflow
from jobs.models import Pause
from jobs.roles import Role, has_role

STAFF = (Role.LIBRARIAN, Role.CLAIMS)
# A mail needs its inline styles, and nothing else: no script, no image, no form.
_MAIL_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; frame-ancestors 'self'"
)


def may_send(request: HttpRequest, workflow: Workflow) -> bool:
    is_claim = workflow.kind == Workflow.Kind.CLAIM
    return has_role(request.user, Role.CLAIMS if is_claim else Role.LIBRARIAN)


def chosen_workflow(request: HttpRequest, offered: Sequence[Workflow]) -> Workflow:
    key = request.GET.get("workflow")
    for workflow in offered:
        if workflow.key == key or not key:
            return workflow
    raise Http404


def mail_part(batch: Batch, attachments: Sequence[Attachment], name: str) -> HttpResponse:
    """The HTML body for a frame, or the attachment of that name."""
    if name == "html":
        headers = {"Content-Security-Policy": _MAIL_POLICY, "X-Frame-Options": "SAMEORIGIN"}
        return HttpResponse(batch.html, headers=headers)
    for each in attachments:
        if each.name == name and each.content is not None:
            return download(each)
    raise Http404


def download(file: Attachment) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, file.name) or ""}
    return HttpResponse(bytes(file.content or b""), file.content_type, headers=headers)


def delivery_notes() -> dict[str, object]:
    """For the notices that a mail will not reach its real recipient."""
    return {
        "has_server": bool(settings.EMAIL_URL),
        "mail_to": settings.MAIL_TO,
        "pauses": Pause.objects.all(),
    }
