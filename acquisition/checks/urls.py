from django.urls import path

from acquisition.checks import views

app_name = "checks"
urlpatterns = [
    path("holdings/", views.start, name="start"),
    path("holdings/<int:pk>/check/", views.check_case, name="check"),
    path("holdings/<int:pk>/held/", views.settle_case, {"held": True}, name="held"),
    path("holdings/<int:pk>/not-held/", views.settle_case, {"held": False}, name="not_held"),
]
