"""Has each library write circuits, and says from the library's own matrices what they do."""

import inspect
import itertools
import json
import pickle
import sys
import warnings
from math import pi
from pathlib import Path

import cirq
import numpy as np
import pytket
import qiskit
import stim
from braket import circuits as braket
from braket.experimental_capabilities import EnableExperimentalCapability
from pytket.qasm import circuit_to_qasm_str
from qiskit import qasm2, qasm3, qpy
from qiskit.circuit import library
from qiskit.circuit.classical import expr, types
from qiskit.quantum_info import Operator, random_clifford
from qiskit_ibm_runtime.circuit import MidCircuitMeasure
from qiskit_ibm_runtime.fake_provider import FakeGuadalupeV2

warnings.simplefilter("ignore")
random = np.random.default_rng(1)
folder = Path(sys.argv[1])
unitaries = []
gadgets = []


def images(matrix):
    """Of X0, Z0, X1 and so on, with qubit 0 as the highest bit; none if it is no Clifford."""
    try:
        tableau = stim.Tableau.from_unitary_matrix(matrix, endian="big")
    except ValueError:
        return None
    # Stim rounds, so its answer is checked.
    overlap = np.vdot(tableau.to_unitary_matrix(endian="big"), matrix)
    if abs(abs(overlap) / len(matrix) - 1) > 1e-5:
        return None
    pairs = [(tableau.x_output(k), tableau.z_output(k)) for k in range(len(tableau))]
    return [str(image).replace("_", "I") for pair in pairs for image in pair]


def unitary(name, text, matrix):
    unitaries.append({"name": name, "text": text, "images": images(matrix)})


def braket_text(circuit):
    text = circuit.to_ir("OPENQASM").source
    return "\n".join(line for line in text.split("\n") if "measure" not in line)


def table_entry(name, angles, matrix):
    """The gate under a control, so that its phase counts, and then the library's inverse."""
    size = len(matrix)
    undoing = np.eye(2 * size, dtype=complex)
    undoing[size:, size:] = matrix.conj().T
    qubits = list(range(size.bit_length()))
    pragma = braket_text(braket.Circuit().unitary(qubits, undoing)).split("\n")[-1]
    call = (
        f"{name}({', '.join(map(str, angles))}) {', '.join(f'q[{k}]' for k in qubits)}"
    )
    text = f"qubit[{len(qubits)}] q;\nctrl @ {call};\n{pragma}"
    unitaries.append(
        {"name": f"table {name}", "text": text, "images": images(np.eye(2 * size))}
    )


def some_angles(count):
    """Multiples of pi/2, which give Cliffords and others."""
    return [random.integers(-4, 5, count) * pi / 2 for _ in range(4 if count else 1)]


def big_endian(circuit):
    return Operator(circuit).reverse_qargs().data


def from_qiskit():
    known = library.get_standard_gate_name_mapping()
    renamed = {"rcccx": "rc3x", "c3sx": "c3sqrtx"}
    known |= {"c3x": library.C3XGate(), "c4x": library.C4XGate()}
    for name, gate in known.items():
        if not isinstance(gate, qiskit.circuit.Gate) or gate.num_qubits == 0:
            continue
        angles = random.uniform(-3, 3, len(gate.params)).tolist()
        table_entry(
            renamed.get(name, name), angles, big_endian(gate.base_class(*angles))
        )
        for angles in some_angles(len(gate.params)):
            circuit = qiskit.QuantumCircuit(gate.num_qubits)
            circuit.append(gate.base_class(*angles), circuit.qubits)
            for writer in (qasm2, qasm3):
                unitary(f"qiskit {name}", writer.dumps(circuit), big_endian(circuit))
    for seed in range(6):
        circuit = qiskit.QuantumCircuit(2 + seed % 2)
        circuit.unitary(
            random_clifford(circuit.num_qubits, seed).to_matrix(), circuit.qubits
        )
        unitary("qiskit unitary", qasm3.dumps(circuit), big_endian(circuit))


def from_pytket():
    kinds = pytket.OpType
    by_shape = {
        (0, 1): "X Y Z H S Sdg T V Vdg SX SXdg noop",
        (1, 1): "Rx Ry Rz U1",
        (2, 1): "U2 PhasedX",
        (3, 1): "U3",
        (0, 2): "CX CY CZ CH CV CSX CS SWAP ECR ISWAPMax ZZMax",
        (1, 2): "CRx CRy CRz CU1 ISWAP XXPhase YYPhase ZZPhase ESWAP",
        (2, 2): "PhasedISWAP FSim",
        (3, 2): "CU3 TK2",
        (0, 3): "BRIDGE CCX",
        (1, 3): "XXPhase3",
    }
    for (count, qubits), names in by_shape.items():
        for name, angles in itertools.product(names.split(), some_angles(count)):
            circuit = pytket.Circuit(qubits)
            circuit.add_gate(
                getattr(kinds, name), list(angles / pi), list(range(qubits))
            )
            for header in ("hqslib1",) if name == "PhasedX" else ("qelib1", "hqslib1"):
                text = circuit_to_qasm_str(circuit, header=header)
                unitary(f"pytket {name}", text, circuit.get_unitary())


