"""Reads a job's request with IBM's own code, and makes every check that IBM's client makes."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from ibm_quantum_schemas.executor import version_2_0 as executor_schema
from ibm_quantum_schemas.sampler import version_0_1 as sampler_schema
from qiskit import QuantumCircuit, qasm3
from qiskit.primitives.containers.sampler_pub import SamplerPub
from qiskit.transpiler.passes import InstructionDurationCheck
from qiskit_ibm_runtime import IBMBackend, RuntimeDecoder, fake_provider
from qiskit_ibm_runtime.quantum_program.converters import quantum_program_from_2_0
from qiskit_ibm_runtime.utils import validations


class Device:
    """One of IBM's recorded devices."""

    def __init__(self, name):
        backend = getattr(
            fake_provider, "Fake" + name.removeprefix("ibm_").capitalize()
        )()
        self.target = backend.target
        # The backend would build these anew for each circuit.
        self._properties = backend.properties()
        folder = Path(backend.dirname)
        self.documents = {
            "configuration": (folder / backend.conf_filename).read_text(),
            "properties": (folder / backend.props_filename).read_text(),
        }

    def properties(self):
        return self._properties

    def check(self, pubs):
        circuits = [pub.circuit for pub in pubs]
        validations.validate_isa_circuits(circuits, self.target)
        validations.validate_classical_registers(pubs)
        validations.validate_rzz_pubs(pubs)
        for circuit in circuits:
            IBMBackend.check_faulty(self, circuit)
            self._check_delays(circuit)

    def _check_delays(self, circuit):
        found = {}
        InstructionDurationCheck(target=self.target)(circuit, found)
        if found.get("reschedule_required"):
            raise ValueError("a delay is off the device's grid")
        # That pass lets a delay through that is too short.
        for delay in circuit.get_instructions("delay"):
            if delay.operation.unit != "dt" or delay.params[0] < self.target.min_length:
                raise ValueError(f"{delay.operation} is too short, or not in dt")


@dataclass
class Entry:
    """A pub or an item, with a row of values for each circuit that it stands for."""

    circuit: QuantumCircuit
    values: np.ndarray
    shots: int

    @property
    def shape(self):
        return self.values.shape[:-1]

    def bound(self):
        return [
            self.circuit.assign_parameters(self.values[row])
            for row in np.ndindex(self.shape)
        ]


def read(request, device):
    """The request's entries. Raises whatever IBM's code raises."""
    params = request["params"]
    if request["program_id"] == "executor":
        program, _ = quantum_program_from_2_0(
            executor_schema.ParamsModel.model_validate(params)
        )
        loaded = [
            (item.circuit, item.circuit_arguments, program.shots)
            for item in program.items
        ]
    else:
        sampler_schema.ParamsModel.model_validate(params)
        # The schema reads only the header of a QPY file, so the circuits are loaded too.
        loaded = [
            (
                qasm3.loads(circuit) if isinstance(circuit, str) else circuit,
                values,
                shots,
            )
            for circuit, values, shots in json.loads(
                json.dumps(params["pubs"]), cls=RuntimeDecoder
            )
        ]
    device.check([SamplerPub.coerce(pub) for pub in loaded])
    return [Entry(*pub) for pub in loaded]
