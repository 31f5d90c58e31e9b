from django.urls import path

from acquisition.lookups import views

app_name = "lookups"
urlpatterns = [
    path("lookups/<int:pk>/trial/", views.trial, name="trial"),
]
