"""The zipped XML of .xlsx and .ods files, streamed in bounded memory."""

import io
import zipfile
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from rigidez.workbook.cells.book import refusal
from rigidez.workbook.limits import MEGABYTE, check_limit

_CHUNK = 1 << 12  # small, so that parsed elements are gone before the garbage collector looks at them
_LONGEST_ELEMENT = 8 * MEGABYTE  # a row, or a text
_COMPATIBILITY = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"
_ALTERNATIVES, _FALLBACK = f"{_COMPATIBILITY}AlternateContent", f"{_COMPATIBILITY}Fallback"


@lru_cache(maxsize=1024)
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


class Archive:
    """Parts are named without regard to letter case, escapes such as %20, or the kind of slash, as Excel does."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except zipfile.BadZipFile:
            raise refusal("truncated") from None
        self._weighed: set[str] = set()
        self._with_alternatives: set[str] = set()
        self._tags = 0
        self._parts = {_key(part.filename): part for part in self._zip.infolist()}
        check_limit("unpacked", sum(part.file_size for part in self._zip.infolist()) / MEGABYTE)
        if any(part.flag_bits & 1 for part in self._parts.values()):
            raise refusal("password")
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in self._parts.values()):
            raise refusal("not_spreadsheet.other")

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def head(self, name: str, size: int = 1 << 15) -> bytes:
        return next(self._chunks(name, size), b"")

    def weigh(self, names: Iterable[str], cell_mark: bytes = b"</c>") -> None:
        """Refuse parts with too much in them, at the speed of unpacking rather than that of parsing."""
        cells = 0
        for name in names:
            self._weighed.add(name)
            tail = b""
            for chunk in self._chunks(name, MEGABYTE):
                if b"AlternateContent" in chunk or b"AlternateContent" in tail + chunk[:16] or b"\0" in chunk[:4]:
                    self._with_alternatives.add(name)  # or it is in UTF-16, and may be
                tail = chunk[-16:]
                self._tags += chunk.count(b"<") - chunk.count(b"</")
                cells += chunk.count(cell_mark)
                check_limit("markup", self._tags)
                check_limit("cells", cells)
                if b"<!ENTITY" in chunk:  # no spreadsheet has these, and they can expand without bound
                    raise refusal("damaged")

    def elements(self, name: str, wanted: Collection[str], owner: str = "") -> Iterator[tuple[Element, Element]]:
        """Each whole element with a `wanted` name, after the nearest `owner` element around it.

        Of alternative contents, only one is seen.
        """
        self.weigh({name} - self._weighed)
        found = self._parsed(name, wanted, owner)
        return map(_resolving, found) if name in self._with_alternatives else found

    def _parsed(self, name: str, wanted: Collection[str], owner: str) -> Iterator[tuple[Element, Element]]:
        builder = TreeBuilder()
        root = builder.start("root", {})
        parser = XMLParser(target=builder)
        waited = 0
        for chunk in self._chunks(name):
            waited += len(chunk)
            if waited > _LONGEST_ELEMENT:
                raise refusal("damaged")
            parser.feed(chunk)
            for found in _take(root, root, wanted, owner, closed=False):
                waited = 0
                if found:
                    yield found
        parser.close()
        yield from filter(None, _take(root, root, wanted, owner, closed=True))

    def _chunks(self, name: str, size: int = _CHUNK) -> Iterator[bytes]:
        with self._zip.open(self._parts[_key(name)]) as part:
            while chunk := part.read(size):
                yield chunk


def _take(
    parent: Element, around: Element, wanted: Collection[str], owner: str, closed: bool
) -> Iterator[tuple[Element, Element] | None]:
    """Remove what has been parsed to its end, giving None for each element that isn't wanted.

    Only the last child of an open element can still be open.
    """
    done = len(parent) if closed else len(parent) - 1
    for place, child in enumerate(parent):
        name = local_name(child.tag)
        if name not in wanted and len(child):
            if child.tag != _ALTERNATIVES:
                yield from _take(child, child if name == owner else around, wanted, owner, place < done)
            elif place < done:
                yield from _take(_alternative(child), around, wanted, owner, closed=True)
        if place < done:
            yield (around, child) if name in wanted else None
    del parent[: max(done, 0)]


def _alternative(content: Element) -> Element:
    """The fallback, which needs no extension to be understood; or if it is empty, the first choice."""
    filled = [branch for branch in content if len(branch)]
    return next((branch for branch in filled if branch.tag == _FALLBACK), filled[0] if filled else Element(_FALLBACK))


def _resolving(found: tuple[Element, Element]) -> tuple[Element, Element]:
    if next(found[1].iter(_ALTERNATIVES), None) is not None:
        found[1][:] = _resolved(found[1])
    return found


def _resolved(parent: Element) -> list[Element]:
    children: list[Element] = []
    for child in parent:
        if child.tag == _ALTERNATIVES:
            children += _resolved(_alternative(child))
        else:
            child[:] = _resolved(child)
            children.append(child)
    return children


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()
