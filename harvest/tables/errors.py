from jobs.errors import Problem


def gettext_noop(message: str) -> str:
    """Marks a message for the catalogue. Whoever shows the error translates its template."""
    return message


class TableError(Problem):
    def __init__(self, template: str, **values: object) -> None:
        super().__init__(template % values)
        self.template, self.values = template, values
