from django.urls import path

from acquisition.starter import views
from acquisition.starter.setup import views as setup

app_name = "starter"
urlpatterns = [
    path("corrections/", views.corrections, name="corrections"),
    path("corrections/<int:pk>/", views.settle_correction, name="settle"),
    path("set-up/", setup.questions, name="questions"),
    path("set-up/trial/", setup.trial_page, name="trial"),
    path("set-up/trial/week/", setup.fetch_week, name="fetch_week"),
    path("set-up/trial/staff/", setup.add_staff, name="add_staff"),
    path("set-up/trial/end/", setup.go_live, name="go_live"),
]
