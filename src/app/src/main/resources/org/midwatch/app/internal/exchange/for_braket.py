"""Runs an export with Braket's SDK.

$n is the device's qubit n. Each file is sent as it is: Circuit.from_ir would drop
its delays without a word, and refuses a gate on a measured qubit.

A device's own compiler must be kept from moving qubits and merging gates. Where that
takes a verbatim box, the gates must first be rewritten in the device's own.
"""

from collections import Counter

from braket.devices import LocalSimulator
from braket.ir.openqasm import Program


def device():
    """Return your own device here."""
    return LocalSimulator()


def prepare(path, machine):
    return Program(source=path.read_text(encoding="utf-8"))


def run(programs, shots, machine):
    tasks = [machine.run(program, shots=shots) for program in programs]
    # Braket gives bit 0 first.
    return [
        Counter(
            "".join(str(bit) for bit in reversed(row))
            for row in task.result().measurements
        )
        for task in tasks
    ]
