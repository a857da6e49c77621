"""Writes a surface code whose every error has a chance of its own, with its shots.

Arguments: the folder, a seed, and the number of shots. The circuit is written without
noise. truth.txt has each measured qubit with the mean chance, in Stim's own model, of
the events that flip two of its detectors in consecutive rounds and no other.
"""

import collections
import pathlib
import random
import sys

import stim

folder, seed, shots = pathlib.Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
chance = random.Random(seed)
even = stim.Circuit.generated(
    "surface_code:rotated_memory_z",
    distance=5,
    rounds=6,
    after_clifford_depolarization=0.004,
    before_round_data_depolarization=0.004,
    before_measure_flip_probability=0.01,
    after_reset_flip_probability=0.002,
).flattened()
scales = collections.defaultdict(lambda: chance.lognormvariate(0, 0.5))
noisy = stim.Circuit()
for line in even:
    if line.name in ("X_ERROR", "DEPOLARIZE1", "DEPOLARIZE2"):
        for group in line.target_groups():
            scale = scales[line.name, tuple(target.value for target in group)]
            noisy.append(line.name, group, scale * line.gate_args_copy()[0])
    else:
        noisy.append(line)

even.without_noise().to_file(folder / "code.stim")
noisy.compile_detector_sampler(seed=seed).sample_write(
    shots, filepath=str(folder / "shots.b8"), format="b8"
)

qubits = {tuple(at): qubit for qubit, at in noisy.get_final_qubit_coordinates().items()}
places = noisy.get_detector_coordinates()
events = collections.defaultdict(float)
for error in noisy.detector_error_model().flattened():
    if error.type == "error":
        targets = error.targets_copy()
        flipped = tuple(t.val for t in targets if t.is_relative_detector_id())
        new = error.args_copy()[0]
        events[flipped] += new * (1 - 2 * events[flipped])
own = collections.defaultdict(list)
for flipped, probability in events.items():
    if len(flipped) == 2 and places[flipped[0]][:2] == places[flipped[1]][:2]:
        own[qubits[tuple(places[flipped[0]][:2])]].append(probability)
(folder / "truth.txt").write_text(
    "".join(f"{qubit} {sum(found) / len(found)}\n" for qubit, found in own.items())
)
