"""How long the rule editor takes to answer a preview over 150,000 stored titles.

Method: the corpus's Series O records are stored, routed and copied up to `--titles`. Each change
is posted to the editor's view with a period that holds all titles, `--runs` times; the time is
that of the whole request with its rendered page.
"""

import argparse
import re
import statistics
import time

from benchmarks.common import fill_titles, installation

CHANGES = {
    "Purchases: free titles too": ("purchase", {"query": "online=yes AND media_type=monograph"}),
    "Online deposit switched on": ("online-deposit", {"enabled": True}),
    "Official: a further name": ("official", {"add": " OR issuer=Universität*"}),
    "Regional bibliography switched on": ("regional-bibliography", {"enabled": True}),
    "A first rule that takes everything": ("old", {"query": "online=yes"}),
}


def measure(client, key: str, change: dict, runs: int) -> tuple[list[float], str]:
    from django.forms.models import model_to_dict
    from django.urls import reverse

    from acquisition.routing.models import Rule

    rule = Rule.objects.get(key=key)
    data = {name: value for name, value in model_to_dict(rule).items() if value} | change
    data["query"] += change.get("add", "")
    data |= {"first": "1900-01-01", "last": "2100-01-01", "revision": rule.revisions.first().pk}
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        page = client.post(reverse("routing:rule", args=[rule.pk]), data | {"action": "preview"})
        seconds.append(time.perf_counter() - start)
    return seconds, re.search(r"affects (.*?)\.\s", page.text)[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--titles", type=int, default=150_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--keep-in", help="a folder that keeps the titles for the next start")
    options = parser.parse_args()
    with installation(options.keep_in):
        from django.contrib.auth.models import User
        from django.test import Client

        fill_titles(options.titles, with_records=False)
        client = Client(headers={"host": "localhost"})
        admin, _ = User.objects.get_or_create(username="benchmark", is_superuser=True)
        client.force_login(admin, "django.contrib.auth.backends.ModelBackend")
        for label, (key, change) in CHANGES.items():
            seconds, affected = measure(client, key, change, options.runs)
            median = statistics.median(seconds)
            print(f"{label}: median {median:.2f} s, slowest {max(seconds):.2f} s ({affected})")


if __name__ == "__main__":
    main()
