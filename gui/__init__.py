"""The desktop window. State lives in `models`, widgets observe it, and `commands` changes it.

Each folder imports only from those before it: models, widgets, canvas, panels, dialogs, methods, commands.
"""
