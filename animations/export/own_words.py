"""All that the user wrote and a picture may show. It can be in any script."""

from collections.abc import Iterator

from engine.runs.run import Run


def own_words(run: Run) -> Iterator[str]:
    yield from (run.problem.title, run.instance.title, *run.instance.ids)
    for remark in run.instance.lesson:
        yield from (remark.text, *remark.choices, remark.answer, remark.hint, remark.why)
