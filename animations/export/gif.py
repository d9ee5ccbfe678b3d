"""A run as a GIF. One palette serves every frame, and each frame stores only the pixels that changed."""

from collections import Counter
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.drawing import frame_of
from animations.export.pixels import rendered, words
from animations.late import GifImagePlugin, Image
from animations.painting.memory import Memory
from animations.scenes.themes import Theme
from engine.basics.errors import InputError
from engine.basics.progress import Progress
from engine.basics.wording import count

FPS, MOST_FPS = 20, 50  # Browsers slow down any GIF that is faster than the limit.
_UNCHANGED = 255  # The transparent entry of the palette.


def write_gif(clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    options = clips[0].options
    if (fps := options.fps or FPS) > MOST_FPS:
        raise InputError(f"A GIF plays at most {MOST_FPS} frames a second, not {fps:g}.")
    shots = schedule.shots(clips, fps)
    palette = _Palette(shots, options.theme)
    size = b"".join(side.to_bytes(2, "little") for side in options.pixels)
    file.write(
        b"GIF89a" + size + b"\xf7\x00\x00" + palette.colours.astype(np.uint8).tobytes().ljust(768, b"\0")
    )
    if options.loop is not False:
        file.write(b"\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00")

    previous, shown, memory = None, 0, Memory()
    for done, shot in enumerate(shots):
        progress(done / len(shots))
        image, frames = rendered(frame_of(shot), memory), shot.frames
        current = words(image) & 0xFFFFFF
        changed = np.ones(current.shape, dtype=bool) if previous is None else current != previous
        changed[0, 0] |= not changed.any()
        rows, columns = np.flatnonzero(changed.any(axis=1)), np.flatnonzero(changed.any(axis=0))
        window = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
        indices = np.full(changed[window].shape, _UNCHANGED, dtype=np.uint8)
        indices[changed[window]] = palette.indices(current[window][changed[window]])
        # Delays are whole hundredths of a second, so each makes up for the rounding so far.
        delay = round(100 * (shown + frames) / fps) - round(100 * shown / fps)
        patch = Image.frombytes("P", (int(np.ptp(columns)) + 1, int(np.ptp(rows)) + 1), indices.tobytes())
        corner = int(columns[0]), int(rows[0])
        file.writelines(
            GifImagePlugin.getdata(patch, corner, duration=10 * delay, transparency=_UNCHANGED, disposal=1)
        )
        previous, shown = current, shown + frames
    file.write(b";")
    return f"{count(shown, 'frame')}, {shown / fps:.1f} s"


class _Palette:
    """The colours of flat areas exactly, and a summary of the blends along their edges."""

    def __init__(self, shots: list[schedule.Shot], theme: Theme) -> None:
        seen: Counter[int] = Counter()
        for some in ([shot for shot in shots if shot.frames > 1] or shots, shots):
            for index in np.unique(np.linspace(0, len(some) - 1, 8).astype(int)).tolist():
                image = rendered(frame_of(some[index]))
                codes, counts = np.unique(words(image) & 0xFFFFFF, return_counts=True)
                seen.update(dict(zip(codes.tolist(), counts.tolist(), strict=True)))
        fixed = [
            int(code[1:], 16)
            for code in (theme.paper, theme.ink, theme.accent, theme.testing, theme.witness, *theme.moats)
        ]
        flat = list(dict.fromkeys([*fixed, *(code for code, _ in seen.most_common(80))]))
        everything = _channels(np.array(sorted(seen), dtype=np.uint32)).astype(np.uint8)
        blends = Image.fromarray(everything[None]).quantize(_UNCHANGED - len(flat)).getpalette() or []
        self.colours = np.vstack([_channels(np.array(flat)), np.reshape(blends, (-1, 3))])[:_UNCHANGED]
        self._nearest = np.full(1 << 24, _UNCHANGED, dtype=np.uint8)

    def indices(self, codes: NDArray[np.uint32]) -> NDArray[np.uint8]:
        new = np.unique(codes[self._nearest[codes] == _UNCHANGED])
        for part in np.array_split(new, len(new) // 4096 + 1):
            self._nearest[part] = (
                ((_channels(part)[:, None] - self.colours[None]) ** 2).sum(axis=2).argmin(axis=1)
            )
        return self._nearest[codes]


def _channels(codes: NDArray[np.uint32]) -> NDArray[np.int32]:
    return (codes[:, None].astype(np.int32) >> np.array([16, 8, 0], dtype=np.int32)) & 255
