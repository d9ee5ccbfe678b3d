"""What can go wrong, in words that a user can act on."""

from collections.abc import Iterable
from difflib import get_close_matches

from engine.basics.wording import quoted


class InputError(ValueError):
    """A file, a parameter or an option is wrong. The message names the cause."""


class Incomplete(InputError):
    """Something has yet to be given, such as the terminals. A normal state while editing."""


def unknown(what: str, given: object, known: Iterable[str]) -> InputError:
    """The error for a name outside a short list, with the likely meaning."""
    names = list(known)
    close = get_close_matches(str(given), names, n=1)
    if close:
        advice = f"Did you mean {quoted(close[0])}?"
    else:
        advice = f"Choose from: {', '.join(names)}." if names else "There are none to choose from."
    return InputError(f"Unknown {what}: {quoted(given)}. {advice}")
