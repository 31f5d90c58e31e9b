"""`place within "places:Bayern"`: membership in a concordance.

The answer can be "perhaps": when an entry also maps to other targets, or only a part of the name
matched. So the question is asked in two ways, for possible and for certain members.
"""

from dataclasses import dataclass

from django.db.models import F, Q, TextField
from django.utils.translation import gettext as _

from acquisition.concordances.matching import Match
from acquisition.concordances.models import Concordance, Entry
from acquisition.query._once import once
from acquisition.query.errors import QueryError, unknown
from acquisition.query.indexes import Index, index_of
from acquisition.query.kinds import Codes, Number
from acquisition.query.regions import RegionTree
from acquisition.query.sql import Sql, condition, lines
from acquisition.query.syntax import Clause
from acquisition.query.text import Text
from harvest.marc.text import fold

# A list is read once for each statement, into a JSON object that is then searched in memory.
_VERDICTS = """(
    SELECT jsonb_object_agg(key, {verdict} ORDER BY id DESC) FROM (
        SELECT id, key, ignore, targets FROM {table} WHERE concordance_id = {{1}}
        UNION ALL
        SELECT id, 'gnd:' || gnd_id, ignore, targets FROM {table}
        WHERE concordance_id = {{1}} AND gnd_id > ''
    ) entry WHERE {wanted}
)"""
# The first line only saves time. The rest takes the first listed key of each chain.
_IN_CHAINS = """
({members} ?| string_to_array(replace(array_to_string({{0}}, '|'), '?', ''), '|')) IS TRUE
AND EXISTS (
    SELECT FROM (SELECT unnest({{0}}) AS keys) chain WHERE (
        SELECT verdict FROM (
            SELECT {entries} -> unnest(string_to_array({keys}, '|')) AS verdict
        ) listed WHERE verdict IS NOT NULL LIMIT 1
    ) = 'true'
)"""


def is_membership(clause: Clause) -> bool:
    return clause.relation in ("within", "only") and not isinstance(index_of(clause).kind, Number)


def list_key(clause: Clause) -> str:
    return clause.value.partition(":")[0].strip().lower()


@dataclass
class Membership:
    index: Index
    concordance: Concordance
    targets: list[str]  # Empty if any will do.
    only_certain: bool

    @classmethod
    def of(cls, clause: Clause) -> "Membership":
        index, concordance = index_of(clause), _concordance(clause)
        fits = {index.list_kind, "text"} if isinstance(index.kind, Text | Codes) else set()
        fits |= {"pattern"} if isinstance(index.kind, Text) else set()
        if concordance.kind not in fits:
            cause = _("the index “%(index)s” does not fit a list that holds “%(kind)s”.")
            values = {"index": clause.index, "kind": concordance.get_kind_display()}
            raise QueryError(cause % values, clause.at)
        return cls(index, concordance, _targets(clause, concordance), clause.relation == "only")

    @property
    def can_doubt(self) -> bool:
        matches_in_part = self.concordance.kind in ("place", "publisher")
        return not self.only_certain and (matches_in_part or bool(self.targets))

    def is_possible(self, match: Match) -> bool:
        on_target = not self.targets or not set(self.targets).isdisjoint(match.entry.targets)
        return on_target and not match.entry.ignore

    def is_certain(self, match: Match) -> bool:
        elsewhere = self.targets and set(match.entry.targets) - set(self.targets)
        return self.is_possible(match) and not match.partial and not elsewhere

    def condition(self, certain: bool) -> Q:
        certain = certain or self.only_certain
        if self.concordance.kind == self.index.list_kind and self.index.chains:
            return self._in_chains(certain)
        asked = ("keys", self.concordance.pk, certain, *self.targets)
        keys = once(asked, lambda: self._member_keys(certain))
        if isinstance(self.index.kind, Text):
            return self.index.kind.contains([self.index.kind.words_of(key) for key in keys])
        codes = Sql("lower({0})", lines(*self.index.kind.columns), output=TextField())
        spelled = [key.lower().replace(" ", gap) for key in keys for gap in " -,"]
        return condition("string_to_array({0}, E'\\n') && {1}", codes, sorted(set(spelled)))

    def _in_chains(self, certain: bool) -> Q:
        verdict = "NOT ignore"
        if self.targets:
            verdict += " AND targets::text[] && {2}" + " AND targets::text[] <@ {2}" * certain
        table = Entry._meta.db_table
        sql = _IN_CHAINS.format(
            members=_VERDICTS.format(table=table, verdict="true", wanted=verdict),
            entries=_VERDICTS.format(table=table, verdict=verdict, wanted="true"),
            # With its mark, a partial key is in no list.
            keys="keys" if certain else "replace(keys, '?', '')",
        )
        return condition(sql, F(self.index.chains), self.concordance.pk, self.targets)

    def _member_keys(self, certain: bool) -> list[str]:
        entries = self.concordance.entries.filter(ignore=False).exclude(key="")
        if self.targets:
            entries = entries.filter(targets__overlap=self.targets)
        if self.targets and certain:
            entries = entries.filter(targets__contained_by=self.targets)
        return list(entries.values_list("key", flat=True))


def _concordance(clause: Clause) -> Concordance:
    key = list_key(clause)
    if found := once(("list", key), lambda: Concordance.objects.filter(key__iexact=key).first()):
        return found
    known = list(Concordance.objects.order_by("pk"))
    if named := [each for each in known if fold(each.name) == fold(list_key(clause))]:
        return named[0]
    cause = _("there is no list “%(name)s”; did you mean “%(nearest)s”?")
    keys = [spelling for each in known for spelling in (each.key, each.name)]
    raise unknown(cause, list_key(clause), keys, clause.value_at)


def _targets(clause: Clause, concordance: Concordance) -> list[str]:
    """A region stands for its parts too."""
    if not (target := clause.value.partition(":")[2].strip()):
        return []
    regions = once("regions", RegionTree)
    if region := regions.named(target):
        parts = once(("parts", region.pk), lambda: regions.with_parts(region))
        return sorted(part.name for part in parts)
    if concordance.entries.filter(targets__contains=[target]).exists():
        return [target]
    mapped = concordance.entries.order_by().values_list("targets", flat=True).distinct()
    cause = _("no region and no entry's target is called “%(name)s”; did you mean “%(nearest)s”?")
    raise unknown(cause, target, [name for names in mapped for name in names], clause.value_at)
