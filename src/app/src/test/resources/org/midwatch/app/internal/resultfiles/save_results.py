"""Runs exported circuits on local simulators, and saves the results as each library does.

Usage: save_results.py EXPORTED OUT. Each file or folder OUT/LIBRARY/FORM holds the shots of
OUT/LIBRARY.json, which has plain strings that come from the library's own accessors.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import cirq
import numpy as np
import pandas as pd
from braket.default_simulator import StateVectorSimulator
from braket.ir.openqasm import Program
from braket.tasks import GateModelQuantumTaskResult
from pytket import Bit
from pytket.backends.backendresult import BackendResult
from pytket.utils.outcomearray import OutcomeArray
from qiskit import qasm3
from qiskit.primitives.containers import (
    BitArray,
    DataBin,
    PrimitiveResult,
    SamplerPubResult,
)
from qiskit.quantum_info import Operator
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError
from qiskit_aer.primitives import SamplerV2
from qiskit_ibm_runtime import RuntimeEncoder

SHOTS = 40
exported, out = Path(sys.argv[1]), Path(sys.argv[2])
entries = json.loads((exported / "manifest.json").read_text())["circuits"]
names = [entry["name"] for entry in entries]
texts = [(exported / entry["file"]).read_text() for entry in entries]
circuits = [qasm3.loads(text) for text in texts]
for name, circuit in zip(names, circuits, strict=True):
    circuit.name = name
noise = NoiseModel()
noise.add_all_qubit_readout_error(ReadoutError([[0.97, 0.03], [0.03, 0.97]]))


def path(name):
    (out / name).parent.mkdir(parents=True, exist_ok=True)
    return out / name


def save(name, value, **options):
    path(name).write_text(json.dumps(value, **options))


def by_name(values):
    return dict(zip(names, values, strict=True))


def strings(rows):
    """From rows with bit 0 first."""
    return ["".join(str(int(bit)) for bit in reversed(row)) for row in rows]


def qiskit_results():
    machine = AerSimulator(noise_model=noise, seed_simulator=1)
    result = machine.run(circuits[::-1], shots=SHOTS, memory=True).result()
    save("aer.json", [result.get_memory(name) for name in names])
    save("aer/memory.json", result.to_dict(), default=str)
    save("aer/encoded.json", result, cls=RuntimeEncoder)
    counts_only = result.to_dict()
    for experiment in counts_only["results"]:
        del experiment["data"]["memory"]
    save("aer/counts.json", counts_only, default=str)
    rows = [(name, *pair) for name in names for pair in result.get_counts(name).items()]
    pd.DataFrame(rows, columns=["name", "bitstring", "frequency"]).to_csv(
        path("aer/pandas.csv")
    )

    # measure_all adds a register.
    longer = [circuit.measure_all(inplace=False) for circuit in circuits]
    result = machine.run(longer, shots=SHOTS, memory=True).result()
    save(
        "measure-all.json",
        [[s.split()[1] for s in result.get_memory(c)] for c in longer],
    )
    save("measure-all/memory.json", result.to_dict(), default=str)


def sampler_results():
    sampler = SamplerV2(seed=2, options={"backend_options": {"noise_model": noise}})
    result = sampler.run(circuits, shots=SHOTS).result()
    arrays = [pub.data.c for pub in result]
    save("sampler.json", [array.get_bitstrings() for array in arrays])
    save("sampler/encoded.json", result, cls=RuntimeEncoder)
    save("sampler/by-register.json", [{"c": array.get_counts()} for array in arrays])

    def split(array):
        if array.num_bits == 1:
            return DataBin(c0=array)
        return DataBin(
            c1=array.slice_bits(range(1, array.num_bits)), c0=array.slice_bits(0)
        )

    registers = PrimitiveResult([SamplerPubResult(split(array)) for array in arrays])
    save("sampler/registers.json", registers, cls=RuntimeEncoder)
    runs = []
    for array in arrays:
        if runs and runs[-1][0].num_bits == array.num_bits:
            runs[-1].append(array)
        else:
            runs.append([array])
    assert max(map(len, runs)) > 1
    swept = [
        BitArray(np.stack([array.array for array in run]), run[0].num_bits)
        for run in runs
    ]
    pubs = [SamplerPubResult(DataBin(c=array, shape=array.shape)) for array in swept]
    save("sampler/swept.json", PrimitiveResult(pubs), cls=RuntimeEncoder)
    return arrays


def numpy_results(arrays):
    tables = [array.to_bool_array(order="little") for array in arrays]
    np.savez(path("sampler/in-order.npz"), *tables)
    np.savez_compressed(
        path("sampler/by-name.npz"), **by_name([t.astype(int) for t in tables])
    )
    for name, array, table in zip(names, arrays, tables, strict=True):
        np.save(path(f"sampler/bool/{name}.npy"), table)
        np.save(
            path(f"sampler/by-column/{name}.npy"),
            np.asfortranarray(table.astype(">f4")),
        )
        np.save(path(f"sampler/packed/{name}.npy"), array.array)
        np.save(path(f"sampler/strings/{name}.npy"), array.get_bitstrings())
        np.savetxt(path(f"sampler/text/{name}.txt"), table)
        np.savetxt(path(f"sampler/commas/{name}.csv"), table, fmt="%d", delimiter=",")
    return tables


def pytket_results(tables):
    """pytket has no simulator of its own, so it is given Aer's shots with the columns mixed."""
    with_shots, with_counts = [], []
    for table in tables:
        order = np.random.default_rng(3).permutation(table.shape[1])
        bits = [Bit("c", int(index)) for index in order]
        rows = table[:, order].astype(int)
        tally = Counter(OutcomeArray.from_readouts([row]) for row in rows)
        with_shots.append(
            BackendResult(c_bits=bits, shots=OutcomeArray.from_readouts(rows))
        )
        with_counts.append(BackendResult(c_bits=bits, counts=tally))
    save("pytket.json", [strings(result.get_shots()) for result in with_shots])
    save("pytket/shots.json", [result.to_dict() for result in with_shots])
    save("pytket/counts.json", by_name([result.to_dict() for result in with_counts]))
    tuples = [
        {str(key): int(n) for key, n in r.get_counts().items()} for r in with_shots
    ]
    save("pytket/tuples.json", tuples)


