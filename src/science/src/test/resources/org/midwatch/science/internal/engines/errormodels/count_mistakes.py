"""Prints PyMatching's mistakes on the odd shots of a folder: plain, then correlated.

Arguments: the folder, and any number of models. Each model gets a line, and its plain
predictions are written beside it, as MODEL.01.
"""

import sys

import numpy as np
import pymatching
import stim


def main(folder, *models):
    for path in models:
        model = stim.DetectorErrorModel.from_file(path)
        events = stim.read_shot_data_file(
            path=f"{folder}/detection_events.b8",
            format="b8",
            num_detectors=model.num_detectors,
        )[1::2]
        flips = stim.read_shot_data_file(
            path=f"{folder}/obs_flips_actual.01", format="01", num_observables=1
        )[1::2]
        mistakes = []
        for correlated in (False, True):
            matching = pymatching.Matching.from_detector_error_model(
                model, enable_correlations=correlated
            )
            predicted = matching.decode_batch(events, enable_correlations=correlated)
            mistakes.append((predicted != flips).sum())
            if not correlated:
                np.savetxt(f"{path}.01", predicted, fmt="%d")
        print(*mistakes)


if __name__ == "__main__":
    main(*sys.argv[1:])
