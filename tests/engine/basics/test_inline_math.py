"""What is parsed is typeset, and all else stays text."""

import pytest

from engine.basics.inline_math import MARK, Math, Piece, flattened, marked, parts, pieces, unmarked


@pytest.mark.parametrize(
    ("text", "tex", "flat"),
    [
        ("$s_1$", "s_{1}", "s₁"),
        ("$y_S$", "y_{S}", "y_S"),
        (r"$x_{ij}^2$", "x_{ij}^{2}", "xᵢⱼ²"),
        (r"$\alpha'$", r"\alpha '", "α′"),
        (r"$ε \le \mathrm{OPT}$", r"\varepsilon \leq \mathrm{OPT}", "ε\u202f≤\u202fOPT"),
    ],
)
def test_mathematics_is_written_anew_from_its_parse(text, tex, flat):
    (part,) = parts(marked(text))
    assert (part.tex, flattened(marked(text)), unmarked(marked(text))) == (tex, flat, text)


@pytest.mark.parametrize(
    "text",
    [
        r"$\input{x}$",
        r"$\frac{1}{2}$",
        "$5 or $6",
        "US$ and A$",
        "$x_1_2$",
        "$x^$",
        "${x$",
        "$a%b$",
        "$$x$$",
        "$x'_1'$",
    ],
)
def test_anything_else_stays_as_it_is(text):
    assert pieces(marked(text)) == [Piece(text)]


def test_a_mark_that_a_user_typed_sets_nothing_loose():
    assert not any(isinstance(part, Math) for part in parts(f"{MARK}$\\def\\x{{}}${MARK}"))
