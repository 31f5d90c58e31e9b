"""All that an upgrade may correct. Everything else must be exactly as the release stored it."""

from dataclasses import dataclass

from upgrade.tables import Tables

# Sessions may end, and a restore writes the history of migrations anew.
UNCOMPARED = {"django_session", "django_migrations"}
DERIVED = {
    "concordances_entry": {"key"},
    "harvest_storedrecord": {"text"},
    "jobs_schedule": {"next_at"},
    "starter_starterstate": {"digest", "offered"},
}
# The other columns of a title are mapped from its original record.
NOT_MAPPED = {"id", "source_id", "namespace", "record_id", "day", "datestamp", "withdrawn"}


@dataclass
class Corrections:
    new_installation: Tables
    before: Tables
    after: Tables

    def may_change(self, table: str, key: str, column: str) -> bool:
        return (
            column in DERIVED.get(table, ())
            or (table == "harvest_title" and column not in NOT_MAPPED)
            or (
                table == "acquisition_case" and column != "title_id" and column.startswith("title_")
            )
            or (self._is_untouched_case(table, key) and column != "title_id")
            or self._is_unedited_starter_row(table, key)
        )

    def may_go(self, table: str, key: str) -> bool:
        if self._is_untouched_case(table, key):  # Only for a case in another workflow.
            title = self.before[table]["rows"][key]["title_id"]
            return any(case["title_id"] == title for case in self.after[table]["rows"].values())
        return self._is_unedited_starter_row(table, key)

    def _is_untouched_case(self, table: str, key: str) -> bool:
        return table == "acquisition_case" and not self.before[table]["rows"][key]["touched"]

    def _is_unedited_starter_row(self, table: str, key: str) -> bool:
        offered = self.new_installation[table]["rows"].get(key)
        return not table.startswith("auth_") and offered == self.before[table]["rows"][key]
