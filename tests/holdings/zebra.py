"""Debian's Zebra as an SRU server on loopback, with B3Kat's index names."""

import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.tools import free_port, is_listening, need_tool, wait_until

XSLT = '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" {}>'
FILES = {
    "zebra.cfg": """profilePath: .:/usr/share/idzebra-2.0/tab
modulePath: {modules}
attset: bib1.att
recordType: dom.dom.xml
index: icu.idx
register: register:100M
lockDir: lock
setTmpDir: temp
keyTmpDir: temp
""",
    "dom.xml": """<dom xmlns="http://indexdata.com/zebra-2.0">
<input><xmlreader level="1"/></input>
<extract><xslt stylesheet="index.xsl"/></extract>
<retrieve name="marcxml"><xslt stylesheet="copy.xsl"/></retrieve>
</dom>""",
    "copy.xsl": XSLT.format("")
    + '<xsl:template match="/"><xsl:copy-of select="."/></xsl:template></xsl:stylesheet>',
    # Like the real one, the ISBN index also holds the numbers of other editions.
    "index.xsl": XSLT.format(
        'xmlns:m="http://www.loc.gov/MARC21/slim" xmlns:z="http://indexdata.com/zebra-2.0"'
    )
    + """<xsl:template match="/m:record"><z:record>
<xsl:for-each select="*[@tag='020']/*[@code='a' or @code='z'] | *[@tag='776']/*[@code='z']">
  <z:index name="isbn:w"><xsl:value-of select="translate(., '-', '')"/></z:index>
</xsl:for-each>
<xsl:for-each select="*[@tag='245']/*[@code!='c']">
  <z:index name="title:w"><xsl:value-of select="."/></z:index>
</xsl:for-each>
<xsl:for-each select="*[@tag='100' or @tag='110' or @tag='700' or @tag='710']/*[@code='a']">
  <z:index name="creator:w"><xsl:value-of select="."/></z:index>
</xsl:for-each>
</z:record></xsl:template></xsl:stylesheet>""",
    "cql.properties": """set.cql = info:srw/cql-context-set/1/cql-v1.2
set.marcxml = info:srw/schema/1/marcxml-1.1
index.marcxml.isbn = 1=isbn
index.marcxml.title = 1=title
index.marcxml.creator = 1=creator
relation.eq = 2=3
position.any = 3=3
structure.* = 4=2
truncation.none = 5=100
truncation.right = 5=1
""",
    "gfs.xml": """<yazgfs><listen id="local">tcp:127.0.0.1:{port}</listen>
<server listenref="local"><config>zebra.cfg</config><cql2rpn>cql.properties</cql2rpn>
<retrievalinfo><retrieval syntax="xml" name="marcxml"/></retrievalinfo></server></yazgfs>""",
}


@contextmanager
def zebra(folder, records):
    """Yields the address. The records are MARCXML with its namespace."""
    indexer, server = need_tool("zebraidx", "zebraidx-2.0"), need_tool("zebrasrv", "zebrasrv-2.0")
    modules, port = next(Path("/usr/lib").glob("*/idzebra-2.0/modules")), free_port()
    for name in ("register", "lock", "temp"):
        (folder / name).mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text.format(modules=modules, port=port))
    (folder / "records.xml").write_bytes(b"<collection>%b</collection>" % b"".join(records))
    for arguments in (["init"], ["update", "records.xml"]):
        subprocess.run([indexer, *arguments], cwd=folder, check=True, capture_output=True)
    with subprocess.Popen([server, "-f", "gfs.xml", "-l", "zebra.log"], cwd=folder) as process:
        try:
            wait_until(lambda: is_listening(port), 30)
            yield f"http://127.0.0.1:{port}/Default"
        finally:
            process.terminate()
