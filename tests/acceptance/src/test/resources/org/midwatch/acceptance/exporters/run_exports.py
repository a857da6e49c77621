"""Runs the exports in a folder with the scripts that they come with."""

import importlib
import json
import runpy
import sys
import warnings
from pathlib import Path

from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import TranspilerError
from qiskit_ibm_runtime.fake_provider import FakeManilaV2

warnings.simplefilter("ignore")
root = Path(sys.argv[1])
chosen = json.loads((root / "chosen.json").read_text(encoding="utf-8"))


def machine_of(folder):
    sys.modules.pop("machine", None)
    sys.path.insert(0, str(folder))
    return importlib.import_module("machine")


def refusal(machine, path, backend):
    try:
        machine.prepare(path, backend)
    except TranspilerError as error:
        return str(error)
    return None


for library in ("qiskit", "pytket", "cirq", "braket"):
    machine = machine_of(root / f"whole-{library}")
    runpy.run_path(str(root / f"whole-{library}" / "run.py"), run_name="__main__")
    device = machine.device()
    folder = root / f"all-{library}"
    entries = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))[
        "circuits"
    ]
    circuits = [
        machine.prepare(folder / entries[place]["file"], device) for place in chosen
    ]
    (folder / "counts.json").write_text(json.dumps(machine.run(circuits, 3, device)))

machine = machine_of(root / "whole-qiskit")
placed = machine.prepare(root / "placed.qasm", FakeManilaV2())
line = GenericBackendV2(3, coupling_map=[[0, 1], [1, 2]], seed=1)
findings = {
    "steps": [
        f"{step.name} {[placed.find_bit(qubit).index for qubit in step.qubits]}"
        + (
            f" {step.operation.duration}{step.operation.unit}"
            if step.name == "delay"
            else ""
        )
        for step in placed.data
    ],
    "uncoupled": refusal(machine, root / "uncoupled.qasm", line),
}
(root / "findings.json").write_text(json.dumps(findings), encoding="utf-8")
