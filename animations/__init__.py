"""From a run to pictures and sentences. `storyboard.Storyboard` is the way in."""
