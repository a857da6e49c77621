"""Takes a job's shots on Aer, and writes them with IBM's own code."""

import json
from functools import cache

import numpy as np
from ibm_quantum_schemas.common import CompressedTensorModel
from ibm_quantum_schemas.executor import version_2_0 as executor_schema
from qiskit import QuantumCircuit
from qiskit.circuit.library import ECRGate
from qiskit.primitives import BitArray, DataBin, PrimitiveResult, SamplerPubResult
from qiskit_aer import AerSimulator
from qiskit_aer.noise import pauli_error
from qiskit_ibm_runtime import RuntimeEncoder


def take_shots(entry, noise, seed):
    """Bits indexed by row, shot and bit. `noise` maps an instruction and a qubit to its rates."""
    circuits = [_with_noise(circuit, noise) for circuit in entry.bound()]
    simulator = AerSimulator(method="stabilizer", max_parallel_threads=1)
    records = []
    for row, circuit in enumerate(circuits):
        # Aer seeds a circuit's shots with successive numbers, so circuits need distant ones.
        own_seed = int(np.random.SeedSequence([*seed, row]).generate_state(1)[0])
        run = simulator.run(
            circuit, shots=entry.shots, memory=True, seed_simulator=own_seed
        )
        records.append(
            [
                [bit == "1" for bit in reversed(shot)]
                for shot in run.result().get_memory()
            ]
        )
    return np.array(records).reshape(
        *entry.shape, entry.shots, entry.circuit.num_clbits
    )


def write(program, arrays):
    if program == "executor":
        return executor_schema.QuantumProgramResultModel(
            data=[
                executor_schema.QuantumProgramResultItemModel(
                    results={"c": CompressedTensorModel.from_numpy(bits)}, metadata={}
                )
                for bits in arrays
            ],
            metadata={"chunk_timing": []},
        ).model_dump_json()
    results = [
        SamplerPubResult(
            DataBin(c=BitArray.from_bool_array(bits, "little"), shape=bits.shape[:-2])
        )
        for bits in arrays
    ]
    return json.dumps(PrimitiveResult(results, {"version": 2}), cls=RuntimeEncoder)


def _with_noise(circuit, noise):
    """The circuit on its busy qubits alone, in instructions that Aer has."""
    steps = [step for step in circuit.data if step.name not in ("barrier", "delay")]
    physical = {
        qubit: circuit.find_bit(qubit).index for step in steps for qubit in step.qubits
    }
    places = {qubit: place for place, qubit in enumerate(physical)}
    # Outcomes are copied to one more qubit, where a flip misreports them and harms nothing else.
    meter = len(places)
    noisy = QuantumCircuit(meter + 1)
    noisy.add_register(*circuit.cregs)
    for step in steps:
        qubits = [places[qubit] for qubit in step.qubits]
        if step.name not in noise:
            noisy.append(
                ECRGate() if step.name == "ecr" else step.operation, qubits, step.clbits
            )
            continue
        misreport, flip_after = noise[step.name].get(
            str(physical[step.qubits[0]]), (0, 0)
        )
        noisy.cx(qubits, meter)
        noisy.append(_flip(misreport), [meter])
        noisy.measure(meter, step.clbits)
        noisy.reset(meter)
        noisy.append(_flip(flip_after), qubits)
    return noisy


@cache
def _flip(chance):
    return pauli_error([("X", chance), ("I", 1 - chance)]).to_instruction()
