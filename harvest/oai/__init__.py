"""An OAI-PMH client that returns every record of a period or says that it could not. No Django.

client = Client(url, "MARC21-xml", "authorities:koerperschaft")
for item in list_records(client, first_day, last_day):
    ...
"""

from harvest.oai.client import Client, Unavailable
from harvest.oai.walk import Incomplete, Position, Walk, list_records

__all__ = ["Client", "Incomplete", "Position", "Unavailable", "Walk", "list_records"]
