from django.urls import path

from acquisition.routing.views import editor, help, rules, titles

app_name = "routing"
urlpatterns = [
    path("rules/", rules.rules, name="rules"),
    path("rules/new/", editor.edit, name="new"),
    path("rules/<int:pk>/", editor.edit, name="rule"),
    path("rules/history/", rules.history, name="history"),
    path("rules/subjects/", titles.coverage, name="coverage"),
    path("rules/unassigned/", titles.unassigned, name="unassigned"),
    path("queries/", help.indexes, name="indexes"),
    path("titles/<int:pk>/why/", titles.why, name="why"),
]
