"""The whole record of a run, as JSON. The keys are listed in docs/export.md, and are a promise."""

import json
from collections.abc import Sequence
from typing import BinaryIO

from animations.export.clips import Clip
from engine.basics.inline_math import unmarked
from engine.basics.progress import Progress
from engine.basics.wording import count
from engine.formats import native
from engine.runs.events import Finished


def write_trace(clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    board, run = clips[0].board, clips[0].board.run
    steps = [int(position) for position in clips[0].stops if position.is_integer()]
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
        entry |= {"cost": moment.cost, "lower_bound": moment.lower_bound}
        if run.problem.maximises:
            entry |= {"lower_bound": None, "upper_bound": moment.upper_bound}
        entry["caption"] = unmarked(board.caption(step))
        file.write((b",\n" if done else b"\n") + json.dumps(entry, ensure_ascii=False).encode())
    file.write(b"\n]}\n")
    return count(len(steps), "event")
