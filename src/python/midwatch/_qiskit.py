"""Drives a Qiskit BackendV2.

No whole circuit meets the transpiler, which may move, route, cancel and drop. Each distinct gate
is translated alone and checked, and circuits are put together from those pieces.
"""

import functools
import math
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import (
    Barrier,
    CircuitInstruction,
    Delay,
    IfElseOp,
    Measure,
    Reset,
    library,
)
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Operator
from qiskit.transpiler import generate_preset_pass_manager

from ._driver import (
    Changed,
    Circuit,
    Results,
    State,
    looks_simulated,
    require_few_pulses,
    turns_as_gates,
)

_PAIR_GATES = {
    "cx": library.CXGate(),
    "cy": library.CYGate(),
    "cz": library.CZGate(),
    "swap": library.SwapGate(),
    "ecr": library.ECRGate(),
    "zz": library.RZZGate(math.pi / 2),
}
_VIRTUAL = {"rz", "p", "u1", "z", "s", "sdg"}
_STATES: dict[str, State] = {
    "INITIALIZING": "QUEUED",
    "VALIDATING": "QUEUED",
    "QUEUED": "QUEUED",
    "ERROR": "FAILED",
    "CANCELLED": "CANCELLED",
}

# Operations, each with its qubits.
_Piece = list[tuple[Any, list[int]]]


