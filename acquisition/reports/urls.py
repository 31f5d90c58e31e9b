from django.urls import path

from acquisition.reports import views
from acquisition.reports.audit import views as audit

app_name = "reports"
urlpatterns = [
    path("reports/", views.overview, name="overview"),
    path("audits/", audit.audits, name="audits"),
    path("audits/<int:pk>/", audit.audit, name="audit"),
    path("audits/judgements/<int:pk>/", audit.judge, name="judge"),
]
