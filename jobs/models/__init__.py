from jobs.models.alert import Alert
from jobs.models.pause import Pause
from jobs.models.run import Cancelled, Run
from jobs.models.schedule import Schedule

__all__ = ["Alert", "Cancelled", "Pause", "Run", "Schedule"]
