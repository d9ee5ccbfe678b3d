"""The `moatlab` command: turns what goes wrong into a message and an exit code."""

import io
import os
import sys
from collections.abc import Sequence

from animations.system import Unavailable
from engine.basics.errors import Incomplete, InputError
from engine.runs.run import Infeasible
from moatlab.commands import run_command
from moatlab.exits import BAD_INPUT, DONE, INFEASIBLE, INTERRUPTED, fail
from moatlab.launching import open_window


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A console that lacks ε must not stop the output.
            stream.reconfigure(errors="backslashreplace")
    try:
        if not words:
            return open_window()
        code = run_command(words)
        sys.stdout.flush()
        return code
    except Incomplete as error:
        return fail(f"{error} Give parameters with --param KEY=VALUE.", BAD_INPUT)
    except (InputError, Unavailable) as error:
        return fail(str(error), BAD_INPUT)
    except Infeasible as error:
        return fail(str(error), INFEASIBLE)
    except KeyboardInterrupt:
        return fail("Interrupted.", INTERRUPTED)
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
