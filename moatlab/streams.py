"""The command's standard output and error: in UTF-8, harmless to a terminal, and never the cause of a traceback."""

import errno
import io
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import TextIO

# What a terminal obeys rather than shows, what turns a line's direction round, and other ends of lines.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def harmless(line: str) -> str:
    r"""With each control character spelt out, as in \x1b, so that two names that differ still look different."""
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), line)


class Stream(io.TextIOBase):
    """Stands in for a standard stream. A write that fails is only remembered, so the command still writes its files."""

    def __init__(self, real: TextIO | None) -> None:
        """A program without a console, as under pythonw, has None."""
        self._real = real
        self.error: OSError | None = None
        if isinstance(real, io.TextIOWrapper):
            # Windows would give a file or a pipe its own code page, which lacks ε. A terminal knows best what it shows.
            real.reconfigure(encoding=real.encoding if real.isatty() else "utf-8", errors="backslashreplace")

    @property
    def reader_left(self) -> bool:
        """It is a pipe whose other end is closed. Windows calls that an invalid argument."""
        return self.error is not None and self.error.errno in (errno.EPIPE, errno.EINVAL)

    def isatty(self) -> bool:
        return self._real is not None and self._real.isatty()

    def write(self, text: str) -> int:
        self._send("\n".join(map(harmless, text.split("\n"))))
        return len(text)

    def overwrite(self, line: str) -> None:
        """Writes over the line that the terminal's cursor is on."""
        self._send(f"\r{harmless(line)}")

    def _send(self, text: str) -> None:
        if self._real is None or self.error:
            return
        try:
            self._real.write(text)
            self._real.flush()
        except OSError as error:
            self.error = error
            # Or Python would try again as it ends, and complain.
            with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
                os.dup2(nowhere.fileno(), self._real.fileno())
