"""Labels that are written in HTML, or with its entities."""

import html
import re


def without_entities(text: str) -> str:
    """Only whole ones count, so that "R&D" and "a&copy" stay as they are."""
    return re.sub(r"&#?\w{1,12};", lambda entity: html.unescape(entity[0]), text)


def without_tags(markup: str) -> str:
    """The words that it shows. Cells and lines stay apart, so that 1 above 2 is not 12."""
    spaced = re.sub(r"</?(br|td|tr|p|div|sub|sup)\b[^<>]*>", " ", markup, flags=re.I)
    return " ".join(without_entities(re.sub(r"<[^<>]*>", "", spaced)).split())


def shown_text(label: str) -> str:
    """On one line. yEd takes a label for HTML if it begins so."""
    return without_tags(label) if label.lower().startswith("<html>") else " ".join(label.split())
