"""Drives a pytket Backend. Each distinct gate is rebased alone, and nothing is placed or routed."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy
from pytket import Bit, OpType, Qubit
from pytket import Circuit as TketCircuit
from pytket.architecture import Architecture
from pytket.backends import ResultHandle
from pytket.passes import AutoRebase, AutoSquash, RemoveRedundancies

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
    "cx": "CX",
    "cy": "CY",
    "cz": "CZ",
    "swap": "SWAP",
    "ecr": "ECR",
    "zz": "ZZMax",
}
_VIRTUAL = {OpType.Rz, OpType.U1, OpType.Z, OpType.S, OpType.Sdg}
_STATES: dict[str, State] = {
    "SUBMITTED": "QUEUED",
    "QUEUED": "QUEUED",
    "ERROR": "FAILED",
    "CANCELLED": "CANCELLED",
}
# For a simulator that states no size.
_USUAL_QUBITS = 32

# Operations, each with its qubits.
_Piece = list[tuple[Any, list[int]]]


class PytketDriver:
    def __init__(self, backend: Any) -> None:
        self._backend = backend
        self._info = backend.backend_info
        self._predicates = {
            type(rule).__name__: rule for rule in backend.required_predicates
        }
        architecture = getattr(self._info, "architecture", None)
        nodes = list(getattr(architecture, "nodes", []))
        self._coupled = isinstance(architecture, Architecture) and bool(nodes)
        self._coupling = list(architecture.coupling) if self._coupled else []  # type: ignore[union-attr]
        if not self._coupled:
            nodes = [Qubit(number) for number in range(len(nodes) or _USUAL_QUBITS)]
        # A node keeps its own number if it has one.
        numbered = all(len(node.index) == 1 for node in nodes)
        self._nodes = {node.index[0]: node for node in nodes} if numbered else {}
        if len(self._nodes) != len(nodes):
            self._nodes = dict(enumerate(sorted(nodes)))
        self._translated: dict[str, _Piece] = {}

    def describe(self) -> Mapping[str, object]:
        name = str(
            getattr(self._info, "device_name", None) or type(self._backend).__name__
        )
        simulated = looks_simulated(self._backend, name)
        numbers = {node: number for number, node in self._nodes.items()}
        errors = getattr(self._info, "averaged_edge_gate_errors", None) or {}
        features = {
            "barrier": self._allows(OpType.Barrier),
            "reset": self._allows(OpType.Reset),
            "mid_circuit": "NoMidMeasurePredicate" not in self._predicates,
            "feed_forward": not {
                "NoClassicalControlPredicate",
                "NoFastFeedforwardPredicate",
            }
            & set(self._predicates),
        }
        couplers = [
            {
                "qubits": [numbers[node] for node in pair],
                "error": errors.get(tuple(pair)),
            }
            for pair in self._coupling
        ]
        return {
            "name": name,
            "simulated": simulated,
            "online": True,
            "fixed_places": self._coupled or simulated,
            "features": [feature for feature, present in features.items() if present],
            "qubits": [self._qubit(number) for number in range(max(self._nodes) + 1)],
            "couplers": couplers if self._coupled else None,
            "uniform_shots": False,
        }

    def translate(self, instruction: str) -> _Piece:
        if instruction not in self._translated:
            self._translated[instruction] = self._piece(instruction.split())
        return self._translated[instruction]

    def build(self, name: str, circuit: Circuit) -> Any:
        built = TketCircuit(name)
        bits = built.add_c_register("c", circuit["bits"])
        present: set[int] = set()

        def nodes(qubits: Sequence[int]) -> list[Any]:
            for qubit in set(qubits) - present:
                built.add_qubit(self._nodes[qubit])
                present.add(qubit)
            return [self._nodes[qubit] for qubit in qubits]

        if not self._coupled:
            # A machine without places counts the qubits of a circuit, so none is skipped.
            used = [
                int(line.split()[1])
                for line in circuit["instructions"]
                if line[0] == "m"
            ]
            nodes(range(max(used) + 1))
        for line in circuit["instructions"]:
            kind, *words = line.split()
            if kind == "measure":
                built.Measure(*nodes([int(words[0])]), bits[int(words[1])])
            elif kind == "barrier":
                built.add_barrier(nodes([int(word) for word in words]))
            else:
                guard = (
                    {
                        "condition_bits": [bits[int(words[0])]],
                        "condition_value": int(words[1]),
                    }
                    if kind == "if"
                    else {}
                )
                for gate, qubits in self.translate(line):
                    built.add_gate(gate, nodes(qubits), **guard)
        for rule, predicate in self._predicates.items():
            if not predicate.verify(built):
                raise Changed(
                    f"the circuit breaks the backend's {rule}, and may not be recompiled"
                )
        return built

    def submit(self, circuits: Sequence[Any], shots: Sequence[int]) -> tuple[str, Any]:
        handles = self._backend.process_circuits(
            circuits, n_shots=list(shots), valid_check=False
        )
        if len(handles) != len(circuits):
            raise TimeoutError(
                f"the backend took {len(handles)} of {len(circuits)} circuits"
            )
        return json.dumps([str(handle) for handle in handles]), handles

    def retrieve(self, job_id: str) -> Any:
        if not self._backend.persistent_handles:
            return None
        return [ResultHandle.from_str(handle) for handle in json.loads(job_id)]

    def state(self, job: Any) -> State:
        return _STATES.get(self._backend.circuit_status(job[-1]).status.name, "RUNNING")

    def results(self, job: Any) -> Results:
        return {place: self._counts(handle) for place, handle in enumerate(job)}

    def cancel(self, job: Any) -> None:
        for handle in job:
            self._backend.cancel(handle)

    def _counts(self, handle: Any) -> dict[int, int] | str:
        try:
            result = self._backend.get_result(handle)
        except Exception as error:
            if self._backend.circuit_status(handle).status.name not in (
                "ERROR",
                "CANCELLED",
            ):
                raise
            return f"the backend could not run them ({error})"
        # By index, since a result may list its bits in any order.
        bits = [Bit("c", index) for index in range(len(result.c_bits))]
        return {
            sum(int(bit) << index for index, bit in enumerate(record)): int(times)
            for record, times in result.get_counts(bits).items()
        }

    def _piece(self, words: list[str]) -> _Piece:
        if words[0] == "if":
            return self._piece(words[3:])
        numbers = [int(word) for word in words[1:]]
        if words[0] == "reset":
            return [(OpType.Reset, numbers)]
        if words[0] == "turn":
            wanted = TketCircuit(1)
            for name in turns_as_gates(*numbers[1:]):
                getattr(wanted, name)(0)
            piece = self._rebased(wanted, wanted, numbers[:1])
            pulses = [gate.type.name for gate, _ in piece if gate.type not in _VIRTUAL]
            require_few_pulses(numbers[0], numbers[2], pulses, virtual_z=False)
            return piece
        wanted = getattr(TketCircuit(2), _PAIR_GATES[words[0]])(0, 1)
        start = wanted
        if "DirectednessPredicate" in self._predicates:
            start = self._along_the_coupler(wanted, numbers)
        return self._rebased(wanted, start, numbers)

    def _along_the_coupler(self, wanted: Any, qubits: list[int]) -> Any:
        """The same gate, made of CX in the direction that the device offers."""
        control = (
            0 if tuple(self._nodes[qubit] for qubit in qubits) in self._coupling else 1
        )
        of_cx, directed = wanted.copy(), TketCircuit(2)
        AutoRebase({OpType.CX, OpType.TK1}).apply(of_cx)
        for command in of_cx:
            if command.op.type == OpType.CX and command.qubits[0].index[0] != control:
                directed.H(0).H(1).CX(control, 1 - control).H(0).H(1)
            else:
                directed.add_gate(command.op, command.qubits)
        return directed

    def _rebased(self, wanted: Any, start: Any, qubits: list[int]) -> _Piece:
        rebased = start.copy()
        self._backend.rebase_pass().apply(rebased)
        try:
            AutoSquash(
                {command.op.type for command in rebased if len(command.qubits) == 1}
            ).apply(rebased)
        except RuntimeError:
            pass  # These gates cannot make every rotation, so they stay as they are.
        RemoveRedundancies().apply(rebased)
        overlap = abs(numpy.vdot(wanted.get_unitary(), rebased.get_unitary()))
        if rebased.has_implicit_wireswaps or not numpy.isclose(
            overlap, 2 ** len(qubits)
        ):
            raise Changed(
                f"the backend's rebase made another gate of that on qubits {qubits}"
            )
        return [
            (step.op, [qubits[qubit.index[0]] for qubit in step.qubits])
            for step in rebased
        ]

    def _allows(self, gate: Any) -> bool:
        rule = self._predicates.get("GateSetPredicate")
        return rule is None or gate in rule.gate_set

    def _qubit(self, number: int) -> dict[str, object]:
        node = self._nodes.get(number)
        pulses = getattr(self._info, "averaged_node_gate_errors", None) or {}
        readouts = getattr(self._info, "averaged_readout_errors", None) or {}
        return {
            "working": node is not None,
            "pulse_error": pulses.get(node),
            "readout_error": readouts.get(node),
        }
