"""Reads the equations and comparisons out of a text, and checks them just as they are printed."""

import operator
import re
from fractions import Fraction
from math import floor, log

NUMBER = r"\d+(?:\.\d+)?(?:e-?\d+)?"
_TOKEN = rf"{NUMBER}|φ|H\(|ln\(|[()+−×/]"
_LABELS = (
    r"(?<=[+≤] )(penalties|opening|outer cost|shipping cost|connection|LP optimum|optimum|cost) (?=\d)"
    r"|(?<=\d) (active|left out)(?=\s[−=≤>])"
)
_RELATIONS = {"=": operator.eq, "≤": operator.le, "≥": operator.ge, "<": operator.lt, ">": operator.gt}
_FUNCTIONS = {
    "N": Fraction,
    "φ": Fraction((1 + 5**0.5) / 2),
    "H": lambda k: sum(Fraction(1, i) for i in range(1, int(k) + 1)),
    "ln": lambda value: Fraction(log(value)),
}


def rounds_to(value, text):
    """At the last place that the text shows."""
    digits, _, power = text.partition("e")
    step = Fraction(10) ** (int(power or 0) - len(digits.partition(".")[2]))
    return floor(value / step + Fraction(1, 2)) * step == Fraction(text)


def _ratio(cost, bound, ratio):
    return bound <= cost and rounds_to(cost / bound, f"{float(ratio):.2f}")


# What a sentence says in words about its numbers.
_IN_WORDS = {
    r"# ≤ # Slack by #\.": lambda paid, cost, slack: paid + slack == cost and slack > 0,
    r"# ≥ # Slack by #\.": lambda have, need, slack: have == need + slack,
    r"# [≤≥] # Tight": operator.eq,
    r"paid # of #": operator.lt,
    r"It costs #, of which # is paid": operator.ge,
    r"Cost(?: so far)? #, Lower bound #, Ratio #": _ratio,
    r"Components #, Upper bound #, Ratio #": lambda value, bound, ratio: _ratio(bound, value, ratio),
    r"the lower bound # and the cost #, a ratio of #": lambda bound, cost, ratio: _ratio(cost, bound, ratio),
    r"a ratio of #, within the guarantee of #": operator.le,
    r"than # times its own \w+, within the guarantee of #": operator.le,
    r"the cost # is optimal.* prove only #": operator.ge,
    r"saves # \(.*\), more than the #": operator.gt,
    r"saves # \(.*\), no more than the #": operator.le,
    r"for #, no more than the paths' own #": operator.le,
    r"costs #, more than φ × \S+ . #": operator.gt,
    r"costs #, no more than φ × \S+ . #": operator.le,
    r"for # in place of #": operator.lt,
    r"of cost #, and (?:its own moats prove|none costs less than) #": operator.ge,
    r"costs # in all, beside its own \w+ of #": operator.ge,
    r"falls from # to #": operator.gt,
    r"#, (?:still )?over (?:Q =|the budget of) #": operator.gt,
    r"#, within (?:Q =|the budget of) #": operator.le,
    r"opening costs #, at least Q = #": operator.ge,
    r"opening costs #, less than Q = #": operator.lt,
    r"Between # and #, try Q = #": lambda low, high, middle: low <= middle < high,
    r"tight after ε = #, and .* could grow by #": operator.le,
    r"^# \| #$": operator.ge,
}
_PATTERNS = {
    re.compile(text.replace("#", rf"(?<![\d.e])({NUMBER})")): test for text, test in _IN_WORDS.items()
}


def _value(text):
    """None unless it is a whole expression in numbers."""
    tokens = re.findall(_TOKEN, text)
    if not tokens or "".join(tokens) != text.replace(" ", "") or tokens[0] in "+−×/":
        return None
    spelt = {"−": "-", "×": "*"}
    code = " ".join(f"N('{token}')" if token[0].isdigit() else spelt.get(token, token) for token in tokens)
    try:
        value = eval(code, dict(_FUNCTIONS))
    except (SyntaxError, TypeError):
        return None
    return value if isinstance(value, Fraction | int) else None


def _longest(pieces):
    return next(((piece, value) for piece in pieces if (value := _value(piece)) is not None), ("", None))


def statements(text):
    """Each equation or comparison in the text, and whether it is true."""
    plain = re.sub(_LABELS, "", text.replace("\n", " "))
    for found in re.finditer(r" ([=≈≤≥<>]) ", plain):
        before, after = plain[: found.start()], plain[found.end() :]
        starts = (match.start() for match in re.finditer(r"(?:^|(?<=[ (]))[\d(φH]", before))
        left, first = _longest(before[start:] for start in starts)
        ends = [match.end() for match in re.finditer(rf"{NUMBER}|[)φ]", after)]
        right, second = _longest(after[:end] for end in reversed(ends))
        has_symbols = re.search(r"[+−×/] $", before.removesuffix(left)) or re.match(
            r" [+−×/]|\w", after[len(right) :]
        )
        if first is not None and second is not None and not has_symbols:
            true = rounds_to(first, right) if found[1] == "≈" else _RELATIONS[found[1]](first, second)
            if found[1] == "=" and "φ" in left:  # It is not a fraction.
                true = abs(first - second) < 1e-15
            yield f"{left} {found[1]} {right}", true
    for pattern, test in _PATTERNS.items():
        for found in pattern.finditer(text):
            yield found[0], test(*map(Fraction, found.groups()))
