"""Writes circuits, with what Stim makes of them, into a folder.

Usage: write_cases.py FOLDER RANDOM_CIRCUITS
"""

import random
import sys
from pathlib import Path

import numpy as np
import stim

CODES = [
    "repetition_code:memory",
    "surface_code:rotated_memory_x",
    "surface_code:rotated_memory_z",
    "surface_code:unrotated_memory_x",
    "surface_code:unrotated_memory_z",
    "color_code:memory_xyz",
]
GATES = {
    name: gate
    for name, gate in sorted(stim.gate_data().items())
    if not name.startswith("HERALDED")
}
QUBITS = 5
SHOTS = 70


def generated(code: str, distance: int, rounds: int) -> stim.Circuit:
    return stim.Circuit.generated(
        code,
        distance=distance,
        rounds=rounds,
        after_clifford_depolarization=0.001,
        before_round_data_depolarization=0.002,
        before_measure_flip_probability=0.003,
        after_reset_flip_probability=0.004,
    )


def without_resets(circuit: stim.Circuit) -> stim.Circuit:
    """Lets Stim rewrite the detectors for ancillas that are never reset."""
    rewritten = stim.Circuit()
    for step in circuit.flattened():
        if step.name != "MR":
            rewritten.append(step)
            continue
        targets = step.targets_copy()
        rewritten.append("M", targets, 0.005)
        for index, qubit in enumerate(targets):
            rewritten.append("CX", [stim.target_rec(index - len(targets)), qubit])
    return rewritten.with_inlined_feedback()


def product(rng: random.Random, joint: str = "*") -> str:
    factors = [
        rng.choice(["", "!"]) + rng.choice("XYZxyz") + str(qubit)
        for qubit in rng.sample(range(QUBITS), rng.randint(1, 3))
    ]
    if rng.random() < 0.2:
        qubit = rng.randrange(QUBITS)
        factors += [f"X{qubit}", f"Y{qubit}", f"X{qubit}", f"Y{qubit}"]
    return joint.join(factors)


def instruction(rng: random.Random, name: str) -> str:
    gate = GATES[name]
    count = gate.num_parens_arguments_range[0]
    if gate.produces_measurements or name in ("I_ERROR", "II_ERROR"):
        count = rng.randint(0, 1)
    chances = [
        rng.choice([0, 1, 1, 1]) * rng.uniform(0.001, 0.05) for _ in range(count)
    ]
    head = rng.choice(gate.aliases)
    head = rng.choice([head, head.lower()]) + rng.choice(["", "", "[a #tag]"])
    if gate.is_noisy_gate or gate.produces_measurements:
        # Stim keeps errors with different tags apart.
        head = head.split("[")[0]
    if chances:
        head += "(" + ", ".join(map(str, chances)) + ")"
    if name == "MPAD":
        return f"{head} {rng.randint(0, 1)}"
    if name == "E":
        return f"{head} {product(rng, ' ')}"
    if name == "ELSE_CORRELATED_ERROR":
        return f"{instruction(rng, 'E')}\n{head} {product(rng, ' ')}"
    if gate.takes_pauli_targets:
        return f"{head} {product(rng)} {product(rng)}"
    size = 2 if gate.is_two_qubit_gate else 1
    # Channels of equal strength could hide a lost observable from write_models.
    groups = 1 if name.startswith("DEPOLARIZE") else 2
    qubits = [q for _ in range(groups) for q in rng.sample(range(QUBITS), size)]
    marks = ["", "!"] if gate.produces_measurements else [""]
    return head + "".join(f" {rng.choice(marks)}{qubit}" for qubit in qubits)


def controlled(rng: random.Random, bit: str) -> str:
    qubit = rng.randrange(QUBITS)
    if rng.random() < 0.5:
        return f"{rng.choice(['CX', 'CY', 'CZ'])} {bit} {qubit}"
    return f"{rng.choice(['XCZ', 'YCZ', 'CZ'])} {qubit} {bit}"


def stabilizer_measurements(lines: list[str]) -> str:
    """Measuring the whole state makes the sign of every gate matter."""
    simulator = stim.TableauSimulator(seed=0)
    simulator.do(stim.Circuit("\n".join(lines)).without_noise())
    return "MPP " + " ".join(
        "*".join("_XYZ"[pauli[q]] + str(q) for q in pauli.pauli_indices())
        for pauli in simulator.canonical_stabilizers()
    )


def fixed_parities(circuit: stim.Circuit) -> list[str]:
    """Ties each measurement to the latest ones that decide it in noiseless samples."""
    samples = circuit.without_noise().compile_sampler(seed=0).sample(256)
    columns = [
        int.from_bytes(np.packbits(column).tobytes(), "little")
        for column in (samples ^ samples[0]).T
    ]
    parities = []
    for last in range(len(columns)):
        basis: list[tuple[int, set[int]]] = []
        for index in range(last, -1, -1):
            column, members = columns[index], {index}
            for other, others in basis:
                if column ^ other < column:
                    column, members = column ^ other, members ^ others
            if column:
                basis.append((column, members))
            elif last in members:
                parities.append("".join(f" rec[{m - len(columns)}]" for m in members))
                break
    return parities


