import re
from typing import NamedTuple
from urllib.parse import quote

from django.utils.translation import gettext as _

from harvest.models import Title

_WEB_ADDRESS = re.compile(r"https?://(?:[^/?#\\\s]*@)?([^/?#\\\s]+)\S*", re.IGNORECASE)
_DNB_ID = re.compile(r"\d{8,9}[\dX]")
_DNB_NAMESPACE = "dnb"


class Link(NamedTuple):
    label: str
    url: str


def is_web_address(text: str) -> bool:
    return bool(_WEB_ADDRESS.fullmatch(text))


def links_of(title: Title) -> list[Link]:
    """The http and https links of a title, the publisher's first."""
    found = sorted(title.links, key=lambda link: link["kind"] != "publisher")
    links = {
        link["url"]: Link(_label(link, address[1]), link["url"])
        for link in found
        if (address := _WEB_ADDRESS.fullmatch(link["url"]))
    }
    if title.namespace == _DNB_NAMESPACE and _DNB_ID.fullmatch(title.record_id):
        url = f"https://d-nb.info/{quote(title.record_id)}"
        links[url] = Link(_("DNB catalogue"), url)
    return list(links.values())


def _label(link: dict[str, str], host: str) -> str:
    kinds = {"publisher": _("Publisher's page"), "archive": _("Archive copy")}
    return link["label"] or kinds.get(link["kind"]) or host.removeprefix("www.")
