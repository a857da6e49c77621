"""Writes the objects of Qiskit, pytket, Stim and NumPy as the files that the command reads."""

import json
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._driver import is_a
from ._errors import InputError
from ._java import expanded


def plan_file(plan: Mapping[str, Any], folder: Path) -> Path:
    def plain(value: Any) -> Any:
        if isinstance(value, os.PathLike):
            return expanded(value)
        if isinstance(value, (range, set, frozenset)):
            return list(value)
        if isinstance(value, Mapping):
            return dict(value)
        return (
            value.tolist() if hasattr(value, "tolist") else circuit_file(value, folder)
        )

    file = folder / "plan.json"
    try:
        file.write_text(
            json.dumps(plan, indent=1, default=plain, ensure_ascii=False), "utf-8"
        )
    except TypeError as error:
        raise InputError(
            f"plan: {error}; use text or Python's own numbers as keys"
        ) from None
    return file


def circuit_file(circuit: Any, folder: Path) -> str:
    """A name or a path stands for itself."""
    if isinstance(circuit, (str, os.PathLike)):
        return expanded(circuit)
    if is_a(circuit, "stim", "Circuit"):
        ending, text = "stim", str(circuit)
    elif is_a(circuit, "qiskit", "QuantumCircuit"):
        from qiskit import qasm3

        ending, text = "qasm", qasm3.dumps(circuit)
    elif is_a(circuit, "pytket", "Circuit"):
        ending, text = "qasm", _pytket_as_qasm(circuit)
    else:
        raise InputError(
            f"a {type(circuit).__name__} is neither a plain value nor a circuit; "
            "give a name, a path, or a circuit of Qiskit, pytket or Stim"
        )
    # Results are named after the file. Qiskit's own names count the circuits that were made.
    name = (
        re.sub(r"^circuit-\d+$|[^\w-]", "", getattr(circuit, "name", None) or "")
        or "circuit"
    )
    file = Path(tempfile.mkdtemp(dir=folder), f"{name[:60]}.{ending}")
    file.write_text(text, "utf-8")
    return str(file)


def shots_file(name: str, shots: Any, width: int, folder: Path) -> str:
    """Takes a row for each shot: a bit in each column, or bytes as Stim packs them."""
    import numpy

    table = numpy.asarray(shots)
    if table.ndim == 1 and width == 1:
        table = table[:, None]
    if table.ndim == 2 and table.shape[1] == width:
        if table.dtype != bool and not numpy.isin(table, (0, 1)).all():
            raise InputError(
                f"{name}: there are other values than 0 and 1; give one bit in each"
            )
        table = numpy.packbits(
            table.astype(bool, copy=False), axis=1, bitorder="little"
        )
    elif (
        table.ndim != 2
        or table.dtype != numpy.uint8
        or table.shape[1] != (width + 7) // 8
    ):
        raise InputError(
            f"{name}: the array's shape is {table.shape}, and the circuit has {width} for each "
            "shot; give a row for each shot, and the observables apart (separate_observables=True)"
        )
    file = folder / f"{name}.b8"
    table.tofile(file)
    return str(file)


def _pytket_as_qasm(circuit: Any) -> str:
    from pytket.qasm import circuit_to_qasm_str

    # This header has every gate of the standard one, and conditions on single bits.
    return str(circuit_to_qasm_str(circuit, header="hqslib1"))
