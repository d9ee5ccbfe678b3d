"""Finds fonts for the user's own words before an export, and says afterwards which letters had none."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from animations.export.own_words import own_words
from animations.painting.fonts import missing_note, rare_letters
from animations.painting.letters import collecting_letters
from animations.painting.qt_fonts import borrow_fonts_for, undrawable
from animations.painting.qt_start import qt_running
from engine.runs.run import Run


@dataclass
class Lettering:
    note: str = ""  # Once the block has ended.


@contextmanager
def lettering(runs: Iterable[Run], as_text: bool = False) -> Iterator[Lettering]:
    """Wraps all the painting of one export. Only letters that were painted are told of."""
    outcome = Lettering()
    with qt_running(), collecting_letters() as painted:
        borrow_fonts_for("".join(word for run in runs for word in own_words(run)))
        yield outcome
        outcome.note = missing_note(undrawable(rare_letters("".join(painted))), as_text)
