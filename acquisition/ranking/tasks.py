from pathlib import Path

from django.utils.translation import gettext_lazy as _

from acquisition.ranking.past_orders import import_orders
from acquisition.ranking.scoring import score_lists
from harvest.readers import MarcFile
from harvest.uploads import uploaded_file
from jobs.models import Run
from jobs.registry import job
from jobs.runner import enqueue

job("rank_titles", _("Rank the open titles"), every_minutes=30)(score_lists)


@job("import_past_orders", _("Import past orders"))
def import_past_orders(run: Run, path: str = "", upload: int = 0) -> None:
    if path:
        import_orders(run, MarcFile(Path(path)), Path(path).name)
    else:
        with uploaded_file(upload) as file:
            import_orders(run, file, file.name)
    enqueue("rank_titles")
