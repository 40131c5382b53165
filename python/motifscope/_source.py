"""A graph as the figure takes it: files, and a way between its ids and the caller's own nodes."""

from __future__ import annotations

import gzip
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

Options = dict[str, Any]

_PACKED_FROM_BYTES = 20_000


@dataclass
class File:
    name: str
    content: bytes
    options: Options = field(default_factory=dict)

    def packed(self) -> File:
        """The figure reads a file the same with or without gzip around it."""
        if len(self.content) < _PACKED_FROM_BYTES:
            return self
        content = gzip.compress(self.content, compresslevel=1, mtime=0)
        return File(self.name, content, self.options) if len(content) < 0.9 * len(self.content) else self


def text_of(value: object) -> str:
    """As `str`, but NumPy's numbers stay plain inside a tuple too."""
    if isinstance(value, tuple):
        return f"({', '.join(map(text_of, value))})"
    return str(value)


class Nodes:
    """The nodes of a file, which are their own ids."""

    def is_one(self, value: object) -> bool:
        """Whether the value names one seed, and is not a collection of them."""
        return isinstance(value, (str, tuple)) or not hasattr(value, "__iter__")

    def id_of(self, node: Hashable) -> str:
        return text_of(node)

    def node_of(self, node_id: str) -> Hashable:
        return node_id

    def learn(self, reading: Mapping[str, Any]) -> None:
        """Takes in how the figure has read the file."""


@dataclass
class Source:
    file: File
    nodes: Nodes
