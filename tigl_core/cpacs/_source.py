"""From files to one XML tree: safe parsing, and ``externaldata`` includes."""

import os
import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from lxml import etree

from ..support._errors import CpacsError, Fault
from ..support._file_urls import without_file_scheme

Element = Any

MOST_BYTES = 1 << 30
_MOST_INCLUDES = 10_000
_MOST_INCLUDE_DEPTH = 32
_LAST_STORED_LINE = 65_534  # beyond it, libxml2 tells the line of an element from the text beside it
_MOST_NESTING = 256  # libxml2's own limit without huge_tree


def local_name(element: Element) -> str:
    return str(element.tag.rpartition("}")[2])


def own_text(element: Element) -> str:
    """The element's text, joined across any comments inside it."""
    text = element.text or ""
    if len(element):
        text += "".join(child.tail or "" for child in element)
    return text.strip()


def read_bytes(path: str) -> bytes:
    try:
        if os.path.isdir(path):
            raise CpacsError(Fault(path, None, "this is a folder, not a file"))
        with open(path, "rb") as file:
            content = file.read(min(os.fstat(file.fileno()).st_size or MOST_BYTES, MOST_BYTES) + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise CpacsError(Fault(path, None, f"cannot be read: {reason.lower()}")) from None
    if len(content) > MOST_BYTES:
        raise CpacsError(Fault(path, None, f"the file is larger than the limit of {MOST_BYTES >> 20} MiB"))
    return content


def parse(content: bytes, name: str, indented: bool = True) -> Element:
    """The root element. No entity is expanded, and nothing is fetched.

    Unless `indented`, the blanks between elements may be left out. They are half of the nodes of a tree.
    """
    options = {"resolve_entities": False, "no_network": True, "load_dtd": False, "strip_cdata": False}
    options["remove_blank_text"] = not indented and content.count(b"\n") < _LAST_STORED_LINE
    try:
        root = etree.fromstring(content, etree.XMLParser(**options))
    except etree.XMLSyntaxError:
        # huge_tree lifts the limit of 10 MB for one text, which aero maps exceed; nesting is then checked here.
        try:
            root = etree.fromstring(content, etree.XMLParser(**options, huge_tree=True))
        except etree.XMLSyntaxError as error:
            raise CpacsError(_syntax_fault(content, name, error)) from None
        if deep := root.xpath("*/" * _MOST_NESTING + "*"):
            fault = Fault(name, deep[0].sourceline, f"elements are nested more than {_MOST_NESTING} deep")
            raise CpacsError(fault) from None
    if root.getroottree().docinfo.doctype:
        declarations = root.getroottree().docinfo.internalDTD
        used = next(root.iter(etree.Entity), None)
        if used is not None or (declarations is not None and declarations.entities()):
            line = None if used is None else used.getparent().sourceline
            raise CpacsError(Fault(name, line, "the file uses XML entities, which are not expanded; write them out"))
    return root


def _syntax_fault(content: bytes, name: str, error: Any) -> Fault:
    if not content.strip():
        return Fault(name, None, "the file is empty")
    if marker := re.search(rb"^(<{7}|>{7})( |\r?$)", content, re.MULTILINE):
        return Fault(
            name, content.count(b"\n", 0, marker.start()) + 1, "a merge conflict marker stands here; resolve it"
        )
    reason = re.sub(r",? line \d+, column \d+.*", "", str(error.msg), flags=re.DOTALL).strip()
    if not content.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"<"):
        return Fault(name, 1, "this is not an XML file, so not CPACS")
    if "Unsupported encoding" in reason:
        return Fault(name, 1, f"{reason}; declare it by its standard name, such as ISO-8859-1, or save it as UTF-8")
    if re.match(rb"""<\?xml[^>]*encoding=["']utf-16""", content, re.IGNORECASE):
        return Fault(name, 1, 'it declares the encoding UTF-16, but is not saved so; declare "UTF-8"')
    if re.search("encoding|UTF-8", reason):
        return Fault(name, error.lineno, f"the bytes do not fit the declared encoding ({reason}); save it as UTF-8")
    if "Premature end" in reason or error.lineno > content.rstrip().count(b"\n"):
        return Fault(name, error.lineno, f"the XML is broken at its end, so the file may be cut off: {reason}")
    return Fault(name, error.lineno, f"the XML is not well-formed: {reason}")


