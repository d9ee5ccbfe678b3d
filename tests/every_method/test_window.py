import pytest
from PySide6.QtWidgets import QToolButton


@pytest.mark.sweep
def test_every_tab_and_mode_fits_and_draws_for_every_sample(sample, user):
    user.choose(f"sample:{sample.name}")
    user.player.seek(user.player.last // 2)
    user.space.editor.pick(0)
    for key in (*(f"Ctrl+{place + 1}" for place in range(len(user.window.sidebar.pages))), "T", "U", "Q"):
        user.keys(key)
        user.window.repaint()
        assert (user.window.width(), user.window.height()) == (1280, 720)
        for button in (*user.window.coach.buttons, *user.window.toolbar.findChildren(QToolButton)):
            assert not button.isVisible() or button.width() >= button.sizeHint().width()


@pytest.mark.sweep
def test_every_sample_plays_in_a_small_window_with_nothing_cut_off(sample, user):
    user.choose(f"sample:{sample.name}")
    assert user.instance.problem == sample.problem
    user.window.resize(960, 510)  # A 1920x1080 screen at double scale.
    user.settle()
    assert (user.window.width(), user.window.height()) == (960, 510)
    for button in user.window.toolbar.findChildren(QToolButton):
        assert not button.isVisible() or button.width() >= button.sizeHint().width()
    for _ in user.space.board.timeline.stages:
        user.keys("Shift+Right")
        user.window.repaint()
    assert user.caption.startswith("Done")
