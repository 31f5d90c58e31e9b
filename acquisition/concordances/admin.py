from django.contrib import admin

from acquisition.concordances.models import Concordance, Entry


@admin.register(Concordance)
class ConcordanceAdmin(admin.ModelAdmin[Concordance]):
    list_display = ["name", "key", "kind"]


@admin.register(Entry)
class EntryAdmin(admin.ModelAdmin[Entry]):
    list_display = ["value", "targets", "ignore", "concordance"]
    list_filter = ["concordance", "ignore"]
    search_fields = ["value", "key", "gnd_id"]
