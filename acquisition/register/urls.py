from django.urls import path

from acquisition.register.views import files, listing, party

app_name = "register"
urlpatterns = [
    path("register/", listing.parties, name="parties"),
    path("register/duplicates/", listing.suggestions, name="duplicates"),
    path("register/new/", party.party, name="new"),
    path("register/import/", files.import_file, name="import"),
    path("register/export.<slug:format>", files.export_file, name="export"),
    path("register/<int:pk>/", party.party, name="party"),
    path("register/<int:pk>/merge/", party.merge, name="merge"),
    path("register/<int:pk>/split/", party.split, name="split"),
]
