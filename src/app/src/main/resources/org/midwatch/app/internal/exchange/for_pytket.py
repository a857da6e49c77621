"""Runs an export with pytket. As it comes it needs pytket-qiskit, for Aer.

q[n] is the device's qubit n. get_compiled_circuit places, routes and optimises,
and each gives wrong numbers, so the gates are only rewritten in the device's own.

pytket has no delay. One is written as Quantinuum's sleep(seconds), which it loads
as a barrier with that text; other backends do not wait there.
"""

from pytket import OpType
from pytket.passes import DecomposeBoxes
from pytket.qasm import circuit_from_qasm
from pytket.unit_id import Node

# Set this if your backend waits at a sleep, or is a simulator without noise.
KEEPS_SLEEP = False


def device():
    """Return your own Backend here, in place of these lines."""
    from pytket.extensions.qiskit import AerBackend

    global KEEPS_SLEEP
    KEEPS_SLEEP = True
    return AerBackend()


def prepare(path, backend):
    circuit = circuit_from_qasm(str(path))
    if not KEEPS_SLEEP and any(op.data for op in circuit.ops_of_type(OpType.Barrier)):
        raise ValueError(
            f"{path} has delays, and would give wrong numbers without; see KEEPS_SLEEP"
        )
    circuit.remove_blank_wires()
    architecture = backend.backend_info.architecture if backend.backend_info else None
    nodes = {node.index[0]: node for node in architecture.nodes} if architecture else {}
    circuit.rename_units(
        {
            qubit: nodes.get(qubit.index[0], Node(qubit.index[0]))
            for qubit in circuit.qubits
        }
    )
    DecomposeBoxes().apply(circuit)
    backend.rebase_pass().apply(circuit)
    if not backend.valid_circuit(circuit):
        raise ValueError(
            f"{path}: the device cannot run this on these qubits without a change"
        )
    return circuit


def run(circuits, shots, backend):
    results = backend.get_results(backend.process_circuits(circuits, n_shots=shots))
    # The registers are named so that their sorted order is that of the record.
    return [
        {
            "".join(str(bit) for bit in reversed(record)): int(times)
            for record, times in result.get_counts(cbits=sorted(circuit.bits)).items()
        }
        for circuit, result in zip(circuits, results, strict=True)
    ]
