"""Runs an export with Cirq.

The circuits are in Cirq's JSON, because its OpenQASM reader has no barrier and no
delay. LineQubit(n) is the device's qubit n, and the key cN is bit N.

Keep the moments, which stand for the barriers, and keep each wait. Do not pass a
circuit through optimize_for_target_gateset, which merges gates across moments.
"""

from collections import Counter

import cirq


def device():
    """Return your own Sampler here."""
    return cirq.Simulator()


def qubit(number):
    """Return the device's qubit of this number here, such as a GridQubit."""
    return cirq.LineQubit(number)


def prepare(path, sampler):
    return cirq.read_json(path).transform_qubits(lambda line: qubit(line.x))


def run(circuits, shots, sampler):
    counts = []
    for (result,) in sampler.run_batch(circuits, repetitions=shots):
        bits = [
            result.measurements[f"c{bit}"][:, 0]
            for bit in range(len(result.measurements))
        ]
        records = zip(*reversed(bits), strict=True)
        counts.append(
            Counter("".join(str(int(bit)) for bit in record) for record in records)
        )
    return counts
