"""The window, and the only package that imports Qt.

Imports run downwards: `shell`, a folder for each tab or dialog, `services`, `widgets`.
To add a key or a menu item, start in `services/actions.py`.
"""
