"""Writes circuits in several styles, each as NAME.stim with its outcomes as NAME.01.

The argument is the folder.
"""

import pathlib
import sys

import stim

ROUNDS = 6
GATE_NOISE = 1e-4


def heavy_hex(resets_by_feedback: bool) -> stim.Circuit:
    """Distance 3. Qubits 9 to 14 read the Z gauges, and 15 to 18 the X gauges.

    Four of the former are also flags, and so are measured twice in a round. Qubit q
    misreports with a chance of q/1000.
    """
    circuit = stim.Circuit()
    pairs = {9 + top: (top, top + 3) for top in range(6)}

    def join(control: int, target: int) -> None:
        circuit.append("CX", [control, target])
        circuit.append("DEPOLARIZE2", [control, target], GATE_NOISE)

    def measure(qubit: int) -> int:
        circuit.append("M" if resets_by_feedback else "MR", [qubit], qubit / 1000)
        if resets_by_feedback:
            circuit.append("CX", [stim.target_rec(-1), qubit])
        return circuit.num_measurements - 1

    def records(outcomes: list[int]) -> list[stim.GateTarget]:
        return [stim.target_rec(each - circuit.num_measurements) for each in outcomes]

    z_checks = {(9,): [], (10, 11): [], (12, 13): [], (14,): []}
    x_checks = {(15, 18): [], (16, 17): []}
    for round_number in range(ROUNDS):
        latest = {}
        for qubit, flags, data in (
            (15, (9, 10), ()),
            (16, (13, 14), ()),
            (17, (), (1, 2)),
            (18, (), (6, 7)),
        ):
            circuit.append("H", [qubit])
            for target in flags + data:
                join(qubit, target)
            for flag in flags:
                for target in pairs[flag]:
                    join(flag, target)
                join(qubit, flag)
            circuit.append("H", [qubit])
            latest[qubit] = measure(qubit)
            for flag in flags:
                circuit.append("DETECTOR", records([measure(flag)]))
        for qubit, data in pairs.items():
            for control in data:
                join(control, qubit)
            latest[qubit] = measure(qubit)
        for checks in (x_checks, z_checks):
            for gauges, before in checks.items():
                checks[gauges] = [latest[qubit] for qubit in gauges]
                if round_number > 0 or checks is z_checks:
                    circuit.append("DETECTOR", records(checks[gauges] + before))
    first = circuit.num_measurements
    circuit.append("M", range(9), 0.02)
    for gauges, before in z_checks.items():
        data = [first + each for qubit in gauges for each in pairs[qubit]]
        circuit.append("DETECTOR", records(data + before))
    circuit.append("OBSERVABLE_INCLUDE", records([first, first + 1, first + 2]), 0)
    return circuit


def generated(task: str, distance: int) -> stim.Circuit:
    return stim.Circuit.generated(
        task,
        distance=distance,
        rounds=ROUNDS,
        after_clifford_depolarization=GATE_NOISE,
        before_round_data_depolarization=0.01,
        before_measure_flip_probability=0.01,
    )


surface = generated("surface_code:rotated_memory_z", 3)
bare = stim.Circuit(
    "M 1 2 3 9 11 13\nM 30\nM 30\nM 30\nPAULI_CHANNEL_2(" + "1e-4," * 14 + "1e-4) 30 31"
)
for line in surface.flattened():
    if line.name == "DETECTOR":
        bare.append("DETECTOR", line.targets_copy())
    elif line.name not in ("QUBIT_COORDS", "OBSERVABLE_INCLUDE"):
        bare.append(line)

for name, code in {
    "heavy-hex": heavy_hex(False),
    "feedback": heavy_hex(True),
    "colour-3": generated("color_code:memory_xyz", 3),
    "colour-5": generated("color_code:memory_xyz", 5),
    "surface": surface,
    "bare": bare,
}.items():
    stem = pathlib.Path(sys.argv[1]) / name
    code.to_file(f"{stem}.stim")
    code.compile_sampler(seed=1).sample_write(5000, filepath=f"{stem}.01", format="01")
