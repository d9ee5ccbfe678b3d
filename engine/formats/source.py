"""A file's text, with the first looks at it that many formats need in order to know their own."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from engine.formats.json_fields import JsonObject, is_json, load_json

_HEAD = 100_000  # Characters. Every format shows what it is within so many.


@dataclass(frozen=True)
class Source:
    text: str

    @cached_property
    def head(self) -> str:
        return self.text[:_HEAD]

    @cached_property
    def json(self) -> Any:
        """None unless it begins like JSON. Raises `InputError` if it then goes on otherwise."""
        return load_json(self.text) if is_json(self.text) else None

    @property
    def keys(self) -> JsonObject:
        """The outermost JSON object, or an empty one."""
        return self.json if isinstance(self.json, JsonObject) else JsonObject()

    @cached_property
    def xml_root(self) -> str:
        """The name of the outermost XML element, in small letters and without a prefix; or ""."""
        prologue = r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+"
        found = re.match(
            rf"{prologue}<(?:[\w.-]+:)?([A-Za-z][\w.-]*)(?:\s+[\w:.-]+\s*=|\s*/?>)", self.head, re.S | re.I
        )
        if found and ("</" in self.head or "/>" in self.head or "=" in found[0]):
            return found[1].lower()
        return "xml" if re.match(r"\s*<(\?xml|!)", self.head) else ""

    def begins(self, pattern: str) -> bool:
        """After any blanks, and in any case."""
        return re.match(rf"\s*+(?:{pattern})", self.head, re.I | re.M) is not None

    def has_line(self, pattern: str) -> bool:
        """One that begins so, after any blanks."""
        return re.search(rf"^[ \t]*+(?:{pattern})", self.head, re.I | re.M) is not None
