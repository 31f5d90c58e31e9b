from django.db import models


class Promise(models.Model):
    """The day by which a claimed title has been promised. No reminder goes out until it is over."""

    case = models.OneToOneField("acquisition.Case", models.CASCADE, related_name="promise")
    day = models.DateField()

    def __str__(self) -> str:
        return f"{self.case}: {self.day}"
