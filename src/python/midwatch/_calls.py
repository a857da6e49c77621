"""The package's functions, each of which is one command."""

import datetime
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _files, _java
from ._driver import driver_for, is_a
from ._errors import InputError, MidwatchError
from ._java import Location
from ._results import Answer, Run, SyndromeFit
from ._server import Server

if TYPE_CHECKING:
    import pandas


def run(
    plan: Location | Mapping[str, Any],
    backend: Any = None,
    *,
    seed: int | None = None,
    dry_run: bool = False,
    home: Location | None = None,
) -> Run:
    """Runs a plan, which is a path or a dict, on a Qiskit or pytket backend or else on its own.

    A run that gives only a part of its results warns, and one that gives none raises.
    """
    options = [] if backend is None else ["--provider", "python"]
    options += [] if seed is None else [f"--seed={seed}"]
    options += ["--dry-run"] if dry_run else []
    if not isinstance(plan, Mapping):
        return _on_backend(["run", _java.expanded(plan), *options], backend, home)
    with tempfile.TemporaryDirectory(prefix=_java.SCRATCH) as folder:
        file = _files.plan_file(plan, Path(folder))
        return _on_backend(["run", file, "--as", "plan", *options], backend, home)


def resume(
    run: str = "last", backend: Any = None, *, home: Location | None = None
) -> Run:
    """Goes on with a run that was stopped. One that was given a backend needs it again."""
    return _on_backend(["resume", run], backend, home)


def load(run: str = "last", *, home: Location | None = None) -> Run:
    """A stored run, by any name that the command takes."""
    return Run(_java.call(["show", run], home), home)


def history(
    device: str | None = None,
    *,
    metric: str | None = None,
    home: Location | None = None,
) -> "pandas.DataFrame":
    """Every night's values on one device, or on all: the table of `midwatch export history`."""
    import pandas

    with tempfile.TemporaryDirectory(prefix=_java.SCRATCH) as folder:
        file = Path(folder, "history.csv")
        _java.call(
            [
                "export",
                "history",
                "--out",
                file,
                *([f"--metric={metric}"] if metric else []),
            ],
            home,
        )
        texts = dict.fromkeys(["device", "experiment", "qubits"], str)
        table = pandas.read_csv(file, converters=texts, float_precision="round_trip")
    table["time"] = pandas.to_datetime(table["time"], format="ISO8601", utc=True)
    table["qubits"] = [tuple(map(int, qubits.split())) for qubits in table["qubits"]]
    if device is not None:
        known = sorted(set(table["device"]))
        if device not in known:
            cure = (
                f"use one of {', '.join(known)}"
                if known
                else "run a plan first, or check 'home'"
            )
            raise InputError(f"no history is of the device '{device}'; {cure}")
        table = table[table["device"] == device]
    return table.sort_values("time", kind="stable", ignore_index=True)


def learnability(
    *gadgets: Any,
    products: Sequence[str] = (),
    sums: Sequence[str] = (),
    home: Location | None = None,
) -> Answer:
    """What can be learned about a gadget or a set: names, paths, or Qiskit, pytket or Stim circuits."""
    questions = [f"--product={text}" for text in _listed(products)]
    questions += [f"--sum={text}" for text in _listed(sums)]
    with tempfile.TemporaryDirectory(prefix=_java.SCRATCH) as folder:
        files = [_files.circuit_file(gadget, Path(folder)) for gadget in gadgets]
        return Answer(_java.call(["learnability", *files, *questions], home))


def fit_syndromes(
    circuit: Any,
    *,
    detections: Any = None,
    observables: Any = None,
    measurements: Any = None,
    sweep: Any = None,
    device: str | None = None,
    time: str | datetime.datetime | None = None,
    simulated: bool = False,
    home: Location | None = None,
) -> SyndromeFit:
    """Learns a code's errors from a Stim circuit and its shots, as arrays or files.

    Give detections with observables, or measurements with any sweep bits. With `device` the fit is
    stored as a run, and joins that device's history.
    """
    if isinstance(time, datetime.datetime):
        time = time.astimezone(datetime.timezone.utc).isoformat()
    options = [
        f"--{name}={value}"
        for name, value in {"device": device, "time": time}.items()
        if value
    ]
    options += ["--simulated"] if simulated else []
    with tempfile.TemporaryDirectory(prefix=_java.SCRATCH) as name:
        folder = Path(name)
        file = _files.circuit_file(circuit, folder)
        for option, shots, count in [
            ("detections", detections, "num_detectors"),
            ("observables", observables, "num_observables"),
            ("measurements", measurements, "num_measurements"),
            ("sweep", sweep, "num_sweep_bits"),
        ]:
            if isinstance(shots, (str, Path)):
                options.append(f"--{option}={_java.expanded(shots)}")
            elif shots is not None and (
                width := getattr(_as_stim(circuit), count)
            ) + _size(shots):
                options.append(
                    f"--{option}={_files.shots_file(option, shots, width, folder)}"
                )
        answer = _java.call(["fit", "syndromes", file, "--out", folder, *options], home)
        return SyndromeFit(answer, home, Path(answer["model"]).read_text("utf-8"))


def _on_backend(arguments: list[Any], backend: Any, home: Location | None) -> Run:
    if backend is None:
        result = Run(_java.call(arguments, home), home)
    else:
        driver_for(backend)
        with Server(lambda: backend) as server:
            result = Run(_java.call(arguments, home, server), home)
    if result.status != "complete" or result.fallback:
        reasons = [result.json.get("fallback_reason", ""), *result.notes]
        reasons += [found.text for found in result.diagnoses]
        reasons += [
            note for site in result.sites if not site.complete for note in site.notes
        ][:3]
        state = "a fallback on the simulator" if result.fallback else result.status
        message = " ".join([f"Run {result.run} is {state}.", *filter(None, reasons)])
        if (
            result.status in ("failed", "waiting")
            and not result.json["metrics"] + result.diagnoses
        ):
            raise MidwatchError(message)
        warnings.warn(message, stacklevel=3)
    return result


def _as_stim(circuit: Any) -> Any:
    if is_a(circuit, "stim", "Circuit"):
        return circuit
    raise InputError(
        "circuit: arrays need a stim.Circuit beside them; use stim.Circuit.from_file"
    )


def _size(shots: Any) -> int:
    return int(getattr(shots, "size", 1))


def _listed(texts: Sequence[str]) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts
