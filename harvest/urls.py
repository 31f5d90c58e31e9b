from django.urls import path

from harvest.views import calendar, deliveries, files

app_name = "harvest"
urlpatterns = [
    path("harvest/", calendar.calendar, name="calendar"),
    path("harvest/sources/<int:pk>/catch-up/", calendar.catch_up, name="catch_up"),
    path("harvest/days/<int:pk>/retry/", calendar.retry, name="retry"),
    path("harvest/days/<int:pk>/give-up/", calendar.give_up, name="give_up"),
    path("harvest/upload/", files.upload, name="upload"),
    path("harvest/deliveries/<int:pk>/", deliveries.delivery, name="delivery"),
    path("harvest/deliveries/<int:pk>/titles/", deliveries.delivered_titles, name="titles"),
    path("harvest/set-aside/", deliveries.set_aside, name="set_aside"),
    path("harvest/set-aside/<int:pk>/", deliveries.set_aside_record, name="set_aside_record"),
]
