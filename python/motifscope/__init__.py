"""Local motif clustering in a notebook. The clustering runs in the browser; this package hands graphs to it."""

from ._show import show
from ._view import View

__all__ = ["View", "show"]
