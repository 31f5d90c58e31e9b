from django.urls import path

from acquisition.dispatch.views import claims, outbox, publishers, recovery, send

app_name = "dispatch"
urlpatterns = [
    path("send/", send.send, name="send"),
    path("send/<slug:key>/", send.preview, name="preview"),
    path("outbox/", outbox.outbox, name="outbox"),
    path("outbox/written/", outbox.send_written, name="send_written"),
    path("outbox/resume/", recovery.resume, name="resume"),
    path("outbox/<int:pk>/", outbox.mail, name="mail"),
    path("outbox/<int:pk>/decide/", outbox.decide, name="decide"),
    path("cases/<int:pk>/answer/", claims.answer, name="answer"),
    path("cases/<int:pk>/letters/<int:round>/", claims.letter, name="letter"),
    path("publishers/", publishers.publishers, name="publishers"),
    path("publishers/titles/", publishers.publisher, name="publisher"),
]
