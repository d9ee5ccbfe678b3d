"""The true optimum of a run's instance. A value is reported only once it is proved."""

from dataclasses import replace
from time import monotonic

from engine.basics.errors import InputError
from engine.basics.progress import Progress, reporting_to
from engine.basics.values import number
from engine.runs.method import Method
from engine.runs.run import Exact, Run
from engine.solvers.highs import OutOfTime
from engine.solvers.program import Unsolved

TIME_LIMIT = 60.0


def checked_time_limit(value: object) -> float:
    if (seconds := number(value, "The time limit")) == 0:
        raise InputError("The time limit must be above 0 seconds.")
    return seconds


def seek_optimum(method: Method, run: Run, time_limit: float, progress: Progress) -> Run:
    start, known, trouble = monotonic(), Exact(None, None), ""

    def report(_steps: int = 0) -> None:
        progress(min(1.0, (monotonic() - start) / time_limit))
        if monotonic() > start + time_limit:
            raise OutOfTime

    try:
        with reporting_to(report):
            for known in method.optimum(run, start + time_limit):  # noqa: B007  The last one counts.
                pass
    except OutOfTime:
        trouble = f"The optimum was not proved within {time_limit:g} s."
    except (InputError, Unsolved) as error:
        trouble = f"The optimum is not known. {str(error) or 'HiGHS found no reliable answer.'}"
    run = replace(run, exact=replace(known, note=trouble) if known.optimum is None else known)
    return run.judged(run.certificate.findings) if run.certificate else run
