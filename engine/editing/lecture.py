"""A lecture: instances in the order in which they are shown."""

from dataclasses import dataclass

from engine.instances.instance import Instance


@dataclass(frozen=True)
class Part:
    instance: Instance  # With its remarks.
    first: int = 0
    last: int | None = None  # None is the run's end, wherever an edit puts that.
    proof: bool = False  # It follows the run.
    remarks: bool = True  # They are shown.
    name: str = ""  # Of the file that it came from.

    @property
    def title(self) -> str:
        return self.instance.title or self.name or "Untitled"

    def span(self, end: int) -> tuple[int, int]:
        """Its first and last step, in a run that has become shorter too."""
        last = end if self.last is None else min(self.last, end)
        return min(self.first, last), last


@dataclass(frozen=True)
class Lecture:
    parts: tuple[Part, ...]
    title: str = ""
