"""The widget: what Python and the figure tell each other."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import anywidget
import traitlets
from IPython.core.getipython import get_ipython

from ._source import File, Nodes
from ._workspace import header_of, output_of, page_of, static, with_marks

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def _is_batch_run() -> bool:
    """nbconvert and docs builders run cells with nobody to answer `input()`. So does Voilà, but it shows widgets."""
    request = getattr(get_ipython(), "parent_header", {})  # type: ignore[no-untyped-call, unused-ignore]
    return request.get("content", {}).get("allow_stdin") is False and "VOILA_KERNEL_ID" not in os.environ


class View(anywidget.AnyWidget):
    """A live figure, made by `show`.

    The browser does the clustering, so its results arrive once the figure is on show and the running cell has ended.
    `view.observe(callback, "members")` hears of each change.

    Attributes:
        seeds: The seed nodes. Setting them is like a click, and clears `exclude`.
        exclude: The nodes that do not belong.
        members: The nodes of the cluster on show, with any changes by hand.
        answer: The method's answer, with `nodes`, `conductance` and more, or None while there is none.
        pins: The nodes of each pinned cluster, by its name.
        doubts: Why a table or a file may have been misread.
    """

    _esm = static("standalone.js") + static("widget.js")

    # `traitlets.Any` would let None past `_as_list`.
    seeds: Any = traitlets.TraitType(())
    exclude: Any = traitlets.TraitType(())
    members: traitlets.List[Hashable] = traitlets.List(read_only=True)
    answer: traitlets.Dict[str, Any] = traitlets.Dict(None, allow_none=True, read_only=True)
    pins: traitlets.Dict[str, list[Hashable]] = traitlets.Dict(read_only=True)
    doubts: traitlets.List[str] = traitlets.List(read_only=True)
    controls = traitlets.Unicode().tag(sync=True)
    height = traitlets.Int().tag(sync=True)

    # `www/notebook/widget.ts` describes these.
    _header = traitlets.Unicode().tag(sync=True)
    _files = traitlets.Bytes().tag(sync=True)
    _asked: traitlets.List[Any] = traitlets.List([0, [], []]).tag(sync=True)
    _shown: traitlets.Dict[str, Any] = traitlets.Dict().tag(sync=True, echo_update=False)

    def __init__(self, files: Sequence[File], nodes: Nodes, work: Mapping[str, Any], **look: Any) -> None:
        packed = [file.packed() for file in files]
        self._nodes = nodes
        self._sizes = [len(file.content) for file in packed]
        self._is_following = False
        super().__init__(_header=header_of(packed, work), _files=b"".join(file.content for file in packed), **look)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes one HTML file with the graph, the work and the engine, which runs offline."""
        target = Path(path).expanduser()
        if target.suffix.lower() not in (".html", ".htm"):
            raise ValueError(f"save() writes a page, so {target.name} must end in .html. Share → Save has pictures.")
        target.write_text(page_of(self._header, self._files, self.controls), encoding="utf-8")

    def __repr__(self) -> str:
        return f"<motifscope.View with the seeds {self.seeds!r}>"

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[Any, Any], dict[Any, Any]]:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        data["text/html"] = output_of(self._header, self._files, self.controls, self.height)
        # An export would prefer the widget, whose code it fetches from the web.
        if _is_batch_run():
            data.pop(_WIDGET_VIEW, None)
        return data, metadata

    @traitlets.validate("seeds", "exclude")
    def _as_list(self, proposal: Any) -> list[Hashable]:
        given = proposal["value"]
        nodes = [] if given is None else [given] if self._nodes.is_one(given) else list(given)
        # It raises for a node that the graph lacks.
        ids = self._ids(nodes)
        if proposal["trait"].name == "exclude" and set(ids) & set(self._ids(self.seeds)):
            raise ValueError("A seed cannot be excluded. Take it out of the seeds first.")
        return nodes

    @traitlets.observe("seeds", "exclude")
    def _ask(self, change: Any) -> None:
        if self._is_following:
            return
        if change["name"] == "seeds":
            self._set_unasked(self.seeds, [])
        seeds = self._ids(self.seeds)
        exclude = self._ids(self.exclude)
        with self.hold_sync():
            self._header = with_marks(self._header, seeds, exclude)
            self._asked = [self._asked[0] + 1, seeds, exclude]
        self.set_trait("answer", None)
        self.set_trait("members", [])

    @traitlets.observe("_shown")
    def _follow(self, _: Any) -> None:
        shown = self._shown
        if shown["asked"] != self._asked[0]:
            return
        files = json.loads(shown["header"])["files"]
        # Otherwise the reader has opened another graph, whose bytes are not here.
        if [file["size"] for file in files] == self._sizes:
            self._header = shown["header"]
            self._nodes.learn({**files[0].get("reading", {}), **files[0]["options"]})
        self._set_unasked(self._own(shown["seeds"]), self._own(shown["exclude"]))
        answer = shown["answer"]
        self.set_trait("doubts", shown["doubts"])
        self.set_trait("pins", {pin["name"]: self._own(pin["nodes"]) for pin in shown["pins"]})
        self.set_trait("answer", answer and self._with_own_nodes(answer))
        self.set_trait("members", self._own(shown["members"]))

    def _set_unasked(self, seeds: list[Hashable], exclude: list[Hashable]) -> None:
        """Without sending the figure a query."""
        self._is_following = True
        try:
            self.seeds = seeds
            self.exclude = exclude
        finally:
            self._is_following = False

    def _with_own_nodes(self, answer: Mapping[str, Any]) -> dict[str, Any]:
        lists = {key: self._own(answer[key]) for key in ("nodes", "seeds", "exclude", "alternative") if key in answer}
        question = {"question": self._nodes.node_of(answer["question"])} if "question" in answer else {}
        return {**answer, **lists, **question}

    def _ids(self, nodes: Iterable[Hashable]) -> list[str]:
        return [self._nodes.id_of(node) for node in nodes]

    def _own(self, ids: Iterable[str]) -> list[Hashable]:
        return [self._nodes.node_of(node_id) for node_id in ids]
