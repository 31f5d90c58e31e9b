from jobs.models.run import Cancelled, Run
from jobs.models.schedule import Schedule

__all__ = ["Cancelled", "Run", "Schedule"]