class QiskitDriver:
    def __init__(self, backend: Any) -> None:
        self._backend = backend
        self._target = backend.target
        self._qubits = QuantumRegister(backend.num_qubits, "q")
        self._with_bits: dict[int, dict[str, list[Any]]] = {}
        self._translated: dict[str, list[Any]] = {}
        self._turns: dict[tuple[object, ...], _Piece] = {}

    def describe(self) -> Mapping[str, object]:
        target = self._target
        configuration = _optional(self._backend, "configuration")
        names = set(target.operation_names)
        features = {
            "barrier": True,
            "mid_circuit": getattr(configuration, "multi_meas_enabled", True),
            "reset": "reset" in names,
            "delay": "delay" in names,
            "feed_forward": "if_else" in names,
        }
        return {
            "name": str(self._backend.name),
            "simulated": getattr(configuration, "simulator", False)
            or looks_simulated(self._backend, str(self._backend.name)),
            "online": getattr(_optional(self._backend, "status"), "operational", True),
            "fixed_places": True,
            "features": [name for name, present in features.items() if present],
            "qubits": [self._qubit(qubit) for qubit in range(len(self._qubits))],
            "couplers": self._couplers(),
            "dt": target.dt,
            "delay_step": math.lcm(
                target.granularity, target.pulse_alignment, target.acquire_alignment
            ),
            "shortest_delay": target.min_length,
            "shot_time": getattr(configuration, "default_rep_delay", None),
            "max_circuits": _optional(self._backend, "max_circuits"),
            "max_shots": getattr(configuration, "max_shots", None)
            or self._most_shots(),
            "uniform_shots": True,
        }

    def translate(self, instruction: str) -> list[Any]:
        if instruction not in self._translated:
            self._translated[instruction] = self._instructions(instruction.split())
        return self._translated[instruction]

    def build(self, name: str, circuit: Circuit) -> Any:
        built = QuantumCircuit(
            self._qubits, ClassicalRegister(circuit["bits"], "c"), name=name
        )
        # Registers of one name have equal bits only if they have one size.
        with_bits = self._with_bits.setdefault(circuit["bits"], {})
        for line in circuit["instructions"]:
            if line.startswith(("measure", "if")):
                if line not in with_bits:
                    with_bits[line] = self._using_bits(line.split(), built.clbits)
                instructions = with_bits[line]
            else:
                instructions = self.translate(line)
            for instruction in instructions:
                # Qiskit's documented way to append what has already been checked.
                built._append(instruction)
        return built

    def submit(self, circuits: Sequence[Any], shots: Sequence[int]) -> tuple[str, Any]:
        # No seed is passed, as one seed for every circuit would correlate their shots.
        job = self._backend.run(list(circuits), shots=shots[0])
        return str(job.job_id()), (job, len(circuits))

    def retrieve(self, job_id: str) -> Any:
        holders = [
            self._backend,
            *(_optional(self._backend, name) for name in ("provider", "service")),
        ]
        for holder in holders:
            for method in ("retrieve_job", "job"):
                if callable(getattr(holder, method, None)):
                    return getattr(holder, method)(job_id), None
        return None

    def state(self, job: Any) -> State:
        status = job[0].status()
        return _STATES.get(str(getattr(status, "name", status)), "RUNNING")

    def results(self, job: Any) -> Results:
        result, sent = job[0].result(), job[1]
        names = [
            str(_header_name(entry)).rpartition("_circuit_") for entry in result.results
        ]
        if all(mark and place.isdigit() for _, mark, place in names):
            places = [int(place) for _, _, place in names]
        elif sent in (None, len(names)):
            places = list(range(len(names)))
        else:
            reason = f"the backend gave {len(names)} results, without names, for {sent} circuits"
            return dict.fromkeys(range(sent), reason)
        return {place: _counts(result, index) for index, place in enumerate(places)}

    def cancel(self, job: Any) -> None:
        job[0].cancel()

    def _instructions(self, words: list[str]) -> list[Any]:
        if words[0] == "if":
            return self._instructions(words[3:])
        qubits = [int(word) for word in words[1:]]
        if words[0] == "barrier":
            return [
                CircuitInstruction(
                    Barrier(len(qubits)), [self._qubits[q] for q in qubits]
                )
            ]
        if words[0] == "turn":
            piece = [(gate, qubits[:1]) for gate, _ in self._turn(*qubits)]
        elif words[0] == "reset":
            piece = [(Reset(), qubits)]
        elif words[0].startswith("delay"):
            piece = [(Delay(qubits[1], words[0].removeprefix("delay_")), qubits[:1])]
        else:
            piece = self._pair_gate(words[0], qubits)
        return [self._placed(operation, on) for operation, on in piece]

    def _using_bits(self, words: list[str], bits: Sequence[Any]) -> list[Any]:
        if words[0] == "measure":
            return [self._placed(Measure(), [int(words[1])], [bits[int(words[2])]])]
        gates, bit = self.translate(" ".join(words[3:])), bits[int(words[1])]
        qubits = list(dict.fromkeys(qubit for gate in gates for qubit in gate.qubits))
        body = QuantumCircuit(qubits, [bit])
        for gate in gates:
            body.append(gate)
        return (
            [CircuitInstruction(IfElseOp((bit, int(words[2])), body), qubits, [bit])]
            if gates
            else []
        )

    def _placed(
        self, operation: Any, qubits: list[int], bits: Sequence[Any] = ()
    ) -> Any:
        if not self._target.instruction_supported(operation.name, tuple(qubits)):
            raise Changed(f"the backend has no {operation.name} on qubits {qubits}")
        return CircuitInstruction(
            operation, [self._qubits[qubit] for qubit in qubits], bits
        )

    def _turn(self, qubit: int, before: int, pulse: int, after: int) -> _Piece:
        # Qubits with the same gates share a translation.
        gates = frozenset(self._target.operation_names_for_qargs((qubit,)))
        key = (gates, before, pulse, after)
        if key not in self._turns:
            wanted = QuantumCircuit(1)
            for name in turns_as_gates(before, pulse, after):
                getattr(wanted, name.lower())(0)
            piece = self._compiled(wanted, [qubit]) if wanted.data else []
            pulses = [gate.name for gate, _ in piece if gate.name not in _VIRTUAL]
            require_few_pulses(
                qubit, pulse, pulses, "rz" in gates and "u3" not in gates
            )
            self._turns[key] = piece
        return self._turns[key]

    def _pair_gate(self, name: str, qubits: list[int]) -> _Piece:
        wanted = QuantumCircuit(2)
        wanted.append(_PAIR_GATES[name], [0, 1])
        piece = self._compiled(wanted, qubits)
        native = [gate.name for gate, on in piece if len(on) > 1]
        if len(native) > (3 if name == "swap" else 1):
            warnings.warn(
                f"{name} runs as {' and '.join(native)}, and has all their errors"
            )
        return piece

    def _compiled(self, wanted: Any, qubits: list[int]) -> _Piece:
        """One gate in the backend's own, on the same qubits and with the same effect."""
        label = f"{' '.join(wanted.count_ops())} on qubits {qubits}"
        wide = QuantumCircuit(self._qubits).compose(wanted, qubits)
        try:
            compiled = self._transpiler.run(wide)
        except QiskitError as error:
            raise Changed(
                f"{label} has no form in the backend's gates ({error})"
            ) from None
        piece = [
            (step.operation, [compiled.find_bit(qubit).index for qubit in step.qubits])
            for step in compiled.data
            if step.name not in ("id", "delay", "barrier")
        ]
        narrow = QuantumCircuit(len(qubits))
        for gate, on in piece:
            if not set(on) <= set(qubits):
                raise Changed(f"the backend's transpiler moved {label} to qubits {on}")
            narrow.append(gate, [qubits.index(qubit) for qubit in on])
        if not Operator(narrow).equiv(Operator(wanted)):
            raise Changed(f"the backend's transpiler made another gate of {label}")
        return piece

    @functools.cached_property
    def _transpiler(self) -> Any:
        return generate_preset_pass_manager(
            optimization_level=1,
            backend=self._backend,
            initial_layout=list(range(len(self._qubits))),
            routing_method="none",
        )

    def _stated(self, names: Sequence[str], qubits: tuple[int, ...]) -> Any:
        """The error and duration of the first of these instructions that states them."""
        found = (
            self._target[name].get(qubits) for name in names if name in self._target
        )
        return next(
            (properties for properties in found if properties is not None), None
        )

    def _qubit(self, qubit: int) -> dict[str, object]:
        own = (self._target.qubit_properties or [None] * len(self._qubits))[qubit]
        pulse = self._stated(["sx", "r", "x", "rx", "u", "u3", "gpi2"], (qubit,))
        readout = self._stated(["measure"], (qubit,))
        return {
            "working": self._target.instruction_supported("measure", (qubit,)),
            "t1": getattr(own, "t1", None),
            "t2": getattr(own, "t2", None),
            "pulse_error": getattr(pulse, "error", None),
            "pulse_time": getattr(pulse, "duration", None),
            "readout_error": getattr(readout, "error", None),
            "readout_time": getattr(readout, "duration", None),
            "reset_time": getattr(self._stated(["reset"], (qubit,)), "duration", None),
        }

    def _couplers(self) -> list[dict[str, object]] | None:
        """None if every pair is coupled."""
        coupling = self._target.build_coupling_map()
        if coupling is None:
            return None
        couplers = []
        for pair in coupling.get_edges():
            names = sorted(self._target.operation_names_for_qargs(pair))
            gate = self._stated(names, pair)
            error, time = getattr(gate, "error", None), getattr(gate, "duration", None)
            couplers.append({"qubits": list(pair), "error": error, "time": time})
        return couplers

    def _most_shots(self) -> object:
        allowed = getattr(self._backend.options, "validator", {}).get("shots")
        return (
            allowed[1]
            if isinstance(allowed, tuple)
            else _optional(self._backend, "max_shots")
        )


def _optional(backend: Any, name: str) -> Any:
    """What only some backends have, as an attribute or a method."""
    try:
        found = getattr(backend, name, None)
        return found() if callable(found) else found
    except NotImplementedError:
        return None


def _header_name(entry: Any) -> object:
    header = getattr(entry, "header", None)
    return (
        header.get("name")
        if isinstance(header, dict)
        else getattr(header, "name", None)
    )


def _counts(result: Any, index: int) -> dict[int, int] | str:
    entry = result.results[index]
    if not entry.success:
        return f"the backend could not run them ({getattr(entry, 'status', '')})"
    data = result.data(index)
    counts: dict[int, int] = {}
    for key, times in data.get("counts", {}).items() or (
        (key, 1) for key in data.get("memory", [])
    ):
        if times < 0 or times != int(times):
            return "the backend gave probabilities, not counts; turn off its error mitigation"
        text = str(key).replace(" ", "")
        record = int(text, 16 if text.startswith("0x") else 2)
        counts[record] = counts.get(record, 0) + int(times)
    return counts
