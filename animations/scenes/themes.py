"""Colours. Nothing is told apart by colour alone: shapes, dashes and widths differ too."""

from dataclasses import dataclass, replace

from animations.scenes.things import Marker
from engine.basics.errors import unknown


@dataclass(frozen=True)
class Theme:
    name: str
    window: str
    paper: str
    border: str
    ink: str
    muted: str
    faint: str  # A graph's unbought edges.
    cost: str
    added: str
    accent: str
    on_accent: str
    wash: str  # The accent, pale enough to write on.
    testing: str
    deleted: str
    shortcut: str
    optimal: str
    requirement: str
    witness: str
    witness_rim: str
    alarm: str
    good: str
    notice: str
    seam: str  # Between nested moats.
    moatless: str  # The region of a set whose dual is 0.
    moats: tuple[str, ...]
    strong_moats: tuple[str, ...]  # The same hues, for thin things.
    roles: tuple[str, ...]
    grey: bool = False


def _colours(codes: str) -> tuple[str, ...]:
    return tuple(f"#{code}" for code in codes.split())


LIGHT = Theme(
    name="light",
    window="#f1f3f6",
    paper="#ffffff",
    border="#dde1e8",
    ink="#1b2333",
    muted="#5d677a",
    faint="#b4bcc9",
    cost="#6e4106",
    added="#2f3a50",
    accent="#1a66e0",
    on_accent="#ffffff",
    wash="#e2edfd",
    testing="#d6258a",
    deleted="#c2452d",
    shortcut="#0b8560",
    optimal="#35c6f4",
    requirement="#7a56d6",
    witness="#ffdf5e",
    witness_rim="#b98600",
    alarm="#d92d20",
    good="#0b7a52",
    notice="#fff6dc",
    seam="#f6f7f8",
    moatless="#e9ecf1",
    moats=_colours("a5c8f0 fbc0cd f3e29b 8fd8c0 f7b592 cdbaee cde08a aee6f5 ddc3a5 eab6e8"),
    strong_moats=_colours("3f88dd ee6688 d9b214 1fa983 ec7633 8f6bd6 86ad1c 25b0d6 a97c4a cb58c7"),
    roles=("#0b62b3", "#cf4f00", "#00845f", "#8c1d62", "#6b5900", "#5b3fc4", "#22303f"),
)

DARK = Theme(
    name="dark",
    window="#0f131a",
    paper="#1a1f29",
    border="#303847",
    ink="#eef1f6",
    muted="#9ea9bb",
    faint="#515c70",
    cost="#d9b779",
    added="#d3dae6",
    accent="#6aa9ff",
    on_accent="#0b1220",
    wash="#223655",
    testing="#ff6fc0",
    deleted="#ff8f75",
    shortcut="#45dba6",
    optimal="#1d8fb8",
    requirement="#b9a4ff",
    witness="#8a6d0b",
    witness_rim="#ffd84d",
    alarm="#ff6b5e",
    good="#4fd6a3",
    notice="#3a3218",
    seam="#222732",
    moatless="#2c3442",
    moats=_colours("2f5a8f 8a3f56 7a6a23 226b59 8f4e2b 59468c 536b24 24687d 66513b 793d79"),
    strong_moats=_colours("62a3f5 f583a1 e3c441 3cc9a1 f7934f a98bf0 a3c940 4cc6e8 c79d6e df7fdc"),
    roles=("#7dbcff", "#ffa463", "#54e0b0", "#ff92d0", "#ecd75c", "#b9a4ff", "#dfe6ef"),
)


def _greys(*levels: int) -> tuple[str, ...]:
    return tuple("#" + f"{level:02x}" * 3 for level in levels)


# Greys alone, so that it prints as it looks. Ten of them are hard to tell apart, so every moat is outlined.
PRINT = replace(
    LIGHT,
    name="print",
    grey=True,
    ink="#000000",
    added="#000000",
    accent="#000000",
    testing="#000000",
    shortcut="#000000",
    witness_rim="#000000",
    alarm="#000000",
    good="#000000",
    muted="#444444",
    cost="#444444",
    deleted="#444444",
    requirement="#444444",
    border="#bbbbbb",
    faint="#999999",
    optimal="#777777",
    witness="#aaaaaa",
    seam="#555555",
    moatless="#ffffff",
    moats=_greys(170, 240, 212, 190, 220, 232, 182, 162, 226, 200),
    strong_moats=_greys(50, 170, 155, 100, 145, 190, 115, 75, 180, 130),
    roles=_greys(0, 70, 35),
)

THEMES = {theme.name: theme for theme in (LIGHT, DARK, PRINT)}


def theme_named(name: object) -> Theme:
    if not isinstance(name, str) or name.lower() not in THEMES:
        raise unknown("theme", name, THEMES)
    return THEMES[name.lower()]


def marker_colour(marker: Marker, theme: Theme) -> str:
    if marker.hue is not None:
        return theme.strong_moats[marker.hue]
    if marker.colour is not None:
        return theme.roles[marker.colour % len(theme.roles)]
    return theme.muted if marker.quiet else theme.ink