def cirq_results():
    results = []
    for number, circuit in enumerate(circuits):
        operations = []
        for step in circuit.data:
            qubits = [
                cirq.LineQubit(circuit.find_bit(qubit).index) for qubit in step.qubits
            ]
            if step.name == "measure":
                key = f"c_{circuit.find_bit(step.clbits[0]).index}"
                operations += [
                    cirq.bit_flip(0.03)(*qubits),
                    cirq.measure(*qubits, key=key),
                ]
            elif step.name != "barrier":
                operations.append(
                    cirq.MatrixGate(Operator(step.operation).data)(*qubits[::-1])
                )
        results.append(
            cirq.Simulator(seed=number).run(cirq.Circuit(operations), repetitions=SHOTS)
        )
    tables = [
        np.hstack(
            [result.measurements[f"c_{bit}"] for bit in range(circuit.num_clbits)]
        )
        for result, circuit in zip(results, circuits, strict=True)
    ]
    save("cirq.json", [strings(table) for table in tables])
    cirq.to_json(results, path("cirq/results.json"))
    cirq.to_json(
        [dict(sorted(r.measurements.items())) for r in results],
        path("cirq/by-key.json"),
    )
    cirq.to_json(
        [dict(result.records) for result in results], path("cirq/records.json")
    )
    for name, result, table in zip(names, results, tables, strict=True):
        repeated = cirq.ResultDict(records={"m": table[:, :, np.newaxis]})
        cirq.to_json(repeated, path(f"cirq/one-key/{name}.json"))
        result.data.to_csv(path(f"cirq/frames/{name}.csv"))
        np.savez(path(f"cirq/arrays/{name}.npz"), **result.measurements)


def braket_results():
    gates = "gate sx a {v a;}\ngate sdg a {si a;}\ngate id a {i a;}\ngate cx a, b {cnot a, b;}"
    results = []
    for name, text in zip(names, texts, strict=True):
        program = Program(source=text.replace('include "stdgates.inc";', gates))
        result = StateVectorSimulator().run(program, shots=SHOTS)
        path(f"braket/tasks/{name}.json").write_text(result.json())
        results.append(GateModelQuantumTaskResult.from_object(result))
    save("braket.json", [strings(result.measurements) for result in results])
    save("braket/lists.json", [result.measurements.tolist() for result in results])
    save(
        "braket/counts.json",
        [{"measurement_counts": r.measurement_counts} for r in results],
    )


qiskit_results()
pytket_results(numpy_results(sampler_results()))
cirq_results()
braket_results()
