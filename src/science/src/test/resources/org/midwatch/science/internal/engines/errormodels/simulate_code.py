"""Simulates a memory experiment whose noise is uneven, and whose qubits may leak.

Arguments: folder, Stim's task, distance, rounds, noise, spread, leakage, resets (0 or 1), shots.
Writes uniform.dem, true.dem (which leaves leakage out), detection_events.b8 and
obs_flips_actual.01.
"""

import sys
from pathlib import Path

import numpy as np
import stim

SEEPAGE = 0.15
NOISE = ("DEPOLARIZE1", "DEPOLARIZE2", "X_ERROR", "Z_ERROR")


def without_resets(circuit):
    """Each use of an outcome becomes its difference from the qubit's previous one."""
    result = stim.Circuit()
    previous, latest = [], {}
    for step in circuit:
        targets = step.targets_copy()
        if step.name in ("M", "MX", "MR"):
            for target in targets:
                previous.append(latest.get(target.value))
                latest[target.value] = len(previous) - 1
        if step.name in ("DETECTOR", "OBSERVABLE_INCLUDE"):
            records = set()
            for target in targets:
                index = len(previous) + target.value
                records ^= {index, previous[index]} - {None}
            targets = [stim.target_rec(i - len(previous)) for i in sorted(records)]
        name = "M" if step.name == "MR" else step.name
        result.append(name, targets, step.gate_args_copy())
    return result


def uneven(circuit, spread, random):
    """Gives each channel on each qubit or pair a log-normal factor."""
    result = stim.Circuit()
    factors = {}
    for step in circuit:
        if step.name not in NOISE:
            result.append(step)
            continue
        for group in step.target_groups():
            key = (step.name, *(target.value for target in group))
            factor = factors.setdefault(key, random.lognormal(0, spread))
            result.append(step.name, group, step.gate_args_copy()[0] * factor)
    return result


def leaky_measurements(circuit, leakage, shots, random):
    """A leaked qubit reads 1 and scrambles its partners, until it seeps back or is reset."""
    frames = stim.FlipSimulator(batch_size=shots, num_qubits=circuit.num_qubits, seed=1)
    leaked = np.zeros((circuit.num_qubits, shots), dtype=bool)
    stuck = []
    for step in circuit:
        frames.do(step)
        qubits = [target.value for target in step.targets_copy()]
        if step.name == "CX":
            pairs = np.reshape(qubits, (-1, 2))
            scrambled = np.zeros_like(leaked)
            scrambled[pairs] = leaked[pairs].any(axis=1, keepdims=True)
            for pauli in "XZ":
                frames.broadcast_pauli_errors(pauli=pauli, mask=scrambled, p=0.5)
        elif step.name in ("M", "MX", "MR"):
            stuck.extend(leaked[qubits])
            draws = random.random(leaked.shape, dtype=np.float32)
            leaked = np.where(leaked, draws > SEEPAGE, draws < leakage)
            leaked[qubits] &= step.name != "MR"
    outcomes = frames.get_measurement_flips().T ^ circuit.reference_sample()
    return outcomes | np.transpose(stuck)


def main(folder, task, distance, rounds, noise, spread, leakage, resets, shots):
    random = np.random.default_rng(1)
    uniform = stim.Circuit.generated(
        task,
        distance=int(distance),
        rounds=int(rounds),
        after_clifford_depolarization=float(noise),
        before_round_data_depolarization=float(noise),
        before_measure_flip_probability=float(noise),
        after_reset_flip_probability=float(noise),
    ).flattened()
    if resets == "0":
        uniform = without_resets(uniform)
    true = uneven(uniform, float(spread), random)
    if float(leakage) > 0:
        outcomes = leaky_measurements(true, float(leakage), int(shots), random)
    else:
        outcomes = true.compile_sampler(seed=1).sample(int(shots))
    events, flips = true.compile_m2d_converter().convert(
        measurements=outcomes, separate_observables=True
    )
    folder = Path(folder)
    for name, circuit in (("uniform", uniform), ("true", true)):
        model = circuit.detector_error_model(decompose_errors=True)
        model.to_file(folder / f"{name}.dem")
    np.packbits(events, axis=1, bitorder="little").tofile(
        folder / "detection_events.b8"
    )
    np.savetxt(folder / "obs_flips_actual.01", flips, fmt="%d", delimiter="")


if __name__ == "__main__":
    main(*sys.argv[1:])
