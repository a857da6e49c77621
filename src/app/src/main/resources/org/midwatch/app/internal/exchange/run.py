"""Runs the circuits of this folder, and writes their counts to results.json.

    python run.py
    midwatch import . results.json --device NAME

As it comes it uses a local simulator, whose shots you import with --simulated.
Name your own device in machine.py, which also says what must not be changed.
"""

import itertools
import json
import sys
from pathlib import Path

import machine

FOLDER = Path(__file__).parent
JOB_CIRCUITS = 100


def main():
    out = FOLDER / "results.json"
    if out.exists():
        sys.exit(f"{out} may hold shots that were paid for; move it away first")
    entries = json.loads((FOLDER / "manifest.json").read_text(encoding="utf-8"))[
        "circuits"
    ]
    device = machine.device()
    # All are checked before any is paid for.
    circuits = {
        entry["name"]: machine.prepare(FOLDER / entry["file"], device)
        for entry in entries
    }
    results = {}
    for start in range(0, len(entries), JOB_CIRCUITS):
        # Most devices take one number of shots for a job.
        part = sorted(
            entries[start : start + JOB_CIRCUITS], key=lambda entry: entry["shots"]
        )
        for shots, group in itertools.groupby(part, key=lambda entry: entry["shots"]):
            names = [entry["name"] for entry in group]
            counts = machine.run([circuits[name] for name in names], shots, device)
            results.update(zip(names, counts, strict=True))
            draft = out.with_suffix(".tmp")
            draft.write_text(json.dumps(results), encoding="utf-8")
            draft.replace(out)
    print(
        f"The counts of {len(results)} circuits, with bit 0 at the right, are in {out}"
    )


if __name__ == "__main__":
    main()
