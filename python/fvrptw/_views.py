"""The forms in which a result or a check is shown and saved."""

import html
import os
from collections.abc import Sequence
from typing import Any

from fvrptw import _arguments, _core
from fvrptw._core import InputError

Table = tuple[list[tuple[str, bool]], list[list[str]]]


class Views:
    """Renders each form when it is asked for. A pickle holds them all."""

    def __init__(self, source: _core.Solved | _core.Checked, forms: Sequence[str]) -> None:
        self._source = source
        self.forms = forms
        self._stored: dict[str, Any] = {}

    def render(self, form: str) -> str:
        if not self._stored:
            return self._source.render(form)
        if isinstance(self._stored[form], InputError):
            raise InputError(*self._stored[form].args)
        return str(self._stored[form])

    def table(self) -> Table:
        if self._stored:
            columns, rows = self._stored["table"]
            return columns, rows
        return self._source.table() if isinstance(self._source, _core.Solved) else ([], [])

    def __getstate__(self) -> dict[str, Any]:
        stored: dict[str, Any] = {"table": self.table()}
        for form in ("text", *self.forms):
            try:
                stored[form] = self.render(form)
            except InputError as refusal:
                stored[form] = refusal
        return {"forms": self.forms, "_stored": stored}


class Shown:
    """Prints as the command line does, and shows the report in a notebook."""

    _views: Views

    def __str__(self) -> str:
        return self._views.render("text").rstrip()

    def to_json(self) -> str:
        """What the command line prints with --json."""
        return self._views.render("json")

    def to_html(self) -> str:
        """The report: one page that needs no other file."""
        return self._views.render("html")

    def write(self, path: _arguments.Path) -> None:
        """By its name, writes `.json`, `.html` or, for a result, `.sol`, `.csv` or `.geojson`."""
        ending = os.path.splitext(os.fsdecode(_arguments.path("path", path)))[1][1:].lower()
        form = _arguments.choice("the file's ending", ending, *self._views.forms)
        _arguments.write(path, self._views.render(form))

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        return (
            f'<iframe srcdoc="{html.escape(self.to_html())}" sandbox="allow-scripts allow-modals" '
            'title="fvrptw report" style="width: 100%; height: 48rem; border: 0"></iframe>'
        )