def random_circuit(rng: random.Random) -> str:
    unitary = [name for name, gate in GATES.items() if gate.is_unitary]
    others = [
        name
        for name, gate in GATES.items()
        if gate.is_noisy_gate or gate.is_reset or gate.produces_measurements
    ]
    lines = ["M " + " ".join(map(str, range(QUBITS)))]
    for _ in range(3):
        body = [instruction(rng, rng.choice(unitary)) for _ in range(6)]
        body += [instruction(rng, rng.choice(others)) for _ in range(4)]
        body += [controlled(rng, f"rec[-{rng.randint(1, QUBITS)}]")]
        body += [controlled(rng, f"sweep[{rng.randrange(3)}]"), "TICK # comment"]
        rng.shuffle(body)
        if rng.random() < 0.3:
            body = ["REPEAT 2 {", *body[:6], "repeat[t] 3 {", *body[6:8], "}", "}"]
        lines += body
        lines.append(stabilizer_measurements(lines))
    for index, records in enumerate(fixed_parities(stim.Circuit("\n".join(lines)))):
        if index % 8 == 7:
            lines.append(f"OBSERVABLE_INCLUDE({rng.randrange(3)}){records}")
        else:
            lines += [f"DETECTOR({index}, 0.5){records}", "SHIFT_COORDS(0, 1, 2)"]
    lines += [controlled(rng, "sweep[2]"), "OBSERVABLE_INCLUDE(2)"]
    return "\n".join(lines)


def symptoms(model: stim.DetectorErrorModel) -> dict[frozenset[str], float]:
    """The eigenvalue 1 - 2p of each set of targets, however it is split."""
    eigenvalues: dict[frozenset[str], float] = {}
    for error in model:
        if error.type == "error":
            key: frozenset[str] = frozenset()
            for group in error.target_groups():
                key ^= frozenset(map(str, group))
            eigenvalues[key] = eigenvalues.get(key, 1) * (1 - 2 * error.args_copy()[0])
    return eigenvalues


def write_models(stem: Path, text: str) -> None:
    circuit = stim.Circuit(text)
    stem.with_suffix(".stim").write_text(text)
    options = {"approximate_disjoint_errors": True, "flatten_loops": True}
    whole = circuit.detector_error_model(**options)
    whole.to_file(stem.with_suffix(".whole"))
    try:
        split = circuit.detector_error_model(
            decompose_errors=True, ignore_decomposition_failures=True, **options
        )
    except ValueError as refusal:
        if "max supported number of symptoms" not in str(refusal):
            raise
        return
    # At distance 2 or less, Stim's parts may flip other observables than the error.
    ours, theirs = symptoms(whole), symptoms(split)
    if ours.keys() == theirs.keys() and all(
        abs(ours[key] - theirs[key]) < 1e-12 for key in ours
    ):
        split.to_file(stem.with_suffix(".dem"))


def write_shots(stem: Path, circuit: stim.Circuit, seed: int) -> None:
    rng = np.random.default_rng(seed)
    raw = rng.random((SHOTS, circuit.num_measurements)) < 0.5
    sweep = rng.random((SHOTS, circuit.num_sweep_bits)) < 0.5
    events = circuit.compile_m2d_converter().convert(
        measurements=raw, sweep_bits=sweep, append_observables=True
    )
    ending = ["01", "b8", "dets", "hits"][seed % 4]
    for kind, data in (("raw", raw), ("sweep", sweep)):
        stim.write_shot_data_file(
            data=data,
            path=f"{stem}.{kind}.{ending}",
            format=ending,
            num_measurements=data.shape[1],
        )
    stim.write_shot_data_file(
        data=events,
        path=f"{stem}.events.{ending}",
        format=ending,
        num_detectors=circuit.num_detectors,
        num_observables=circuit.num_observables,
    )


def write_doubtful(stem: Path, text: str, rng: random.Random) -> None:
    """Adds a parity that may or may not be deterministic."""
    last = rng.randint(1, stim.Circuit(text).num_measurements)
    pauli = f"OBSERVABLE_INCLUDE(3) {product(rng, ' ')}"
    text += "\n" + rng.choice([f"DETECTOR rec[-{last}]", pauli])
    try:
        write_models(stem, text)
    except ValueError as refusal:
        if "non-deterministic" not in str(refusal):
            raise


def main() -> None:
    folder = Path(sys.argv[1])
    names = [alias for gate in GATES.values() for alias in gate.aliases]
    (folder / "names.txt").write_text("\n".join(names))
    for index, code in enumerate(CODES):
        for distance, rounds in ((3, 12), (5, 4)):
            circuit = generated(code, distance, rounds)
            stem = folder / f"code-{index}-{distance}"
            write_models(stem, str(circuit))
            folded = circuit.detector_error_model(
                decompose_errors=True, ignore_decomposition_failures=True
            )
            folded.to_file(stem.with_suffix(".folded"))
            folded.flattened().to_file(stem.with_suffix(".unfolded"))
        bare = without_resets(generated(code, 3, 5))
        write_models(folder / f"no-resets-{index}", str(bare))
    write_models(folder / "large-color-code", str(generated(CODES[-1], 7, 3)))
    for seed in range(int(sys.argv[2])):
        rng = random.Random(seed)
        text = random_circuit(rng)
        write_models(folder / f"random-{seed}", text)
        write_shots(folder / f"random-{seed}", stim.Circuit(text), seed)
        write_doubtful(folder / f"doubtful-{seed}", text, rng)


main()
