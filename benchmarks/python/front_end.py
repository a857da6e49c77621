"""What the Python package costs beside Aer: python benchmarks/python/front_end.py

Goals: for 500 circuits, converting, checking and collecting take less CPU time than Aer's own
run; and importing the package starts no Java.
"""

import resource
import subprocess
import sys
import tempfile
import time

from qiskit.providers.fake_provider import GenericBackendV2

import midwatch

IMPORT = """
import sys, time
started = []
sys.addaudithook(lambda event, _: event in ("subprocess.Popen", "os.exec") and started.append(event))
before = time.process_time()
import midwatch
print(f"import midwatch: {time.process_time() - before:.2f} s CPU, {len(started)} processes started")
"""


class Timed(GenericBackendV2):
    seconds = 0.0
    circuits = 0

    def run(self, run_input, **options):
        before = time.process_time()
        job = super().run(run_input, **options)
        job.result()
        self.seconds += time.process_time() - before
        self.circuits += len(run_input)
        return job


def main():
    backend = Timed(5, seed=1)
    check = {
        "protocol": "mcm-cb",
        "gadget": "cnot-measure",
        "sites": [[3, 2]],
        "shots": 50_000,
    }
    check |= {
        "design": "published",
        "max_depth": 12,
        "twirls": 21,
    }
    with tempfile.TemporaryDirectory() as home:
        before = time.process_time()
        midwatch.run({"experiments": [check]}, backend, seed=1, home=home)
        own = time.process_time() - before - backend.seconds
    java = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(
        f"{backend.circuits} circuits: the package took {own:.2f} s of CPU time and Aer "
        f"{backend.seconds:.2f} s, a ratio of {own / backend.seconds:.2f}; "
        f"Java's whole run, with design and analysis, {java.ru_utime + java.ru_stime:.1f} s"
    )
    subprocess.run([sys.executable, "-c", IMPORT], check=True)


if __name__ == "__main__":
    main()
