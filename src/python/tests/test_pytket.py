"""Whole runs on a pytket backend, with Aer behind it."""

import uuid

import lab
import numpy
import pytest
from conftest import assert_finds
from pytket import Circuit, OpType, predicates
from pytket.architecture import Architecture
from pytket.backends import Backend, CircuitStatus, ResultHandle, StatusEnum
from pytket.backends.backendinfo import BackendInfo
from pytket.backends.backendresult import BackendResult
from pytket.passes import AutoRebase
from pytket.utils import OutcomeArray
from qiskit import QuantumCircuit

import midwatch

GATES = {OpType.Rz, OpType.SX, OpType.X, OpType.CX}


class Chain(Backend):
    """A line whose CX runs only upwards. Its results list their bits sorted as text."""

    _supports_shots = _supports_counts = True

    def __init__(self, *more_predicates):
        super().__init__()
        self._line = Architecture(
            [(qubit, qubit + 1) for qubit in range(lab.QUBITS - 1)]
        )
        self._more_predicates = list(more_predicates)
        self._aer = lab.lopsided("cx")
        self.shots = 0

    @property
    def backend_info(self):
        return BackendInfo("Chain", "chain", "1", self._line, GATES)

    @property
    def required_predicates(self):
        allowed = predicates.GateSetPredicate(GATES | {OpType.Measure, OpType.Barrier})
        return [
            allowed,
            predicates.DirectednessPredicate(self._line),
            *self._more_predicates,
        ]

    @property
    def _result_id_type(self):
        return (str,)

    def rebase_pass(self):
        return AutoRebase(GATES)

    def default_compilation_pass(self, optimisation_level=2):
        raise AssertionError("it would place and route")

    def circuit_status(self, handle):
        return CircuitStatus(StatusEnum.COMPLETED)

    def process_circuits(self, circuits, n_shots=None, valid_check=True, **options):
        assert not options
        self._check_all_circuits(circuits)
        handles = [ResultHandle(str(uuid.uuid4())) for _ in circuits]
        for handle, circuit, shots in zip(handles, circuits, n_shots, strict=True):
            self.shots += shots
            job = self._aer.run(
                as_qiskit(circuit), shots=shots, memory=True, seed_simulator=self.shots
            )
            bits = sorted(circuit.bits, key=lambda bit: str(bit.index[0]), reverse=True)
            table = [
                [int(shot[-1 - bit.index[0]]) for bit in bits]
                for shot in job.result().get_memory()
            ]
            self._cache[handle] = {
                "result": BackendResult(
                    c_bits=bits, shots=OutcomeArray.from_readouts(table)
                )
            }
        return handles


def as_qiskit(circuit):
    converted = QuantumCircuit(lab.QUBITS, circuit.n_bits)
    for command in circuit:
        places = [unit.index[0] for unit in command.args]
        angles = (
            [numpy.pi * turns for turns in command.op.params]
            if command.op.type == OpType.Rz
            else []
        )
        getattr(converted, command.op.type.name.lower())(*angles, *places)
    return converted


def test_lopsided_noise_is_recovered_against_the_couplers_direction():
    backend = Chain()
    run = midwatch.run(lab.plan(), backend=backend, seed=1)
    assert_finds(run, "error_rate", lab.ERROR_RATE)
    assert_finds(run, "error:I11", lab.MISREPORT + lab.DEPOLARISING / 16)
    assert run.shots == backend.shots == 12_800


def test_a_backend_without_mid_circuit_measurement_is_told_apart_before_any_shot():
    backend = Chain(predicates.NoMidMeasurePredicate())
    with pytest.raises(midwatch.InputError, match="offers no mid-circuit measurement"):
        midwatch.run(lab.plan(), backend=backend)
    assert backend.shots == 0


def test_feed_forward_is_built_on_the_bit_that_it_tests():
    from midwatch._pytket import PytketDriver

    lines = ["measure 2 1", "if 1 0 turn 3 0 2 0", "measure 3 0"]
    built = PytketDriver(Chain()).build(
        "a", {"bits": 2, "shots": 1, "instructions": lines}
    )
    wanted = (
        Circuit(4, 2)
        .Measure(2, 1)
        .X(3, condition_bits=[1], condition_value=0)
        .Measure(3, 0)
    )
    assert [str(step).replace("node", "q") for step in built] == [
        str(step) for step in wanted
    ]
