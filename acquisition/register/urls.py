from django.urls import path

from acquisition.register.views import party

app_name = "register"
urlpatterns = [
    path("register/<int:pk>/", party.party, name="party"),
]
