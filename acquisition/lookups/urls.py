from django.urls import path

from acquisition.lookups import views

app_name = "lookups"
urlpatterns = [
    path("lookups/cases/<int:pk>/settle/", views.settle, name="settle"),
    path("lookups/<int:pk>/trial/", views.trial, name="trial"),
]
