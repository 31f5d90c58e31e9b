class SruError(Exception):
    """The catalogue gave no usable answer. `kind` is a value of `holdings.models.Finding`."""

    kind: str


class Unreachable(SruError):
    """No connection, or no answer in time."""

    kind = "unreachable"


class Garbled(SruError):
    """An HTTP error, an HTML page or broken XML."""

    kind = "garbled"


class Refused(SruError):
    """The catalogue works, but not for this query. A shorter one may succeed."""

    kind = "refused"


class CutOff(Refused):
    kind = "cut_off"


class TooMany(Refused):
    kind = "too_many"


class Inconclusive(SruError):
    """Only a search that may have dropped the title could be read to its end."""

    kind = "inconclusive"
