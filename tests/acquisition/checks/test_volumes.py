from tests.acquisition.checks.test_check import NUMBERED, checked, outcome
from tests.holdings.catalogues import PRINTED, catalogued

A_SET, A_VOLUME = (f"LDR 00000nam a2200000 c{level}4500" for level in "ac")
THIRD = (A_VOLUME, NUMBERED, *PRINTED, "245 10 $a Märkte im Wandel $n Band 3")


def test_holding_the_set_does_not_prove_the_volume(sru):
    sru.add(catalogued(A_SET, NUMBERED, "007 tu", without=["300"]))
    assert outcome(checked(*THIRD)) == ("possibly_held", "similar")


def test_the_volume_is_found_behind_a_set_without_owners(sru):
    sru.add(catalogued(A_SET, NUMBERED, "007 tu", owners=[], without=["300"]))
    sru.add(catalogued(A_VOLUME, *PRINTED, "773 08 $g 3"))
    assert outcome(checked(*THIRD)) == ("held", "owned")


def test_a_volume_that_only_its_link_tells_apart_is_not_held(sru):
    sru.add(catalogued(A_VOLUME, NUMBERED, *PRINTED, "773 08 $g Band 1"))
    case = checked(A_VOLUME, NUMBERED, *PRINTED, "773 08 $g Band 2")
    assert outcome(case) == ("not_held", "other_volume")
