"""What kind of publication a record describes."""

from harvest.marc.record import Record

_BY_RECORD_TYPE = {
    "c": "sheet_music",
    "d": "sheet_music",
    "e": "map",
    "f": "map",
    "g": "video",
    "i": "audiobook",
    "j": "music_recording",
}
_BY_LEVEL = {"m": "monograph", "d": "monograph", "a": "article", "b": "issue"}


def media_type(record: Record) -> str:
    record_type, level = record.leader[6], record.leader[7]
    if record_type not in "at":
        return _BY_RECORD_TYPE.get(record_type, "other")
    fixed = record.control("008").ljust(40)
    if level == "i":
        return "loose_leaf" if fixed[21] == "l" else "website"
    if level != "s":
        return _BY_LEVEL.get(level, "other")
    if "y" in fixed[24:28]:
        return "yearbook"
    return {"n": "newspaper", "m": "series"}.get(fixed[21], "journal")


def carriers(record: Record) -> list[str]:
    """The first two positions of each 007, and the RDA carrier codes of 338."""
    physical = [value[:2] for value in record.control_values("007")]
    return list(dict.fromkeys(physical + record.values("338", "b")))


def is_online(record: Record) -> bool:
    if codes := carriers(record):
        return "cr" in codes
    extent = " ".join(record.values("300", "a")).lower()
    return record.control("008")[23:24] == "o" or "online" in extent
