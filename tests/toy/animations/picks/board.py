from animations.methods.picks.narration import PickNarrator
from engine.methods.picks.events import Picked

from animations.scenes.cast import build_cast
from animations.scenes.quiz import yes_or_no
from animations.scenes.scene import Key, Scene
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import EdgeStyle, Glow, Tone
from animations.scenes.timeline import StageKind
from engine.basics.progress import silent

STAGES = {"pick": StageKind("Pick edges")}


class PickBoard(Storyboard):
    narration, stages = PickNarrator, STAGES
    legends = ((Key(EdgeStyle.FINAL, "bought"), Key(Tone.FOCUS, "picking")),)

    def __init__(self, run, progress=silent):
        super().__init__(run, progress)
        self.cast = build_cast(self.run, self.number, run.links)
        self.picks = {step: event for step, event in enumerate(run.events) if isinstance(event, Picked)}

    def scene(self, position, lit=None, sight=None):
        moment = self.replay.at(position)
        bought = (pick.link for step, pick in self.picks.items() if pick.new and step <= moment.settled)
        things = [self.cast.stroke(link, EdgeStyle.FINAL) for link in bought]
        if moment.step in self.picks:
            things.append(Glow.on([self.picks[moment.step].vertex], Tone.FOCUS))
        return Scene(self.cast, self.legends[0], tuple(things))

    def questions(self):
        for step, pick in self.picks.items():
            text = f"Does {self.run.case.name(pick.vertex)} need a new edge?"
            yield yes_or_no(self.narrator, step, text, pick.new)
