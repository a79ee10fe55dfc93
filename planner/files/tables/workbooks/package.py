"""This module finds the parts of an xlsx or xlsb archive, and streams XML whatever its namespaces."""

import posixpath
import zipfile
from collections.abc import Iterator
from typing import IO, Any
from urllib.parse import unquote
from xml.etree.ElementTree import Element, iterparse


def elements(source: IO[Any], *names: str) -> Iterator[Element]:
    """Yield each element with one of these names once it is complete, and then drop it. Tags lose their namespace."""
    for _, element in iterparse(source):
        element.tag = element.tag.rpartition("}")[2]
        if element.tag in names:
            yield element
            element.clear()


def attributes(element: Element) -> dict[str, str]:
    """Return an element's attributes without their namespaces."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def is_on(value: str | None) -> bool:
    return value in ("1", "true", "on")


class Package:
    """A package holds a workbook, and the parts to which it refers."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}
        documents = (path for kind, path in self._related("").values() if kind == "officeDocument")
        self.workbook = next(documents, "xl/workbook.xml")
        self.parts = self._related(self.workbook)

    def open(self, path: str) -> IO[bytes]:
        return self._archive.open(self._names[path.lower()])

    def part(self, kind: str) -> str | None:
        """Return the path of the workbook's styles or shared strings, if it has them."""
        paths = [path for own, path in self.parts.values() if own == kind]
        usual = f"xl/{kind}{posixpath.splitext(self.workbook)[1]}"
        return next((path for path in (*paths, usual) if path.lower() in self._names), None)

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the path of each part to which a part refers, by its id."""
        folder, name = posixpath.split(path)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        related: dict[str, tuple[str, str]] = {}
        if listing.lower() not in self._names:
            return related
        with self.open(listing) as source:
            for each in elements(source, "Relationship"):
                target = posixpath.join(folder, unquote(each.attrib["Target"]).replace("\\", "/"))
                kind = each.attrib["Type"].rpartition("/")[2]
                related[each.attrib["Id"]] = kind, posixpath.normpath(target).lstrip("/")
        return related
