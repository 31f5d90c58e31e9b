"""An OAI-PMH server that can be told to misbehave."""

from datetime import UTC, date, datetime, time, timedelta

from sichtung.demo.oai import OaiRecord, OaiStandIn, envelope, error
from tests.factories import make_marcxml

DAY = date(2024, 3, 5)


def oai_record(number, *lines, day=DAY, second=None, **others):
    seconds = timedelta(seconds=number * 600 if second is None else second)
    xml = make_marcxml(f"001 {number}", *lines)
    return OaiRecord(str(number), datetime.combine(day, time(), UTC) + seconds, xml, **others)


class Server(OaiStandIn):
    """`trouble(params, reply)` may return another reply in place of the right one."""

    def __init__(self, count=12):
        super().__init__(map(oai_record, range(1, count + 1)), page_size=5)
        self.trouble = None
        self.knows_get_record = False

    def answer(self, params):
        if params["verb"] == "GetRecord" and self.knows_get_record:
            reply = self._get_record(params["identifier"].rpartition("/")[2])
        else:
            reply = super().answer(params)
        return (self.trouble and self.trouble(params, reply)) or reply

    def _get_record(self, record_id):
        for record in self.records:
            if record.record_id == record_id:
                alone = OaiStandIn([record]).answer({"verb": "ListRecords", "set": record.oai_set})
                content = alone.body.split(b"ListRecords>")[1].removesuffix(b"</")
                return envelope(b"<GetRecord>%b</GetRecord>" % content)
        return error("idDoesNotExist")


def on_second_page(change, times=1):
    """A trouble that strikes so many times. `change` is a reply or a function of the right one."""
    left = iter(range(times))

    def trouble(params, reply):
        if params.get("resumptionToken", "").endswith("|5") and next(left, None) is not None:
            return change(reply) if callable(change) else change
        return None

    return trouble


def edit(old, new):
    return lambda reply: reply._replace(body=reply.body.replace(old, new))
