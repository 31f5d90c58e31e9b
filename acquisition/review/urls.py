from django.urls import path

from acquisition.review.views import deciding, desk, filters, personal, search, titles

app_name = "review"
urlpatterns = [
    path("desk/", desk.desk, name="desk"),
    path("claims/", desk.claims, name="claims"),
    path("titles/", search.titles, name="titles"),
    path("titles/<int:pk>/", titles.title, name="title"),
    path("titles/<int:pk>/record/", titles.record, name="record"),
    path("titles/<int:pk>/history/", titles.history, name="history"),
    path("cases/<int:pk>/", titles.case, name="case"),
    path("cases/<int:pk>/decide/", deciding.decide, name="decide"),
    path("decisions/", deciding.decide_many, name="decide_many"),
    path("decisions/preview/", deciding.preview, name="preview"),
    path("decisions/undo/", deciding.take_back, name="undo"),
    path("cases/<int:pk>/filter/", filters.new_filter, name="new_filter"),
    path("filters/", filters.filters, name="filters"),
    path("filters/bring-back/", filters.bring_back, name="bring_back"),
    path("searches/", personal.searches, name="searches"),
    path("stand-in/", personal.stand_in, name="stand_in"),
    path("preferences/", personal.preferences, name="preferences"),
]
