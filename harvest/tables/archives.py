"""The files inside zip and gzip archives."""

import gzip
import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import IO

from harvest.limits import MB, NESTED_ARCHIVES
from harvest.tables import limits
from harvest.tables.errors import TableError
from harvest.tables.workbook import holds_workbook
from jobs.translation import gettext as _

Member = tuple[str, IO[bytes]]


def unpack(file: IO[bytes], limit: int = limits.UNPACKED) -> Iterator[Member]:
    """Each file with its name in the archive; one that is not packed has none.

    A file can be read until the next is asked for.
    """
    try:
        yield from _Unpacker(limit).members(file, "", 0)
    except (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile) as error:
        raise TableError(_("The packed file is damaged or cut off.")) from error


class _Unpacker:
    def __init__(self, limit: int) -> None:
        self._limit, self._size = limit, 0

    def members(self, file: IO[bytes], name: str, depth: int) -> Iterator[Member]:
        if depth > NESTED_ARCHIVES:
            raise TableError(_("The archives are nested too deeply."))
        file.seek(0)
        magic = file.read(4)
        is_archive = magic == b"PK\x03\x04" and not holds_workbook(file)
        file.seek(0)
        if magic.startswith(b"\x1f\x8b"):
            yield from self._copied(gzip.GzipFile(fileobj=file, mode="rb"), name, depth)
        elif is_archive:
            with zipfile.ZipFile(file) as archive:
                for member in filter(_is_content, archive.infolist()):
                    yield from self._copied(_opened(archive, member), member.filename, depth)
        else:
            yield name, file

    def _copied(self, packed: IO[bytes] | gzip.GzipFile, name: str, depth: int) -> Iterator[Member]:
        with packed, tempfile.TemporaryFile() as copy:
            while block := packed.read(MB):
                self._size += copy.write(block)
                limits.check_unpacked(self._size, self._limit)
            yield from self.members(copy, name, depth + 1)


def _is_content(member: zipfile.ZipInfo) -> bool:
    return not (member.is_dir() or PurePosixPath(member.filename).name.startswith((".", "~$")))


def _opened(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    try:
        return archive.open(member)
    except RuntimeError as error:
        message = _("The archive is encrypted or packed by an unknown method; unpack it.")
        raise TableError(message) from error
