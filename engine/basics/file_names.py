"""Names for files that every system takes. Windows is the strictest."""

import re

_DEVICE = re.compile(r"(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]) *(\..*)?", re.IGNORECASE)
_FORBIDDEN = re.compile(r'[<>:"|?*\x00-\x1f]')
_LONGEST_STEM = 50  # Letters of up to four bytes each, and an ending, stay within the usual 255 bytes.


def stem_for(title: str) -> str:
    stem = re.sub(r"\W+", "-", title.lower())[:_LONGEST_STEM].strip("-") or "untitled"
    return f"{stem}-1" if _DEVICE.fullmatch(stem) else stem


def fault_on_windows(name: str) -> str:
    """Why Windows would refuse the name, or take it for something else. Empty if it would not."""
    if _FORBIDDEN.search(name):
        return 'on Windows a name cannot hold any of < > : " | ? *'
    if device := _DEVICE.fullmatch(name):
        return f"Windows keeps the name {device[1].upper()} for a device"
    return ""
