"""The people, corporate bodies and conferences that a title is by."""

from harvest.marc import numbers
from harvest.marc.record import Field, Record
from harvest.marc.roles import role_codes
from harvest.marc.text import trim

Agent = dict[str, str]


def people(record: Record) -> list[Agent]:
    return _once_each([(field, _person(field)) for field in record.get("100", "700")])


def bodies(record: Record) -> list[Agent]:
    if not (fields := record.get("110", "111", "710", "711")):
        return []
    return _once_each([(f, _conference(f) if f.tag[2] == "1" else _body(f)) for f in fields])


def _once_each(headings: list[tuple[Field, Agent]]) -> list[Agent]:
    """A heading with a title ($t) names a work. Its author counts only if the title contains it."""
    agents: dict[tuple[str, str], Agent] = {}
    contained = []
    for field, agent in headings:
        if not field.first("a"):
            continue
        if field.tag[0] == "7" and field.first("t"):
            contained += [agent] if field.indicators[1] == "2" else []
        elif (known := agents.setdefault((agent["name"], agent["gnd"]), agent)) is not agent:
            known["role"] = " ".join(dict.fromkeys(f"{known['role']} {agent['role']}".split()))
    if not contained:
        return list(agents.values())
    names = {name for name, _gnd in agents}
    others = {each["name"]: each | {"role": "ctb"} for each in contained}
    return [*agents.values(), *(each for name, each in others.items() if name not in names)]


def _agent(field: Field, name: str, term_code: str = "e") -> Agent:
    return {
        "name": name,
        "role": " ".join(role_codes(field, term_code)),
        "gnd": numbers.first_id(field.values("0"), "(DE-588)"),
    }


def _person(field: Field) -> Agent:
    """With the numeral and titles that tell rulers apart: "Otto I., Bayern, König"."""
    name = trim(field.first("a"))
    for code, value in field.subfields:
        if code in "bc" and value:
            name += (" " if code == "b" or value[0] == "(" else ", ") + trim(value)
    person = _agent(field, name)
    if not person["role"] and field.tag == "700" and field.first("e"):
        person["role"] = "oth"  # A role that we have no code for is still not that of author.
    return person


def _body(field: Field) -> Agent:
    name = ". ".join(map(trim, field.values("ab")))
    return _agent(field, name) | {"jurisdiction": _jurisdiction(field)}


def _conference(field: Field) -> Agent:
    """It creates its proceedings, but is nobody who could issue or deliver them."""
    name = ". ".join(map(trim, field.values("ae")))
    if details := [part for value in field.values("ndc") if (part := value.strip("() :;,"))]:
        name += f" ({' : '.join(details).removesuffix(').')})"
    conference = _agent(field, name, "j") | {"jurisdiction": "", "kind": "conference"}
    return conference | {"role": "cre"} if conference["role"] in ("", "aut") else conference


def _jurisdiction(field: Field) -> str:
    """The state or town that heads the name, with its qualifier: "Münster (Westf)"."""
    if field.indicators[0] != "1":
        return ""
    codes = "".join(code for code, _ in field.subfields if code.isalpha())
    qualifier = f" ({field.first('g')})" if codes.startswith("ag") else ""
    return trim(field.first("a")) + qualifier
