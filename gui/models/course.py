"""How far the student has come in the course, from one launch to the next."""

from PySide6.QtCore import QSettings

from sample_instances import Sample, course


class Course:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings

    def is_done(self, sample: Sample) -> bool:
        return str(self._settings.value(f"course/{sample.name}")) == "done"

    def note(self, title: str, page: int, finished: bool) -> None:
        """Of a lesson that may be somebody's own, and no part of the course."""
        for sample in (sample for sample in course() if sample.title == title):
            self._settings.setValue("course/place", f"{sample.name} {'end' if finished else page}")
            self._settings.remove("course/declined")
            if finished:
                self._settings.setValue(f"course/{sample.name}", "done")

    @property
    def begun(self) -> bool:
        return self._settings.contains("course/place")

    @property
    def declined(self) -> bool:
        return self._settings.contains("course/declined")

    def decline(self) -> None:
        self._settings.setValue("course/declined", "yes")

    def place(self) -> tuple[Sample, int] | None:
        """The lesson and page at which to go on. After a lesson's end, that is the next one that is not done."""
        name, _, page = str(self._settings.value("course/place")).partition(" ")
        lessons = course()
        last = next((place for place, sample in enumerate(lessons) if sample.name == name), None)
        if last is not None and page.isdecimal():
            return lessons[last], int(page)
        in_turn = lessons[last or 0 :] + lessons[: last or 0]
        return next(((sample, 0) for sample in in_turn if not self.is_done(sample)), None)
