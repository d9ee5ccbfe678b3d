"""The algorithms of chapters 4 and 5 of van der Zwaan's thesis."""
