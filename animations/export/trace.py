"""The whole record of a run, as JSON. The keys are listed in docs/export.md, and are a promise."""

import json
from typing import BinaryIO

from animations.export import schedule
from animations.export.options import Options
from animations.scenes.storyboard import Storyboard
from engine.basics.progress import Progress
from engine.basics.wording import count
from engine.formats import native
from engine.runs.events import Finished


def write_trace(board: Storyboard, file: BinaryIO, options: Options, progress: Progress) -> str:
    run = board.run
    steps = [int(position) for position in schedule.steps(board, options, 10**9) if position.is_integer()]
    head = {
        "format": "moatlab-trace",
        "version": 1,
        "instance": json.loads(native.dumps(run.instance)),
        "result": run.to_dict() if run.certificate else None,
        "sets": board.sets(),
    }
    file.write(json.dumps(head, ensure_ascii=False)[:-1].encode() + b',\n"events": [')
    for done, step in enumerate(steps):
        progress(done / len(steps))
        moment, event = board.replay.at(step), run.events[step]
        facts = {"type": "finish"} if isinstance(event, Finished) else board.facts(step)
        entry = {"step": step, "phase": board.replay.phase_number(step), "stage": event.stage, **facts}
        entry |= {"cost": moment.cost, "lower_bound": moment.lower_bound, "caption": board.caption(step)}
        file.write((b",\n" if done else b"\n") + json.dumps(entry, ensure_ascii=False).encode())
    file.write(b"\n]}\n")
    return count(len(steps), "event")
