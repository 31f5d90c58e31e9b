from django.urls import path

from acquisition.ranking import views

app_name = "ranking"
urlpatterns = [
    path("ranking/", views.own_figures, name="figures"),
    path("past-orders/", views.past_orders, name="orders"),
]
