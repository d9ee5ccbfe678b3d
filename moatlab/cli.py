"""The `moatlab` command: turns what goes wrong into a message and an exit code."""

import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout

from animations.system import Unavailable
from engine.basics.errors import Incomplete, InputError
from engine.runs.run import Infeasible
from moatlab.commands import run_command
from moatlab.exits import BAD_INPUT, INFEASIBLE, INTERRUPTED, fail
from moatlab.launching import open_window
from moatlab.streams import Stream


def main(argv: Sequence[str] | None = None) -> int:
    output = Stream(sys.stdout)
    with redirect_stdout(output), redirect_stderr(Stream(sys.stderr)):
        code = _run(list(sys.argv[1:] if argv is None else argv))
        if output.reader_left:  # Such as `head`, which has seen enough. That is no failure.
            return fail("The output was cut short, because the program that read it closed the pipe.", code)
        if output.error:
            return fail(f"Cannot write the output: {str(output.error.strerror).lower()}.", code or BAD_INPUT)
        return code


def _run(words: list[str]) -> int:
    try:
        return run_command(words) if words else open_window()
    except Incomplete as error:
        return fail(f"{error} Give parameters with --param KEY=VALUE.", BAD_INPUT)
    except (InputError, Unavailable) as error:
        return fail(str(error), BAD_INPUT)
    except Infeasible as error:
        return fail(str(error), INFEASIBLE)
    except KeyboardInterrupt:
        return fail("Interrupted.", INTERRUPTED)
