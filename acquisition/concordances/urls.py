from django.urls import URLPattern

app_name = "concordances"
urlpatterns: list[URLPattern] = []
