"""Recognises a file by its content, and unpacks gzip and zip."""

import gzip
import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import IO, cast

from harvest import limits
from harvest.readers import aleph, iso2709
from harvest.readers.encoding import as_utf8
from harvest.readers.envelope import Envelope
from harvest.readers.foreign import ForeignFormat, refuse_foreign
from harvest.readers.item import BadInput, Item
from harvest.readers.xml import read_xml
from jobs.translation import gettext as _


class NotMarc(BadInput):
    pass


def read_file(path: Path | str) -> Iterator[Item]:
    """The records of a MARC file in any form. Raises `BadInput`, possibly after some items."""
    return iter(MarcFile(Path(path)))


class MarcFile:
    def __init__(self, path: Path, name: str = "") -> None:
        self.path = path
        self.name = name or str(path)
        self.skipped: list[str] = []  # Members of a zip archive that are not MARC.
        self._unpacked = 0

    def __iter__(self) -> Iterator[Item]:
        try:
            with self.path.open("rb") as file:
                for number, item in enumerate(self._read(file, depth=0), 1):
                    item.origin = f"{self.name} #{number}"
                    yield item
        except BadInput as error:
            raise self.refusal(str(error)) from error
        except (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile) as e:
            raise self.refusal(_("the archive is cut off or damaged")) from e
        except OSError as error:
            raise self.refusal(error.strerror or str(error)) from error

    def refusal(self, reason: str) -> BadInput:
        message = _("%(name)s cannot be read: %(reason)s.")
        return BadInput(message % {"name": self.name, "reason": reason})

    def _read(self, file: IO[bytes], depth: int) -> Iterator[Item]:
        if depth > limits.NESTED_ARCHIVES:
            raise BadInput(_("its archives are nested too deeply"))
        magic = cast(gzip.GzipFile, file).peek(4)
        if magic.startswith(b"\x1f\x8b"):
            with gzip.open(file) as unpacked:
                yield from self._read(cast(IO[bytes], unpacked), depth + 1)
        elif magic.startswith(b"PK\x03\x04") and depth == 0 and file.seekable():
            yield from self._read_zip(file, depth)
        elif magic.startswith(b"PK\x03\x04"):
            with tempfile.TemporaryFile() as copy:  # A zip archive is read from its end.
                copy.writelines(self._chunks(file))
                yield from self._read_zip(copy, depth)
        else:
            yield from _read_plain(self._chunks(file))

    def _read_zip(self, file: IO[bytes], depth: int) -> Iterator[Item]:
        with zipfile.ZipFile(file) as archive:
            members = [member for member in archive.infolist() if not _is_clutter(member)]
            _check_unpacked(sum(member.file_size for member in members))
            skipped = []
            for member in members:
                try:
                    with _open_member(archive, member) as unpacked:
                        yield from self._read(unpacked, depth + 1)
                except (NotMarc, ForeignFormat) as error:
                    if len(members) == 1 and isinstance(error, ForeignFormat):
                        raise
                    skipped.append(member.filename)
                except BadInput as error:
                    raise BadInput(f"{member.filename}: {error}") from error
        if len(skipped) == len(members):
            raise NotMarc(_("the archive holds no MARC file"))
        self.skipped += skipped

    def _chunks(self, file: IO[bytes]) -> Iterator[bytes]:
        while chunk := file.read(limits.MB):
            self._unpacked += len(chunk)
            _check_unpacked(self._unpacked)
            yield chunk


def _read_plain(chunks: Iterator[bytes]) -> Iterator[Item]:
    chunks = as_utf8(chunks)
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    if not head:
        raise NotMarc(_("it is empty"))
    if aleph.SIGNATURE.match(head):
        return aleph.read_aleph(chunks)
    refuse_foreign(head)
    if head.lstrip().startswith(b"<"):
        return _read_document(chunks)
    if iso2709.SIGNATURE.search(head):
        return iso2709.read_iso2709(chunks)
    raise NotMarc(_("it is not MARCXML, ISO 2709 or Aleph sequential"))


def _read_document(chunks: Iterator[bytes]) -> Iterator[Item]:
    envelope = Envelope()
    items = read_xml(chunks, envelope)
    try:
        first = next(items, None)
    except BadInput as error:
        if envelope.root.lower() == "html":
            raise NotMarc(_("it is a web page, not MARC")) from error
        raise
    if first:
        yield first
        yield from items
    elif envelope.error_code not in ("", "noRecordsMatch"):
        message = _("it is a server's error message (%(error)s), not MARC")
        raise BadInput(message % {"error": envelope.error or envelope.error_code})
    elif not (envelope.is_list or envelope.error_code):
        raise NotMarc(_("it is XML, but not MARC"))


def _is_clutter(member: zipfile.ZipInfo) -> bool:
    return member.is_dir() or Path(member.filename).name.startswith(("._", ".DS_Store"))


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    try:
        return archive.open(member)
    except RuntimeError as error:
        raise BadInput(_("it is encrypted or packed by an unknown method")) from error


def _check_unpacked(size: int) -> None:
    if size > limits.UNPACKED:
        message = _("unpacked it is larger than the limit of %(limit)d MB")
        raise BadInput(message % {"limit": limits.UNPACKED // limits.MB})
