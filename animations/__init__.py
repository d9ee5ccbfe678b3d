"""From a run to pictures and sentences.

A folder in `methods` turns a run into `scenes`, `painting` draws those, and `export` writes them to files.
"""
