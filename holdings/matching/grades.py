"""Groups of the grades that `holdings.matching.fields` gives."""

Grades = dict[str, str]
OTHER_NUMBER = ("other_title_number", "other_series_number")
OTHER_CREATOR = ("different", "other_body")
OTHER_WORDS = ("other_subtitle", "similar")
SAME_EXTENT = ("same", "same_volumes", "close")
