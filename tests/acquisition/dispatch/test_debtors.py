import pytest

from acquisition.dispatch.debtors import debtor_of


def key(name):
    return debtor_of([name], [], prefer_body=False).key


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Isar Verlag GmbH", "[Isar-Verlag]"),
        ("Sachsen. Sächsisches Wegeamt", "Sächsisches Wegeamt (SäWA)"),
        ("Deutschland. Bundesamt für Wege", "Bundesamt für Wege, Referat 12"),
        ("[Verlag nicht ermittelbar]", ""),
    ],
)
def test_spellings_of_one_name_share_a_key(one, other):
    assert key(one) == key(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Bremen. Senat", "Hamburg. Senat"),
        ("Wegeamt (Fürth)", "Wegeamt (Hof)"),
        ("Amt für Wege, Stege und Brücken", "Amt für Wege, Wald und Wiesen"),
    ],
)
def test_different_bodies_stay_apart(one, other):
    assert key(one) != key(other)


def test_the_issuing_body_comes_before_other_bodies():
    roles = {"Universität": "dgg", "Planungsbüro": "aut", "Wegeamt": "isb"}
    bodies = [{"name": name, "role": role} for name, role in roles.items()]

    assert debtor_of(["Isar Verlag"], bodies, prefer_body=True).name == "Wegeamt"
    assert debtor_of(["Isar Verlag"], bodies[:1], prefer_body=True).name == "Isar Verlag"
    assert debtor_of(["Isar Verlag"], bodies, prefer_body=False).name == "Isar Verlag"
