"""Regions that are drawn from counties, which go by the official keys: 06412 is Frankfurt."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.dispatch import Signal
from django.utils.translation import gettext as _

# A key's first two digits count the states in this order, and the third is the Regierungsbezirk.
_STATES = "SH HH NI HB NW HE RP BW BY SL BE BB MV SN ST TH"
_STATE_CODES = {f"{n:02}": f"XA-DE-{code}" for n, code in enumerate(_STATES.split(), 1)}

REGION_FIELDS = ("name", "state_code", "parent", "counties")  # What `Counties` reads.

redrawn = Signal()  # An admin has changed a region that has counties, or had some.


def keys_in(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


def check_counties(text: str, state_code: str) -> None:
    for key in keys_in(text):
        if not re.fullmatch(r"[0-9]{3}|[0-9]{5}", key):
            message = _("“%(key)s” is no county's key: it has five digits, such as 06412.")
        elif _STATE_CODES.get(key[:2]) != state_code:
            message = _("The county %(key)s does not lie in the state that this region is part of.")
        else:
            continue
        raise ValidationError({"counties": message % {"key": key}})


class Counties:
    """The region of each county. The most exact key decides, and then the later region."""

    def __init__(self, regions: Iterable[Mapping[str, Any]]) -> None:
        regions = list(regions)
        states = {
            each.get("state_code"): each["name"] for each in regions if not each.get("parent")
        }
        self._states: dict[str, str] = {
            key: states[code] for key, code in _STATE_CODES.items() if code in states
        }
        self._parts: dict[str, str] = {
            key: each["name"] for each in regions for key in keys_in(each.get("counties") or "")
        }

    def state(self, county: str) -> str:
        return self._states.get(county[:2], "")

    def part(self, county: str) -> str:
        """Empty unless a region lists the county."""
        return self._parts.get(county[:5]) or self._parts.get(county[:3], "")

    def region(self, county: str) -> str:
        return self.part(county) or self.state(county)
