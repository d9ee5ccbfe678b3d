"""The File menu."""

from functools import partial
from itertools import groupby

from engine.methods import all_problems
from gui.commands.parts import Parts
from gui.dialogs import late
from gui.dialogs.gallery import show_gallery
from gui.dialogs.random_instance import ask_random_instance
from gui.widgets.records import Command, Menu
from sample_instances import Sample, samples


def file_menu(parts: Parts) -> Menu:
    window, files, space, problems = parts.window, parts.files, parts.space, all_problems()

    def opening(sample: Sample) -> Command:
        text = f"{problems[sample.problem].title}: {sample.title}"
        return Command(f"sample:{sample.name}", text, partial(files.open_sample, sample.name))

    chapters = groupby(samples(), key=lambda sample: sample.chapter)
    gallery = (Menu(chapter, tuple(map(opening, members))) for chapter, members in chapters)
    items = (
        Command("new", "&New", files.new, ("Ctrl+N",)),
        Command(
            "random",
            "&Random points…",
            lambda: ask_random_instance(window, space),
            ("Ctrl+R",),
            short="Random",
        ),
        Command("open", "&Open…", files.ask_open, ("Ctrl+O",)),
        Menu("Open recen&t", ()),
        Command("paste", "Open from the &clipboard", files.paste, ("Ctrl+V",)),
        Command("explain", "&How it was read…", files.explain),
        Command(
            "gallery", "&Gallery…", lambda: show_gallery(window, space, files), ("Ctrl+G",), short="Gallery"
        ),
        Menu("Sam&ples", tuple(gallery)),
        None,
        Command("save", "&Save", files.save, ("Ctrl+S",)),
        Command("save-as", "Save &as…", files.save_as, ("Ctrl+Shift+S",)),
        Command(
            "export",
            "&Export…",
            lambda: late.export.show_export(window, space, files),
            ("Ctrl+E",),
            lambda: space.solver.current and space.player.limit is None,
            short="Export",
        ),
        None,
        Command("quit", "&Quit", window.close, ("Ctrl+Q",)),
    )
    return Menu("&File", items)