@dataclass
class SourceFiles:
    """The bytes of a document and of all it includes, so that its tree can be made again anywhere."""

    name: str
    folder: Path
    content: bytes
    included: dict[Path, bytes] = field(default_factory=dict)


class SourceTree:
    """A parsed document with its includes in place, and indexes into it. Variants share it.

    A tree that is only read, and never written, need not be `indented`.
    """

    def __init__(self, files: SourceFiles, indented: bool = True) -> None:
        self.files = files
        self.root = parse(files.content, files.name, indented)
        self._origins: dict[Element, str] = {}
        self._children: dict[Element, dict[str, list[Element]]] = {}
        self._budget = MOST_BYTES
        self.readings: dict[Any, Any] = {}
        """The last result of each reader for each element; see `remembered`."""
        self.inclusions: list[list[Path]] = []
        """The files of each ``externaldata``, depth first."""
        self._include(self.root, (Path(os.path.realpath(files.folder / Path(files.name).name)),))

    def reindex(self) -> None:
        """Forgets the indexes, as is needed after the tree has changed."""
        self._children, self.readings = {}, {}
        vars(self).pop("uids", None)

    def file_of(self, element: Element) -> str:
        if self._origins:
            for ancestor in (element, *element.iterancestors()):
                if ancestor in self._origins:
                    return self._origins[ancestor]
        return self.files.name

    def children(self, element: Element) -> dict[str, list[Element]]:
        """An element's children by their names without namespace."""
        found = self._children.get(element)
        if found is None:
            found = {}
            for child in element[:]:  # quicker than lxml's iterator
                if isinstance(tag := child.tag, str):  # not a comment
                    found.setdefault(tag.rpartition("}")[2] if tag[0] == "{" else tag, []).append(child)
            self._children[element] = found
        return found

    @cached_property
    def uids(self) -> dict[str, list[Element]]:
        index: dict[str, list[Element]] = {}
        for element in self.root.iter(etree.Element):
            if uid := element.get(b"uID"):  # lxml would encode a text anew for every element
                index.setdefault(uid.strip(), []).append(element)
        return index

    def _include(self, root: Element, chain: tuple[Path, ...]) -> None:
        for link in list(root.iter("{*}externaldata")):
            folders, names = ([own_text(e) for e in link.iterchildren("{*}" + tag)] for tag in ("path", "filename"))
            if len(folders) != 1 or not names or not all(names) or link.getparent() is None:
                raise self._error(link, "externaldata stands inside an element, and needs a path and a filename")
            self.inclusions.append([self._address(link, folders[0], name) for name in names])
            for path in self.inclusions[-1]:
                if path in chain or len(chain) > _MOST_INCLUDE_DEPTH:
                    raise self._error(link, f"the includes form a cycle: {' -> '.join(p.name for p in (*chain, path))}")
                shown = os.path.join(os.path.dirname(self.files.name), os.path.relpath(path, chain[0].parent))
                inserted = parse(self._content(link, path), shown)
                self._origins[inserted] = shown
                inserted.tail = link.tail
                link.addprevious(inserted)
                self._include(inserted, (*chain, path))
            link.tail = None
            link.getparent().remove(link)

    def _address(self, link: Element, folder: str, name: str) -> Path:
        if re.match(r"[A-Za-z][\w+.-]+://", folder := without_file_scheme(folder)):
            raise self._error(link, f'the path "{folder}" is not local; download the file, and name its folder')
        return Path(os.path.realpath(self.files.folder / folder / name))

    def _content(self, link: Element, path: Path) -> bytes:
        if path not in self.files.included:
            if not path.is_file():
                raise self._error(link, f"the included file {path} does not exist")
            self.files.included[path] = read_bytes(str(path))
        self._budget -= len(self.files.included[path])
        if self._budget < 0 or len(self._origins) >= _MOST_INCLUDES:
            raise self._error(link, f"the includes exceed {_MOST_INCLUDES:,} files or {MOST_BYTES >> 20} MiB")
        return self.files.included[path]

    def _error(self, element: Element, message: str) -> CpacsError:
        return CpacsError(Fault(self.file_of(element), element.sourceline, message))
