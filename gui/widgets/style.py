"""Dresses the widgets in a theme."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from animations.painting.qt import font
from animations.painting.surface import blend
from animations.scenes.themes import Theme


def apply_theme(theme: Theme) -> None:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    sheet = _style_sheet(theme)
    if app.styleSheet() != sheet:
        if not app.styleSheet():
            app.setStyle("Fusion")
            app.setFont(font(13))
        app.setPalette(_palette(theme))
        app.setStyleSheet(sheet)


def _palette(theme: Theme) -> QPalette:
    palette, role = QPalette(QColor(theme.paper), QColor(theme.window)), QPalette.ColorRole
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), theme.ink),
        ((role.Base, role.AlternateBase, role.ToolTipBase), theme.paper),
        ((role.Highlight, role.Link, role.Accent), theme.accent),
        ((role.HighlightedText,), theme.on_accent),
        ((role.PlaceholderText,), theme.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.faint))
    return palette


def _style_sheet(t: Theme) -> str:
    hover = blend(t.paper, t.ink, 0.06)
    return f"""
    #card {{ background: {t.paper}; border: 1px solid {t.border}; border-radius: 9px; }}
    #banner {{ border-bottom: 1px solid {t.window}; border-top-left-radius: 8px; border-top-right-radius: 8px; }}
    #banner[news="true"] {{ background: {t.notice}; }}
    #coach {{ background: {t.wash}; border-radius: 9px; }}
    #coach[tone="right"] {{ background: {blend(t.paper, t.good, 0.16)}; }}
    #coach[tone="blank"] {{ background: {t.paper}; border-radius: 0; }}
    #coach[tone="wrong"] {{ background: {t.notice}; }}
    #coach QLineEdit {{ border: 1px solid {t.faint}; border-radius: 7px; padding: 6px; background: {t.paper}; }}
    #coach QLineEdit:focus {{ border-color: {t.accent}; }}
    #chapter {{ font-size: 16px; font-weight: bold; padding-top: 8px; }}
    QToolButton#tile {{ min-height: 160px; }}
    QToolButton#tile[done="true"] {{ color: {t.good}; }}
    #coach QPushButton#aside {{ background: transparent; border-color: transparent; color: {t.accent}; }}
    #coach QPushButton#aside:hover, #coach QPushButton#aside:focus {{ border-color: {t.accent}; }}
    QToolButton#tile:focus {{ border: 2px solid {t.accent}; }}
    #entry {{ background: {t.paper}; border: 1px solid {t.accent}; border-radius: 7px; }}
    #muted {{ color: {t.muted}; }}
    #refusal {{ color: {t.alarm}; }}
    #strong, #heading {{ font-weight: bold; }}
    QMenuBar {{ background: {t.window}; padding: 2px 4px 0; }}
    QMenuBar::item {{ padding: 3px 9px; border-radius: 4px; background: transparent; }}
    QMenuBar::item:selected {{ background: {t.wash}; }}
    QMenu {{ background: {t.paper}; border: 1px solid {t.faint}; padding: 4px; }}
    QMenu::item {{ padding: 3px 22px 4px 10px; border-radius: 4px; }}
    QMenu::item:selected {{ background: {t.wash}; color: {t.ink}; }}
    QMenu::item:disabled {{ color: {t.faint}; }}
    QMenu::separator {{ height: 1px; background: {t.border}; margin: 4px 6px; }}
    QToolTip {{ background: {t.paper}; color: {t.ink}; border: 1px solid {t.faint}; padding: 4px; }}
    QToolButton, QPushButton {{
        background: {t.paper}; color: {t.ink}; border: 1px solid {t.border}; border-radius: 7px;
        padding: 6px 3px; min-height: 18px;
    }}
    QPushButton {{ padding: 6px 16px; }}
    QToolButton:hover, QPushButton:hover {{ background: {hover}; }}
    QToolButton:pressed, QPushButton:pressed {{ background: {t.wash}; }}
    QPushButton:focus {{ border-color: {t.ink}; }}
    QToolButton:checked, QPushButton:checked, QToolButton#primary, QPushButton:default {{
        background: {t.accent}; color: {t.on_accent}; border-color: {t.accent};
    }}
    QToolButton#primary {{ font-weight: bold; padding-left: 16px; }}
    QToolButton#primary[worded="true"] {{ padding: 6px 10px; }}
    QToolButton:disabled, QPushButton:disabled {{ color: {t.faint}; }}
    QToolButton#primary:disabled {{ background: {t.faint}; border-color: {t.faint}; }}
    QPushButton:default:disabled {{ background: {t.wash}; border-color: {t.wash}; }}
    QToolButton::menu-indicator {{ image: none; width: 0; }}
    QToolButton#chip {{ padding: 2px 3px; }}
    QToolButton#chip:checked {{ background: {t.wash}; color: {t.ink}; }}
    QToolButton#close {{ border: none; color: {t.muted}; padding: 2px 4px; }}
    QFileDialog QToolButton {{ padding: 2px; }}
    QTabWidget::pane {{ border: none; }}
    QTabWidget::tab-bar {{ left: 6px; }}
    QTabBar::tab {{
        background: transparent; color: {t.muted}; padding: 6px 1px 5px; margin: 0 8px 3px;
        border-bottom: 2px solid transparent;
    }}
    QTabBar::tab:hover, QTabBar::tab:selected {{ color: {t.ink}; }}
    QTabBar::tab:selected {{ border-bottom-color: {t.accent}; }}
    QSplitter::handle {{ background: transparent; }}
    QProgressBar {{ background: {t.wash}; border: none; border-radius: 4px; }}
    QProgressBar::chunk {{ background: {t.accent}; border-radius: 4px; }}
    QScrollBar:vertical {{ background: transparent; width: 10px; margin: 0; }}
    QScrollBar::handle:vertical {{ background: {t.faint}; border-radius: 3px; min-height: 24px; margin: 2px; }}
    QScrollBar::handle:vertical:disabled {{ background: transparent; }}
    QScrollBar::add-line:vertical, QScrollBar::sub-line:vertical {{ height: 0; }}
    QScrollBar::add-page:vertical, QScrollBar::sub-page:vertical {{ background: transparent; }}
    """
