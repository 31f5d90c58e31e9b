from django.urls import path

from jobs import views

app_name = "jobs"
urlpatterns = [
    path("runs/", views.runs, name="runs"),
    path("runs/<int:pk>/", views.run, name="run"),
    path("runs/<int:pk>/cancel/", views.cancel, name="cancel"),
    path("runs/<int:pk>/retry/", views.retry, name="retry"),
    path("schedules/<int:pk>/start/", views.start, name="start"),
]