def from_cirq():
    powers = [cirq.X, cirq.Y, cirq.Z, cirq.H, cirq.CZ, cirq.CX, cirq.SWAP, cirq.ISWAP]
    powers += [cirq.XX, cirq.YY, cirq.ZZ]
    gates = [gate**power for gate in powers for power in (1, -1, 0.5, -0.5, 2, 3)]
    gates += [
        gate.to_phased_xz_gate()
        for gate in cirq.SingleQubitCliffordGate.all_single_qubit_cliffords
    ]
    gates += [
        cirq.ms(pi / 4),
        cirq.FSimGate(pi / 2, pi),
        cirq.givens(pi / 2),
        cirq.Y.controlled(),
    ]
    gates += [
        cirq.PhasedXPowGate(phase_exponent=0.25),
        cirq.X.controlled(control_values=[0]),
    ]
    gates += [
        cirq.MatrixGate(random_clifford(2, seed).to_matrix()) for seed in range(6)
    ]
    for gate, version in itertools.product(gates, ("2.0", "3.0")):
        circuit = cirq.Circuit(gate.on(*cirq.LineQubit.range(cirq.num_qubits(gate))))
        text = cirq.qasm(circuit, args=cirq.QasmArgs(version=version))
        unitary(f"cirq {gate}", text, cirq.unitary(circuit))


def from_braket():
    for name, kind in vars(braket.Gate).items():
        if not inspect.isclass(kind) or name in ("GPhase", "Unitary", "PulseGate"):
            continue
        count = sum("angle" in key for key in inspect.signature(kind).parameters)
        angles = random.uniform(-3, 3, count).tolist()
        table_entry(kind(*angles)._qasm_name, angles, kind(*angles).to_matrix())
        for angles in some_angles(count):
            gate = kind(*angles)
            targets = list(range(gate.qubit_count))
            modifiers = [{}, {"power": -1}, {"power": 2}, {"control": [len(targets)]}]
            modifiers += [{"control": [len(targets)], "control_state": [0]}]
            modifiers += (
                [{"power": 0.5}] if name in ("X", "Y", "Z", "H", "CZ", "S") else []
            )
            for modifier in modifiers:
                circuit = braket.Circuit(
                    [braket.Instruction(gate, targets, **modifier)]
                )
                unitary(
                    f"braket {name} {modifier}",
                    braket_text(circuit),
                    circuit.to_unitary(),
                )
    for seed in range(3):
        circuit = braket.Circuit().unitary(
            [2, 0, 1], random_clifford(3, seed).to_matrix()
        )
        unitary("braket unitary", braket_text(circuit), circuit.to_unitary())


def from_stim():
    lines = ["SPP X0*Y1*Z2", "SPP_DAG !Y1*Y0"]
    for name, gate in stim.gate_data().items():
        if gate.is_unitary and not gate.takes_pauli_targets:
            lines.append(name + (" 0 1" if gate.is_two_qubit_gate else " 0"))
    for line in lines:
        circuit = stim.Circuit(line)
        matrix = circuit.to_tableau().to_unitary_matrix(endian="big")
        unitary(f"stim {line}", line, matrix)
        if not line.startswith("SPP"):
            # Some of Stim's definitions are not its gates, so Qiskit says what the text means.
            text = circuit.to_qasm(open_qasm_version=2)
            matrix = big_endian(qiskit.QuantumCircuit.from_qasm_str(text))
        for version in (2, 3):
            unitary(f"stim {line}", circuit.to_qasm(open_qasm_version=version), matrix)


def gadget(name, text, clean):
    (folder / name).write_text(text, encoding="utf-8")
    gadgets.append({"file": name, "clean": "qubit[3] q; bit c; " + clean})


