from argparse import BooleanOptionalAction
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from acquisition.models import Region
from acquisition.starter._files import Starter
from acquisition.starter.load import DATA
from acquisition.starter.setup._changes import Changes, is_live
from acquisition.starter.setup._forms import SetupForm, as_fields
from acquisition.starter.setup._present import is_set_up, present_answers
from acquisition.starter.setup._trial import begin_trial, trial
from jobs.errors import Problem

_NEEDED = ("name", "isil", "state", "catalogue")
_WORKFLOWS = {"purchase": "purchases", "deposit": "deposit copies", "official": "official titles"}


class Command(BaseCommand):
    help = "Makes this installation one library's. Run again, it shows what would change."

    def add_arguments(self, parser: CommandParser) -> None:
        add, flag = parser.add_argument, BooleanOptionalAction
        add("--name", help="of the library")
        add("--isil")
        add("--address", help="postal; a comma starts a new line")
        add("--state", help="its code or name: XA-DE-HE, Hessen")
        add("--catalogue", metavar="KEY", help="b3kat, k10plus, hebis, kobv, ...")
        add("--districts", nargs="*", metavar="NAME", help="default: the whole state")
        add("--deposit", action=flag, help="--no-deposit: the library only buys")
        add("--print-deposit", action=flag, help="default: yes")
        add("--online-deposit", action=flag, help="default: no")
        add("--official", choices=["own", "all", "none"], help="default: the own state's")
        add("--series", nargs="+", metavar="LETTER", help="to harvest; default: as before")
        for key, name in _WORKFLOWS.items():
            add(f"--{key}-team", dest=f"addresses_{key}", metavar="EMAIL", help=f"gets {name}")
            if key != "purchase":
                add(f"--{key}-law", dest=f"legal_basis_{key}", metavar="TEXT", help="for letters")
                add(f"--{key}-copies", dest=f"copies_{key}", metavar="N")
        add("--apply", action="store_true", help="make the changes that a second run shows")
        add("--trial", action="store_true", help="pause all sending")
        add("--go-live", action="store_true", help="end the trial")

    def handle(self, *args: Any, **options: Any) -> None:
        given = {name: options[name] for name in SetupForm.base_fields if options[name] is not None}
        if given or options["deposit"] is not None or not (options["trial"] or options["go_live"]):
            self._set_up(given, options["deposit"], options["apply"])
        if options["trial"]:
            begin_trial()
            self.stdout.write("The trial has begun: no mail reaches a team.")
        if options["go_live"]:
            trial().delete()
            self.stdout.write("Sichtung is live.")

    def _set_up(self, given: dict[str, Any], deposit: bool | None, apply: bool) -> None:
        starter, is_first = Starter(DATA), not (is_set_up() or is_live())
        if is_first and (missing := [f"--{name}" for name in _NEEDED if name not in given]):
            raise Problem(f"The first set-up needs {', '.join(missing)}.")
        present = as_fields(present_answers(starter))
        data = present | _defaults(deposit if deposit is not None else is_first or None)
        given |= _spelled_out(given)
        if given.get("state", present["state"]) != present["state"]:
            data = {k: v for k, v in data.items() if not k.startswith(("distr", "legal", "copies"))}
        if given.get("isil", present["isil"]) != present["isil"]:
            data["address"] = ""
        form = SetupForm(starter, data | given)
        if not form.is_valid():
            raise Problem("\n".join(_fault(form, name) for name in form.errors))
        changes = Changes(starter, form.answers())
        if not is_first and not self._shown(changes):
            return
        if not (is_first or apply):
            self.stdout.write("Nothing was changed. Add --apply to make these changes.")
            return
        for name in changes.apply():
            self.stdout.write(f"{name} stays, because cases or settings need it.")
        self.stdout.write("Sichtung is set up for {name} in {state}.".format(**form.cleaned_data))

    def _shown(self, changes: Changes) -> bool:
        differences = changes.differences()
        for subject, before, after in differences:
            self.stdout.write(" ".join(f"{subject}: {before and before + ' ->'} {after}".split()))
        if not differences:
            self.stdout.write("Nothing would change.")
        return bool(differences)


def _defaults(deposit: bool | None) -> dict[str, Any]:
    if deposit is None:
        return {}
    official = "own" if deposit else "none"
    return {"print_deposit": deposit, "online_deposit": False, "official": official}


def _spelled_out(given: dict[str, Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for state in Region.objects.filter(parent=None):
        if given.get("state", "-").casefold() in map(
            str.casefold, (state.name, state.code, state.state_code, state.state_code[3:])
        ):
            found["state"] = state.name
    if "address" in given:
        found["address"] = "\n".join(line.strip() for line in given["address"].split(","))
    if "catalogue" in given:
        found["catalogue"] = given["catalogue"].lower()
    if "series" in given:
        found["series"] = " ".join(given["series"]).replace(",", " ").upper().split()
    return found


def _fault(form: SetupForm, name: str) -> str:
    field: Any = form.fields[name]
    choices = ", ".join(value for value, _label in getattr(field, "choices", []) if value)
    return f"{field.label}: {form.errors[name][0]}" + (
        f" Choose from: {choices}." if choices else ""
    )
