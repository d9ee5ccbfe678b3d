from engine.methods.picks.events import Began, Picked

from animations.scenes.narrator import Narrator


def picked(event, tell):
    price = f"costs {tell.number(event.link.cost)}" if event.new else "is already bought"
    return f"{tell.instance.name(event.vertex)} picks {tell.edge(event.link)}, which {price}."


SCRIPT = {
    Began: (lambda event, tell: "Each vertex will pick its cheapest edge.", "Start"),
    Picked: (picked, lambda event, tell: f"Pick {tell.edge(event.link)}"),
}


class PickNarrator(Narrator):
    script = SCRIPT
