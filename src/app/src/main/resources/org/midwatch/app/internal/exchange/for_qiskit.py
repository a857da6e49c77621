"""Runs an export with Qiskit. It needs qiskit-qasm3-import, and qiskit-aer as it comes.

q[n] is the device's qubit n. Left to itself, transpile moves a circuit to other
qubits, routes it with swaps and cancels gates, and each gives wrong numbers.
"""

from collections import Counter
from functools import cache
from math import pi

from qiskit import qasm3, transpile
from qiskit.circuit import Delay
from qiskit.circuit.library import ECRGate, IGate, RZZGate


def device():
    """Return your own BackendV2 here."""
    from qiskit_aer import AerSimulator

    return AerSimulator()


@cache
def target_of(backend):
    """Some backends build it anew each time that they are asked."""
    return backend.target


def prepare(path, backend):
    target = target_of(backend)
    loaded = qasm3.loads(path.read_text(encoding="utf-8"))
    circuit = loaded.copy_empty_like()
    for step in loaded.data:
        operation = restored(step.operation, target)
        if operation is not None:
            circuit.append(operation, step.qubits, step.clbits)
    native = transpile(
        circuit,
        target=target,
        optimization_level=0,
        initial_layout=list(range(circuit.num_qubits)),
        routing_method="none",
    )
    if skeleton(native) != skeleton(circuit):
        raise ValueError(
            f"{path}: transpile changed its two-qubit gates, measurements or delays"
        )
    return native


def restored(operation, target):
    """The importer makes id a u, which would become two pulses, and ecr a gate of its own."""
    if operation.name == "u" and not any(operation.params):
        return IGate() if "id" in target else None
    if operation.name == "ecr":
        return ECRGate()
    if operation.name == "zz" and "rzz" in target:
        return RZZGate(pi / 2)
    if operation.name == "delay" and operation.unit != "dt" and target.dt:
        seconds = (
            operation.duration
            * {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}[operation.unit]
        )
        grid = max(target.granularity, target.pulse_alignment, target.acquire_alignment)
        return Delay(grid * round(seconds / target.dt / grid), "dt")
    return operation


def skeleton(circuit):
    """What must arrive as it was: where qubits meet, are measured, are reset and wait."""
    found = Counter()
    for step in circuit.data:
        qubits = frozenset(circuit.find_bit(qubit).index for qubit in step.qubits)
        if step.name in ("measure", "reset", "delay", "barrier"):
            found[step.name, qubits] += 1
        elif len(qubits) == 2:
            # Few devices have a swap, and it takes three of what they do have.
            found["pair", qubits] += 3 if step.name == "swap" else 1
    return found


def run(circuits, shots, backend):
    result = backend.run(circuits, shots=shots).result()
    return [dict(result.get_counts(index)) for index in range(len(circuits))]
