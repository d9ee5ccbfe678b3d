"""Every command, declared once. The menus, buttons, keys and shortcut sheet are all made from `menus.py`."""
