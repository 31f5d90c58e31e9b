import pytest
from upgrade import interface

pytest.importorskip("griffe")

from upgrade import names

RELEASED = """
__all__ = ["LIMIT"]
LIMIT = 1
def find(title, year=None): ...
def _helper(): ...
class Shelf:
    def add(self, title): ...
"""


def findings(folder, **modules):
    for version, files in {"released": {"old": RELEASED}, "today": modules}.items():
        package = folder / version / "library"
        package.mkdir(parents=True)
        for name, text in (files | {"__init__": ""}).items():
            (package / f"{name}.py").write_text(text)
    return list(names.findings(folder / "released", folder / "today"))


def test_values_and_private_names_are_free_to_change(tmp_path):
    assert findings(tmp_path, old=RELEASED.replace("1", "2").replace("_helper", "_other")) == []


def test_a_name_counts_even_if_all_leaves_it_out(tmp_path):
    assert findings(tmp_path, old=RELEASED.replace("find", "search")) == [
        "library.old.find: public object was removed"
    ]


@pytest.mark.parametrize("imported", ["*", "LIMIT, Shelf, find"])
def test_a_forward_keeps_a_name_but_hides_no_loss(tmp_path, imported):
    moved = RELEASED.partition("]")[2].replace(", year=None", "").replace("add", "put")
    assert findings(tmp_path, old=f"from library.new import {imported}", new=moved) == [
        "library.new.find(year): parameter was removed",
        "library.old.Shelf.add: public object was removed",
    ]


def test_lost_offers_and_new_requirements_are_found():
    old = {"offers": ["option --now", "job a"], "requires": {"job a": []}}
    new = {"offers": ["job a", "job b"], "requires": {"job a": ["day"], "job b": ["day"]}}
    assert list(interface.differences(old, new)) == [
        "option --now is gone",
        "job a now requires day",
    ]
