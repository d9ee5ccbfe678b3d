"""XML as a tree whose elements know their lines. Entities are refused, and the limits hold while it is read."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.reading import check_nesting, check_size
from engine.formats.text import on_line, whole_number


@dataclass(slots=True)
class Element:
    tag: str  # Without its prefix, which each file chooses for itself.
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)  # Of its own text.

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def below(self, *tags: str) -> Iterator["Element"]:
        """At any depth, in the file's order."""
        for child in self.children:
            if child.tag in tags:
                yield child
            yield from child.below(*tags)

    def needed(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise InputError(f"Line {self.line}: this {self.tag} has no {attribute}.")
        return self.attributes[attribute]

    def one_of(self, attribute: str, words: Collection[str], default: str) -> str:
        word = self.attributes.get(attribute, default).strip().lower()
        if word not in words:
            raise InputError(
                f"Line {self.line}: {attribute} must be {' or '.join(words)}, not {quoted(word)}."
            )
        return word

    def other_attributes(self, known: Collection[str]) -> dict[str, str]:
        """Those with a prefix, such as xsi:schemaLocation, are about the XML and not about the graph."""
        return {
            name: value
            for name, value in self.attributes.items()
            if name not in known and not name.startswith(("xmlns", "xsi:", "xml:"))
        }

    def other_tags(self, known: Collection[str]) -> list[str]:
        return [f"<{child.tag}>" for child in self.children if child.tag not in known]

    def check_count(self, attribute: str, tag: str) -> None:
        """That it has as many such children as the attribute says, if it says."""
        if attribute in self.attributes:
            with on_line(self.line):
                declared, found = whole_number(self.attributes[attribute], attribute), len(self.all(tag))
                if declared != found:
                    raise InputError(f"{count(declared, tag)} declared, but {found:,} listed.")


def parse_xml(text: str) -> Element:
    """The outermost element."""
    body = text.lstrip()  # Nothing may come before an XML declaration, but pasted text has blank lines there.
    skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate("utf-8")
    document = Element("", {}, 0)
    inside, seen = [document], Counter[str]()

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, skipped + parser.CurrentLineNumber)
        check_nesting(len(inside), element.line)
        if element.tag in ("node", "edge"):
            seen[element.tag] += 1
            check_size(seen["node"], seen["edge"])
        inside[-1].children.append(element)
        inside.append(element)

    def add_text(piece: str) -> None:
        if inside[-1].pieces or not piece.isspace():
            inside[-1].pieces.append(piece)

    def refuse_entity(*_: object) -> None:
        line = skipped + parser.CurrentLineNumber
        raise InputError(f"Line {line}: the file has XML entities of its own, which are not read.")

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: inside.pop()
    parser.CharacterDataHandler = add_text
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        is_cut = len(inside) > 1 and not body.rstrip().endswith(f"{inside[1].tag}>")
        cause = "the file may be cut short" if is_cut else expat.ErrorString(error.code)
        raise InputError(f"Line {skipped + error.lineno}: this is not valid XML ({cause}).") from None
    return document.children[0]
