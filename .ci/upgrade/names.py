"""Released Python names and their arguments, compared by griffe."""

from collections.abc import Iterator
from pathlib import Path

import griffe

_NO_BREAK = {
    griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE,
    griffe.BreakageKind.PARAMETER_CHANGED_DEFAULT,
    griffe.BreakageKind.RETURN_CHANGED_TYPE,
}
_NOT_SHIPPED = {"benchmarks", "tests"}
# These only declare what is compared by itself: names, columns and command options.
_UNCOMPARED = (".__all__", ".Meta", ".Command.handle", ".migrations")


def findings(released: Path, today: Path) -> Iterator[str]:
    old_packages, new_packages = _load(released), _load(today)
    for name, old in old_packages.items():
        if name not in new_packages:
            yield f"the package {name} is gone"
            continue
        _prepare(old, new_packages[name])
        for breakage in griffe.find_breaking_changes(old, new_packages[name]):
            if breakage.kind not in _NO_BREAK:
                yield _describe(breakage)


def _load(root: Path) -> dict[str, griffe.Module]:
    loader = griffe.GriffeLoader(search_paths=[root], allow_inspection=False)
    folders = {path.parent.name for path in root.glob("*/__init__.py")} - _NOT_SHIPPED
    packages = {name: loader.load(name, try_relative_path=False) for name in sorted(folders)}
    loader.resolve_aliases(implicit=True, external=False)
    return packages


def _prepare(old: griffe.Object, new: griffe.Object) -> None:
    """Makes every name without an underscore count, and puts what moved in its forward's place.

    By itself, griffe skips what `__all__` leaves out, and does not look behind a new forward.
    """
    successors = new.all_members
    for name, member in old.members.items():
        if member.is_alias:
            continue
        member.public = not (member.is_private or member.path.endswith(_UNCOMPARED))
        successor = successors.get(name)
        if successor is None or not member.public:
            continue
        if successor.is_alias:
            try:
                successor = new.members[name] = successor.final_target
            except griffe.AliasResolutionError:
                continue  # It leads to a library. If it leads nowhere, `interface` fails to import.
        _prepare(member, successor)


def _describe(breakage: griffe.Breakage) -> str:
    values = (breakage.old_value, breakage.new_value)
    argument = next((f"({v.name})" for v in values if isinstance(v, griffe.Parameter)), "")
    return f"{breakage.obj.path}{argument}: {breakage.kind.value.lower()}"
