from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from jobs.troubles import find_troubles


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """For monitoring. It is public, so it names the troubles without their details."""
    try:
        troubles = sorted(find_troubles(timezone.now()))
    except Error:
        troubles = ["database"]
    if only := request.GET.getlist("only"):
        troubles = [name for name in troubles if name in [*only, "database"]]
    status = "trouble" if troubles else "ok"
    return JsonResponse({"status": status, "troubles": troubles}, status=503 if troubles else 200)
