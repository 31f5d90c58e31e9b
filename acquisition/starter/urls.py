from django.urls import path

from acquisition.starter import views

app_name = "starter"
urlpatterns = [
    path("corrections/", views.corrections, name="corrections"),
    path("corrections/<int:pk>/", views.settle_correction, name="settle"),
]
