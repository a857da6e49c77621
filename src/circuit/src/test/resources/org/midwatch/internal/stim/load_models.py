"""Checks that Stim and PyMatching read each NAME.ours in a folder as they read NAME.dem."""

import sys
from pathlib import Path

import pymatching
import stim

for path in sorted(Path(sys.argv[1]).glob("*.ours")):
    ours = stim.DetectorErrorModel.from_file(path)
    theirs = stim.DetectorErrorModel.from_file(path.with_suffix(".dem"))
    assert ours.get_detector_coordinates() == theirs.get_detector_coordinates(), path
    assert ours.num_observables == theirs.num_observables, path
    errors = theirs.num_errors
    assert ours.num_errors == errors, path
    assert ours[:errors].approx_equals(theirs[:errors], atol=1e-12), path
    graphs = [
        pymatching.Matching.from_detector_error_model(model, enable_correlations=True)
        for model in (ours, theirs)
    ]
    assert graphs[0].num_edges == graphs[1].num_edges > 0, path
    print(path.stem)
