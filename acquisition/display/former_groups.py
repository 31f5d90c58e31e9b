"""Subject groups from before 2004, which old records still carry, and today's nearest group."""

import re


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


_SINCE_1982 = _pairs("""
    01:000 02:020 03:030 04:030 05:050 06:070 07:K 08:741.5 09:130 10:100 11:150 12:230 13:200
    14:300 15:310 16:320 17:330 18:330 19:340 20:350 21:355 22:370 23:S 24:S 25:390 26:500 27:510
    28:004 29:530 30:540 31:550 32:570 33:610 34:630 35:600 36:620 37:621.3 38:624 39:630 40:640
    41:380 42:660 43:740 44:710 45:720 46:700 47:770 48:780 49:792 50:796 51:800 52:820 53:830
    54:839 55:840 56:870 57:891.8 58:890 59:B 60:930 61:910 62:910 63:900 64:900 65:900""")
# Only the letter after the number, as in "08a", tells these from the later ones.
_UNTIL_1981 = _pairs("""
    01:000 02:200 03:100 04:340 05:300 06:320 07:800 08:B 09:K 10:370 11:S 12:700 13:780 14:900
    15:910 16:910 17:610 18:500 19:510 20:600 21:380 22:630 23:796""")


def successor_of(code: str) -> str:
    if re.fullmatch(r"\d\d[a-z]", code):
        return _UNTIL_1981.get(code[:2], "")
    return _SINCE_1982.get(code, "")
