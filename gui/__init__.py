"""The desktop window. State lives in `models`; widgets observe it; `commands` changes it."""
