from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path, re_path
from django.views.i18n import set_language

from sichtung.views import health, start

urlpatterns = [
    path("", start.start, name="start"),
    path("accounts/", include("sichtung.views.accounts")),
    re_path("^health/?$", health.health, name="health"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("", include("acquisition.review.urls")),
    path("", include("acquisition.routing.urls")),
    path("", include("acquisition.concordances.urls")),
    path("", include("acquisition.lookups.urls")),
    path("", include("acquisition.checks.urls")),
    path("", include("acquisition.dispatch.urls")),
    path("", include("acquisition.register.urls")),
    path("", include("acquisition.ranking.urls")),
    path("", include("acquisition.reports.urls")),
    path("", include("acquisition.starter.urls")),
    path("", include("harvest.urls")),
    path("", include("jobs.urls")),
    path("admin/", admin.site.urls),
]
