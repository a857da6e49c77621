"""The command's answers, as objects that a notebook can show."""

import functools
import html
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _java

if TYPE_CHECKING:
    import pandas
    import stim

_FIRST_COLUMNS = ["experiment", "qubits", "name", "value", "stderr"]
_OTHER_COLUMNS = ["low", "high", "kind", "title", "repeatability", "reason"]


class Answer(dict[str, Any]):
    """The JSON that the command prints. Its fields are attributes too."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        super().__init__({name: _wrapped(value) for name, value in fields.items()})

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(
                f"there is no field {name!r}; there are {', '.join(self)}"
            ) from None

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self]


class Run:
    """A run's results. The fields of its JSON, such as `status` and `notes`, are attributes."""

    def __init__(self, answer: Mapping[str, Any], home: _java.Location | None) -> None:
        self.json = Answer(answer)
        self._home = home

    @functools.cached_property
    def metrics(self) -> "pandas.DataFrame":
        """A row for each metric. One that depends on the gauge has `low` and `high`, and no value."""
        import pandas

        rows = [
            {**metric, "qubits": tuple(metric["qubits"])}
            for metric in self.json["metrics"]
        ]
        given = [name for row in rows for name in row]
        return pandas.DataFrame(
            rows, columns=list(dict.fromkeys(_FIRST_COLUMNS + _OTHER_COLUMNS + given))
        )

    @property
    def diagnoses(self) -> list[Answer]:
        """Each has a `kind`, `qubits` and a `text`. A healthy device has none."""
        return list(self.json["diagnoses"])

    @property
    def report(self) -> Path:
        """The HTML report, which is written again if it has gone."""
        if "run" in self.json and not Path(self.json.get("report", "")).is_file():
            self.json["report"] = _java.call(["report", self.json["run"]], self._home)[
                "report"
            ]
        return Path(self.json["report"])

    def __getattr__(self, name: str) -> Any:
        if name == "json" or name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.json, name)

    def __repr__(self) -> str:
        name = " ".join(
            self.json[field] for field in ("run", "device") if field in self.json
        )
        counts = ", ".join(
            f"{len(self.json[field])} {field}" for field in ("metrics", "diagnoses")
        )
        mark = " SIMULATED" if self.json.get("simulated") else ""
        return f"<{type(self).__name__}{mark} {name or 'of a file'}: {self.json['status']}, {counts}>"

    def _repr_html_(self) -> str:
        # In a frame, so that the report's styles and the notebook's leave each other alone.
        page = html.escape(self.report.read_text("utf-8"))
        return f'<iframe srcdoc="{page}" title="Report" sandbox style="width:100%;height:760px;border:0"></iframe>'


class SyndromeFit(Run):
    """What a code's syndromes show, with a model for its decoder."""

    def __init__(
        self, answer: Mapping[str, Any], home: _java.Location | None, model: str
    ) -> None:
        super().__init__(
            {name: value for name, value in answer.items() if name != "model"}, home
        )
        self._model = model

    @functools.cached_property
    def model(self) -> "stim.DetectorErrorModel":
        """The learned model if held-out shots speak for it, and otherwise the prior."""
        import stim

        return stim.DetectorErrorModel(self._model)


def _wrapped(value: Any) -> Any:
    if isinstance(value, list):
        return [_wrapped(item) for item in value]
    return Answer(value) if isinstance(value, dict) else value
