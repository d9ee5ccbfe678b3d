"""What the pictures and words of all methods are made of. `storyboard.Storyboard` is the way in."""
