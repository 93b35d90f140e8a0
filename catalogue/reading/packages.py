"""The zipped XML that XLSX and OpenDocument workbooks are made of, read within limits."""

import io
import zipfile
import zlib
from collections.abc import Callable
from xml.parsers import expat

from catalogue.reading import cells
from catalogue.reading.cells import GridError
from catalogue.text import gettext as _

MOST_PARTS = 2000
DEEPEST = 50
TAGS_PER_ROW = 200
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError),
    *(EOFError, OSError, RuntimeError, LookupError, ValueError, TypeError, OverflowError),
)

Attributes = dict[str, str]


def damaged() -> GridError:
    return GridError(_("The workbook is damaged. Open it in a spreadsheet and save it again as XLSX."))


class Package:
    def __init__(self, content: bytes, max_rows: int) -> None:
        if content.count(b"PK\x01\x02") > MOST_PARTS:
            raise cells.too_complex()
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in self.archive.infolist()) > cells.MOST_UNPACKED_BYTES:
            limit = cells.MOST_UNPACKED_BYTES // cells.MEGABYTE
            raise GridError(_("The workbook is larger than %(limit)s MB when unpacked.") % {"limit": limit})
        self.parts = {_key(part.filename): part for part in self.archive.infolist()}
        self.bytes_left = cells.MOST_UNPACKED_BYTES
        self.tags_left = TAGS_PER_ROW * max(max_rows, 5000)

    def __contains__(self, name: str) -> bool:
        return _key(name) in self.parts

    def part(self, name: str) -> bytes:
        info = self.parts[_key(name)]
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("Other methods unpack without a bound.")
        self.bytes_left -= info.file_size
        if self.bytes_left < 0:
            raise cells.too_complex()
        with self.archive.open(info) as file:
            return file.read(info.file_size)

    def admit(self, xml: bytes) -> None:
        """Refuses, before it is parsed, a part that would take too long or hold too long a text."""
        window = 12 * cells.LONGEST_CELL  # an escaped character takes up to twelve bytes
        if any(xml.find(b"<", start, start + window) < 0 for start in range(0, len(xml) - window, window)):
            raise cells.cell_too_long()
        tags = xml.count(b"<") + xml.count(b"=") // 8  # eight attributes take about as long as a tag
        if tags > self.tags_left:
            raise cells.too_complex()
        self.tags_left -= tags


def _key(name: str) -> str:
    """Part names are the same in any letter case, and some programs write them with backslashes."""
    return name.lower().replace("\\", "/").lstrip("/")


def parse(
    xml: bytes,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
    *,
    whole: bool = True,
) -> None:
    """Calls `start` and `end` with each tag, without its prefix, and `text` with what stands between tags."""
    depth = 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > DEEPEST:
            raise cells.too_complex()
        start(tag.rpartition(":")[2], attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if end:
            end(tag.rpartition(":")[2])

    def refuse_entities(*_declaration: object) -> None:
        raise ValueError("A workbook has no document type.")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_entities
    parser.StartElementHandler = opened
    parser.EndElementHandler = closed
    parser.CharacterDataHandler = text
    parser.Parse(xml, whole)


def unprefixed(attributes: Attributes) -> Attributes:
    return {key.rpartition(":")[2]: value for key, value in attributes.items()}
