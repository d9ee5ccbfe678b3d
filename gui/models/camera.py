"""Which part of the plane the canvas shows. It holds still during an edit, and then glides only if it must."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QObject, QPointF, QVariantAnimation, Signal

from animations.painting.surface import Rect
from animations.painting.view import View
from animations.scenes.scene import Bounds
from gui.models.player import Player
from gui.models.solver import Solver

_CLOSEST, _FURTHEST = 2000.0, 0.02  # Times the scale that fits.


class Camera(QObject):
    changed = Signal()
    steered = Signal()  # By a zoom or a pan.

    def __init__(self, solver: Solver, player: Player) -> None:
        super().__init__()
        self._solver, self._player = solver, player
        self._frame: Bounds = solver.board.cast.bounds
        self._area = Rect(0, 0, 0, 0)  # Where the picture was last shown.
        self._zoom = 1.0
        self._centre: tuple[float, float] | None = None  # None until the user zooms or pans.
        self._fit_pending = True
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=450)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutQuad)
        self._glide.valueChanged.connect(self._widen)
        self._glide_from = self._glide_to = self._frame
        self.instant = False  # Reduced motion.
        self.follow: bool | None = None  # Whether it follows the run, if the user has said.
        self._framed = solver.board  # The run that it last fitted or followed.
        self.also: Callable[[], Bounds] | None = None  # What else it must show, such as a second run.
        self.fits = 0  # How often the picture has been fitted.
        solver.changed.connect(self._fit_if_pending)

    def view(self, area: Rect) -> View:
        self._area, fitted = area, View.fitting(self._frame, area)
        x, y = self._centre or (fitted.x, fitted.y)
        return replace(fitted, x=x, y=y, scale=fitted.scale * self._zoom)

    @property
    def gliding(self) -> bool:
        return self._glide.state() == QVariantAnimation.State.Running

    def rest(self) -> None:
        if self.gliding:
            self._glide.setCurrentTime(self._glide.duration())

    def fit(self) -> None:
        self._glide.stop()
        self.fits += 1
        self._framed = self._solver.board
        self._frame, self._zoom, self._centre = self._bounds(), 1.0, None
        self._fit_pending = not self._solver.current
        self.changed.emit()

    def refit(self) -> None:
        """Fits the run that is on its way, unless the user has chosen a view."""
        if self._centre is None:
            self.fit()

    @property
    def follows(self) -> bool:
        board = self._solver.board
        return board.directs or (board.outgrows if self.follow is None else self.follow)

    def keep_up(self) -> None:
        """The playhead has been moved. After an edit, a following camera first glides to where the run is."""
        if not self.follows:
            self.take_in_moats()
        elif self._centre is None:
            self._glide_to = self._bounds()
            if self._framed is not self._solver.board and not self.instant:
                self._framed, self._glide_from = self._solver.board, self._frame
                self._glide.stop()
                self._glide.start()
            elif not self.gliding:
                self._frame = self._glide_to

    def take_in_moats(self) -> None:
        """After edits, makes room for moats that would grow out of sight."""
        left, bottom, right, top = self._bounds()
        seen = self.view(self._area).sight(reach=-4).window
        outside = left < seen[0] or bottom < seen[1] or right > seen[2] or top > seen[3]
        if outside and self._centre is None and not self.gliding:
            self._glide_from, self._glide_to = self._frame, (left, bottom, right, top)
            self._glide.start()
            if self.instant:
                self.rest()

    def _bounds(self) -> Bounds:
        own = self._solver.board.framed(self._player.position, self.follow)
        other = self.also() if self.also else own
        return min(own[0], other[0]), min(own[1], other[1]), max(own[2], other[2]), max(own[3], other[3])

    def _widen(self, share: float) -> None:
        left, bottom, right, top = (
            b * share + a * (1 - share) for a, b in zip(self._glide_from, self._glide_to, strict=True)
        )
        self._frame = left, bottom, right, top
        self.changed.emit()

    def pan(self, view: View, by: QPointF) -> None:
        self._centre, self._fit_pending = (view.x - by.x() / view.scale, view.y + by.y() / view.scale), False
        self.steered.emit()
        self.changed.emit()

    def zoom(self, view: View, factor: float, around: QPointF) -> None:
        factor = min(max(self._zoom * factor, _FURTHEST), _CLOSEST) / self._zoom
        x, y = view.to_plane(around.x(), around.y())
        self._zoom *= factor
        self._centre, self._fit_pending = (x + (view.x - x) / factor, y + (view.y - y) / factor), False
        self.steered.emit()
        self.changed.emit()

    def _fit_if_pending(self) -> None:
        if self._fit_pending:
            self.fit()
