from jobs.errors import Problem


class TableError(Problem):
    """The file cannot be read as a table. The message names the row, if there is one."""
