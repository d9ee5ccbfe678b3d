"""The strip under the picture, and the panels, as a student sees them."""


def said(user):
    return user.window.coach.text.text


def reply(user, text):
    user.press(
        next(
            b
            for b in (*user.window.coach.buttons, *user.window.coach.asides)
            if b.isVisible() and b.text() == text
        )
    )


def read(sheet):
    sheet.surface.repaint()
    return sheet.accessibleDescription()


def play_out(user):
    while user.player.moving:
        user.player.advance(0.1)
