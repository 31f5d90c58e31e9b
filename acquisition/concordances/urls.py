from django.urls import path

from acquisition.concordances.views import files, worklist

app_name = "concordances"
urlpatterns = [
    path("worklist/", worklist.show, name="worklist"),
    path("worklist/notices/<int:pk>/", worklist.settle_notice, name="notice"),
    path("lists/<slug:key>/add/", worklist.add, name="add"),
    path("lists/<slug:key>/import/", files.import_file, name="import"),
    path("lists/<slug:key>.<slug:format>", files.export_file, name="export"),
]
