"""Whole runs on Qiskit backends, sound and faulty."""

import threading

import lab
import pytest
from conftest import assert_finds
from qiskit import QuantumCircuit

import midwatch


@pytest.mark.parametrize(
    ("gates", "most_circuits"),
    [("rz sx cz", None), ("r cz", 40), ("rz sx x ecr delay", None)],
)
def test_lopsided_noise_is_recovered_in_any_native_gates(gates, most_circuits):
    backend = lab.Line(gates, most_circuits)
    run = midwatch.run(lab.plan(), backend=backend, seed=1)
    assert_finds(run, "error_rate", lab.ERROR_RATE)
    assert_finds(run, "error:I11", lab.MISREPORT + lab.DEPOLARISING / 16)
    assert set(run.metrics.qubits) == {(3, 2)}
    assert run.shots == backend.shots == 12_800
    assert run.diagnoses == []
    for circuit in (circuit for circuits, _ in backend.jobs for circuit in circuits):
        counts = circuit.count_ops()
        # Each round keeps its one gate and its measurement, between barriers.
        rounds = counts["measure"] - 2
        assert counts.get(backend.pair_gate, 0) == rounds
        assert counts["barrier"] > rounds
        assert "id" not in counts


def test_delays_arrive_on_the_grid_and_bits_are_in_the_order_of_measurement():
    backend = lab.Line("rz sx x ecr delay")
    experiment = {
        "protocol": "crosstalk",
        "sites": [[2, 3]],
        "measured": [2],
        "depths": [2, 4],
    }
    experiment |= {"twirls": 16, "shots": 12_000, "measurement_time": "1.203us"}
    run = midwatch.run({"experiments": [experiment]}, backend=backend, seed=1)
    steps = [circuit.data for circuits, _ in backend.jobs for circuit in circuits]
    delays = {
        step.operation.duration
        for data in steps
        for step in data
        if step.name == "delay"
    }
    assert delays == {2400}
    # So a backend that gives its bits by when they were measured gives the same.
    for data in steps:
        bits = [step.clbits[0]._index for step in data if step.name == "measure"]
        assert bits == sorted(bits)
    errors = run.metrics[run.metrics.name == "crosstalk_error"]
    assert (errors.value.abs() <= 4 * errors.stderr).all() and len(errors) > 0


def test_a_qiskit_gadget_with_feed_forward_runs_where_the_target_has_it():
    gadget = QuantumCircuit(1, 1, name="active-reset")
    gadget.measure(0, 0)
    with gadget.if_test((0, 1)):
        gadget.x(0)
    plan = lab.plan(gadget=gadget, sites=[2], shots=8000)
    without = lab.Line()
    with pytest.raises(midwatch.InputError, match="offers no feed-forward"):
        midwatch.run(plan, backend=without)
    assert without.jobs == []
    run = midwatch.run(plan, backend=lab.Line(feed_forward=True), seed=1)
    assert_finds(run, "error_rate", lab.MISREPORT)
    assert run.sites[0].subject == "active-reset"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sites": [[0, 2]]}, "qubits 0 and 2 are not coupled on line"),
        ({"decoupling": True}, "offers no delay"),
        ({"shots": 10**9}, "over the budget"),
    ],
)
def test_what_cannot_run_as_designed_is_refused_before_any_shot(changes, message):
    backend = lab.Line()
    with pytest.raises(midwatch.InputError, match=message):
        midwatch.run(
            lab.plan(**changes) | {"budget": {"qpu_seconds": 60}}, backend=backend
        )
    assert backend.jobs == []


def test_a_job_that_is_refused_for_its_size_is_split():
    class Unstated(lab.Line):
        def run(self, circuits, **options):
            if len(circuits) > 30:
                raise ValueError(
                    f"{len(circuits)} exceeds the maximum number of circuits"
                )
            return super().run(circuits, **options)

    backend = Unstated()
    run = midwatch.run(lab.plan(), backend=backend, seed=1)
    assert run.shots == backend.shots == 12_800
    assert_finds(run, "error_rate", lab.ERROR_RATE)


def test_a_backend_that_measures_only_at_the_end_is_found_out_by_its_first_job():
    class Deferring(lab.Line):
        def execute(self, circuits, shots):
            from qiskit_aer import AerSimulator

            moved = [circuit.copy() for circuit in circuits]
            for circuit in moved:
                circuit.data = sorted(
                    circuit.data, key=lambda step: step.name == "measure"
                )
            return AerSimulator().run(moved, shots=shots, seed_simulator=1).result()

    backend = Deferring(most_circuits=30)
    with pytest.raises(
        midwatch.MidwatchError, match="moves mid-circuit measurements to the end"
    ):
        midwatch.run(lab.plan(), backend=backend, seed=1)
    assert len(backend.jobs) == 1


def test_too_few_results_are_matched_by_name_and_the_rest_is_named():
    class Losing(lab.Line):
        def execute(self, circuits, shots):
            result = super().execute(circuits, shots)
            result.results = result.results[:0:-1]
            return result

    with pytest.warns(UserWarning, match="partial.*gave no result"):
        run = midwatch.run(lab.plan(), backend=Losing(), seed=1)
    assert_finds(run, "error_rate", lab.ERROR_RATE)


def test_a_backend_that_raises_is_called_once_and_its_secret_is_kept(home):
    secret = "s3cr3t" * 8

    class Raising(lab.Line):
        def run(self, circuits, **options):
            self.jobs.append(None)
            raise RuntimeError(f"the key {secret} is not allowed here")

    backend = Raising(most_circuits=10)
    with pytest.raises(
        midwatch.MidwatchError, match="RuntimeError: the key ... is not allowed"
    ):
        midwatch.run(lab.plan(), backend=backend)
    assert len(backend.jobs) == 1
    assert not any(secret.encode() in file.read_bytes() for file in home.rglob("*.*"))


def test_a_job_that_hangs_leaves_a_run_that_is_resumed_without_repeating_it():
    answers = threading.Event()

    class Hanging(lab.Line):
        def run(self, circuits, **options):
            job = super().run(circuits, **options)
            return lab.Job(self, job.job_id(), lambda: answers.wait() and job.result())

    backend = Hanging()
    with pytest.raises(midwatch.MidwatchError, match="waiting.*without a result"):
        midwatch.run(
            lab.plan(shots=3200) | {"backend": {"timeout": "10s"}}, backend, seed=1
        )
    answers.set()
    assert midwatch.resume("last", backend).shots == backend.shots == 3200
