"""Each account logs in with its old password and opens its first page. Returns those that fail."""

from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from sichtung.demo.staff import PASSWORD


def main() -> list[str]:
    names = User.objects.values_list("username", flat=True)
    return [name for name in names if not _gets_in(name)]


def _gets_in(name: str) -> bool:
    client = Client(headers={"host": "localhost"})
    page = client.post(reverse("login"), {"username": name, "password": PASSWORD}, follow=True)
    return page.status_code == 200 and page.wsgi_request.user.is_authenticated
