"""Vertex cuts that leave the most components (van der Zwaan, chapter 8)."""
