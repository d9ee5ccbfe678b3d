"""How the command ends."""

import sys

DONE, NOT_CERTIFIED, BAD_INPUT, INFEASIBLE, INTERRUPTED = 0, 1, 2, 3, 130


def fail(message: str, code: int) -> int:
    print(f"moatlab: {message}", file=sys.stderr)
    return code
