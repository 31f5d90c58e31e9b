from django.urls import path

from acquisition.dispatch.views import outbox, publishers, send

app_name = "dispatch"
urlpatterns = [
    path("send/", send.send, name="send"),
    path("send/<slug:key>/", send.preview, name="preview"),
    path("outbox/", outbox.outbox, name="outbox"),
    path("outbox/<int:pk>/", outbox.mail, name="mail"),
    path("outbox/<int:pk>/decide/", outbox.decide, name="decide"),
    path("publishers/", publishers.publishers, name="publishers"),
    path("publishers/titles/", publishers.publisher, name="publisher"),
]