def whole_gadgets():
    """Each is a ZZ check whose ancilla is put back to 0."""
    check = "cx q[0], q[2]; cx q[1], q[2]; c = measure q[2];"
    reset = check + "reset q[2];"
    flip = check + "if (c) x q[2];"

    circuit = qiskit.QuantumCircuit(3, 2)
    circuit.reset(2)
    circuit.cx([0, 1], 2)
    circuit.measure(2, 1)
    gadget("qiskit-2.qasm", qasm2.dumps(circuit), reset)
    gadget("qiskit-3.qasm", qasm3.dumps(circuit), reset)
    device = FakeGuadalupeV2()
    scheduled = qiskit.transpile(
        circuit,
        device,
        initial_layout=[0, 2, 1],
        optimization_level=0,
        scheduling_method="alap",
    )
    gadget("qiskit-scheduled.qasm", qasm3.dumps(scheduled), reset)
    gadget("qiskit-scheduled-2.qasm", qasm2.dumps(scheduled), reset)
    with (folder / "circuit.qpy").open("wb") as file:
        qpy.dump(circuit, file)
    (folder / "circuit.pickle").write_bytes(pickle.dumps(circuit))
    (folder / "drawing.txt").write_text(str(circuit.draw()), encoding="utf-8")

    circuit = qiskit.QuantumCircuit(3, 1)
    with circuit.box():
        circuit.cx(0, 2)
    with circuit.for_loop(range(3)):
        circuit.cx(1, 2)
    circuit.append(MidCircuitMeasure(), [2], [0])
    seen = circuit.add_var("seen", expr.lift(circuit.clbits[0]))
    with circuit.switch(seen) as case:
        with case(False):
            circuit.delay(16, 2)
        with case(case.DEFAULT):
            circuit.sx(2)
            circuit.sx(2)
    defcals = {"measure_2": qasm3.DefcalInstruction("measure_2", 0, 1, types.Bool())}
    gadget("qiskit-dynamic.qasm", qasm3.dumps(circuit, implicit_defcals=defcals), flip)

    circuit = pytket.Circuit(3, 2).CX(0, 2).H(2).CZ(1, 2).H(2).Measure(2, 0)
    circuit.add_barrier(circuit.qubits + circuit.bits)
    circuit.X(2, condition=circuit.bits[0] | circuit.bits[1])
    gadget("pytket.qasm", circuit_to_qasm_str(circuit, header="hqslib1"), flip)
    (folder / "pytket.json").write_text(json.dumps(circuit.to_dict()), encoding="utf-8")

    a, b, ancilla = cirq.LineQubit.range(3)
    circuit = cirq.Circuit(
        cirq.CX(a, ancilla),
        cirq.H(ancilla) ** 3,
        cirq.CZ(b, ancilla) ** -1,
        cirq.H(ancilla),
        cirq.measure(ancilla, key="zz check"),
        cirq.X(ancilla).with_classical_controls("zz check"),
    )
    for version in ("2.0", "3.0"):
        gadget(
            f"cirq-{version}.qasm",
            cirq.qasm(circuit, args=cirq.QasmArgs(version=version)),
            flip,
        )
    cirq.to_json(circuit, folder / "cirq.json")

    with EnableExperimentalCapability():
        inner = (
            braket.Circuit()
            .cnot(1, 7)
            .x(7, control=4)
            .measure_ff(7, 0)
            .cc_prx(7, pi, 0, 0)
        )
        circuit = braket.Circuit().add_verbatim_box(inner).probability()
        gadget("braket.qasm", circuit.to_ir("OPENQASM").source, flip)
        (folder / "braket.json").write_text(
            circuit.to_ir("OPENQASM").json(), encoding="utf-8"
        )

    for name, ending, clean in (
        ("reset", "MR 2\nDETECTOR rec[-1]", reset),
        ("flip", "M 2\nCX rec[-1] 2", flip),
    ):
        circuit = stim.Circuit("CX 0 2\nTICK\nXCZ 2 1\nTICK\n" + ending)
        gadget(f"stim-{name}.stim", str(circuit), clean)
        gadget(f"stim-{name}.qasm", circuit.to_qasm(open_qasm_version=3), clean)


def whole_experiment():
    """A memory experiment with one flipped qubit, so that Stim's bits are certain."""
    clean = stim.Circuit.generated("repetition_code:memory", distance=3, rounds=3)
    circuit = (
        clean[:2] + stim.Circuit("X 0") + clean[2:] + stim.Circuit("MPAD 1\nMPP !Z0*Z2")
    )
    (folder / "memory.stim").write_text(str(circuit), encoding="utf-8")
    (folder / "memory.qasm").write_text(
        circuit.to_qasm(open_qasm_version=3), encoding="utf-8"
    )
    record = circuit.compile_sampler(seed=1).sample(1)
    derived = circuit.compile_m2d_converter().convert(
        measurements=record, append_observables=True
    )
    return {"record": record[0].tolist(), "derived": derived[0].tolist()}


for write in (
    from_qiskit,
    from_pytket,
    from_cirq,
    from_braket,
    from_stim,
    whole_gadgets,
):
    write()
index = {"unitaries": unitaries, "gadgets": gadgets, "memory": whole_experiment()}
(folder / "index.json").write_text(json.dumps(index), encoding="utf-8")
