"""Backends as labs have them, with Aer behind each. They refuse what their targets lack."""

import json
import math
import os
import time
import uuid
from pathlib import Path

from qiskit.circuit import Delay, IfElseOp, Measure, Parameter, Reset, library
from qiskit.providers import BackendV2, JobStatus, JobV1, Options
from qiskit.result import Result
from qiskit.transpiler import InstructionProperties, Target
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error

QUBITS = 5
MISREPORT = 0.028
DEPOLARISING = 0.016
# Of the 16 Paulis, the identity and Z on the control do no harm to a check.
ERROR_RATE = 1 - (1 - MISREPORT) * (1 - DEPOLARISING * 14 / 16)

GATES = {
    "rz": library.RZGate(Parameter("a")),
    "sx": library.SXGate(),
    "x": library.XGate(),
    "r": library.RGate(Parameter("a"), Parameter("b")),
    "cz": library.CZGate(),
    "ecr": library.ECRGate(),
    "reset": Reset(),
    "delay": Delay(Parameter("t")),
    "measure": Measure(),
}


def plan(**changes):
    check = {"protocol": "mcm-cb", "gadget": "cnot-measure", "sites": [[3, 2]]}
    size = {"max_depth": 6, "twirls": 8, "shots": 12_800}
    return {"name": "lab", "experiments": [check | size | changes]}


def lopsided(pair_gate):
    """Only qubit 2 and the pair (3, 2) have the noise that the tests look for."""
    noise = NoiseModel()
    for qubit in range(QUBITS):
        wrong = {2: MISREPORT, 3: 0.002}.get(qubit, 0.15)
        noise.add_readout_error(
            ReadoutError([[1 - wrong, wrong], [wrong, 1 - wrong]]), [qubit]
        )
    for pair in ([2, 3], [3, 2]):
        noise.add_quantum_error(depolarizing_error(DEPOLARISING, 2), pair_gate, pair)
    return AerSimulator(noise_model=noise, max_parallel_threads=1)


class Job(JobV1):
    def __init__(self, backend, job_id, result):
        super().__init__(backend, job_id)
        self._result = result

    def submit(self):
        pass

    def result(self):
        return self._result()

    def status(self):
        return JobStatus.DONE


class Line(BackendV2):
    """Five qubits in a line. `ecr` runs one way, and has a timing grid of 16 ticks."""

    def __init__(self, gates="rz sx cz", most_circuits=None, feed_forward=False):
        super().__init__(name="line")
        names = [*gates.split(), "measure"]
        grid = 16 if "ecr" in names else 1
        self._target = Target(num_qubits=QUBITS, dt=0.5e-9, pulse_alignment=grid)
        for name in names:
            places = [(qubit,) for qubit in range(QUBITS)]
            if GATES[name].num_qubits == 2:
                self.pair_gate = name
                places = [(qubit, qubit + 1) for qubit in range(QUBITS - 1)]
                places += [pair[::-1] for pair in places if name == "cz"]
            length = {"measure": 1.2e-6, "rz": 0, "delay": None}.get(name, 40e-9)
            # The best qubits are the first, to which a transpiler would move the circuit.
            stated = {
                on: InstructionProperties(length, 0.001 * (1 + on[0])) for on in places
            }
            self._target.add_instruction(GATES[name], stated)
        if feed_forward:
            self._target.add_instruction(IfElseOp, name="if_else")
        self._most_circuits = most_circuits
        self.jobs = []

    @property
    def target(self):
        return self._target

    @property
    def max_circuits(self):
        return self._most_circuits

    @classmethod
    def _default_options(cls):
        return Options(shots=1024)

    @property
    def shots(self):
        return sum(len(circuits) * shots for circuits, shots in self.jobs)

    def run(self, circuits, **options):
        assert list(options) == ["shots"], "no seed, and no call for memory"
        assert len(circuits) <= (self._most_circuits or math.inf)
        for circuit in circuits:
            self.check(circuit)
        self.jobs.append((circuits, options["shots"]))
        result = self.execute(circuits, options["shots"])
        return Job(self, str(uuid.uuid4()), lambda: result)

    def execute(self, circuits, shots):
        seed = 1_000_003 * len(self.jobs)
        return (
            lopsided(self.pair_gate)
            .run(circuits, shots=shots, seed_simulator=seed)
            .result()
        )

    def check(self, circuit):
        for step in circuit.data:
            qubits = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
            assert step.name == "barrier" or self.target.instruction_supported(
                step.name, qubits
            )
            if step.name == "delay":
                assert step.operation.unit == "dt"
                assert step.operation.duration % self.target.pulse_alignment == 0


class Remote(Line):
    """Keeps its jobs in a folder, so that they outlive its process. The second waits for a file."""

    def __init__(self):
        super().__init__()
        self.folder = Path(os.environ["LAB_FOLDER"])

    def run(self, circuits, **options):
        number = len(list(self.folder.glob("job-*")))
        self.jobs = [None] * number
        result = super().run(circuits, **options).result().to_dict()
        result["circuits"] = [circuit.name for circuit in circuits]
        (self.folder / f"job-{number}").write_text(json.dumps(result, default=str))
        return Remote.retrieve_job(self, f"job-{number}")

    def retrieve_job(self, job_id):
        def result():
            while job_id == "job-1" and not (self.folder / "go").exists():
                (self.folder / "waiting").write_text(str(os.getpid()))
                time.sleep(0.1)
            return Result.from_dict(json.loads((self.folder / job_id).read_text()))

        return Job(self, job_id, result)


class Forgetful(Remote):
    retrieve_job = None


def offline_after_once():
    marker = Path(os.environ["LAB_FOLDER"], "once")
    if marker.exists():
        raise RuntimeError(f"the fridge is warm (token {os.environ['LAB_TOKEN']})")
    marker.touch()
    return Line()
