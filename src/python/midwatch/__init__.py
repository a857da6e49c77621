"""Midwatch from Python: how a quantum computer's mid-circuit measurements fail.

The work is done in Java, which starts with the first call. This package converts objects, drives
a backend and shows results. Each function takes `home`, the folder of the store and the reports,
and otherwise finds it as the command does.
"""

from ._calls import fit_syndromes, history, learnability, load, resume, run
from ._errors import InputError, MidwatchError
from ._results import Answer, Run, SyndromeFit

__all__ = [
    "Answer",
    "InputError",
    "MidwatchError",
    "Run",
    "SyndromeFit",
    "fit_syndromes",
    "history",
    "learnability",
    "load",
    "resume",
    "run",
]
