from typing import Any

from django.utils.translation import gettext as _


def meaning(state: dict[str, Any]) -> str:
    """What an entry stands for, in words. `state` comes from `changes.state_of`."""
    text = _("ignore") if state["ignore"] else " | ".join(state["targets"]) or _("listed")
    return f"{text} (GND {state['gnd_id']})" if state["gnd_id"] else text
