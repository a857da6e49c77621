"""What the drivers make of single gates and results. No Java runs here."""

import itertools
import threading
import types

import lab
import pytest
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator
from qiskit.result import Result

from midwatch._driver import Changed
from midwatch._jobs import Jobs
from midwatch._qiskit import QiskitDriver

TURNS = list(itertools.product(range(4), range(3), range(4)))


def submit(jobs, *instructions):
    circuit = {"bits": 1, "shots": 10, "instructions": [*instructions, "measure 2 0"]}
    request = {"call": "submit", "key": "k", "to_check": [], "circuits": [circuit]}
    return jobs.answer(request | {"protocol": 1})


@pytest.mark.parametrize("gates", ["rz sx cz", "rz sx x ecr", "r cz"])
def test_every_gate_keeps_its_effect_and_takes_few_pulses(gates):
    driver = QiskitDriver(lab.Line(gates))
    assert driver.translate("turn 3 0 0 0") == []
    for before, pulse, after in TURNS:
        line = f"turn 0 {before} {pulse} {after}"
        built = driver.build("a", {"bits": 0, "shots": 1, "instructions": [line]})
        wanted = QuantumCircuit(lab.QUBITS)
        for turns, turn in zip(
            (before, pulse, after), (wanted.rz, wanted.rx, wanted.rz)
        ):
            turn(turns * 3.141592653589793 / 2, 0)
        assert Operator(built).equiv(Operator(wanted))
        pulses = sum(step.name != "rz" for step in built.data)
        assert (
            pulses
            <= {"rz sx cz": pulse, "rz sx x ecr": min(pulse, 1), "r cz": 2}[gates]
        )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda circuit: circuit.reverse_bits(),
            "moved sx on qubits .1. to qubits .3.",
        ),
        (lambda circuit: circuit.compose(circuit), "made another gate"),
        (lambda circuit: circuit.repeat(5).decompose(), "became sx, sx, sx, sx, sx"),
    ],
)
def test_a_transpiler_that_changes_a_gate_is_named(change, message):
    driver = QiskitDriver(lab.Line())
    driver._transpiler = types.SimpleNamespace(run=change)
    with pytest.raises(Changed, match=message):
        driver.translate("turn 1 0 1 0")


@pytest.mark.parametrize("line", ["cx 0 2", "delay_dt 1 160", "reset 1"])
def test_nothing_is_routed_or_dropped_and_nothing_is_sent(line):
    backend = lab.Line()
    assert "would not run as designed" in submit(Jobs(lambda: backend), line)["message"]
    assert backend.jobs == []


@pytest.mark.parametrize(
    ("error", "kind"),
    [
        (ValueError("Too many circuits"), "TOO_LARGE"),
        (
            ValueError(
                "the number of experiments (80) is greater than max_experiments"
            ),
            "TOO_LARGE",
        ),
        (ValueError("shots exceeds the maximum of 100"), "FINAL"),
        (RuntimeError("the device is offline"), "UNAVAILABLE"),
        (ConnectionRefusedError(), "PASSING"),
        (TimeoutError("no reply"), "AMBIGUOUS"),
    ],
)
def test_only_a_refusal_that_made_no_job_may_be_sent_again(error, kind):
    class Refusing(lab.Line):
        def run(self, circuits, **options):
            raise error

    assert submit(Jobs(Refusing))["failure"] == kind


def test_nothing_more_is_sent_while_a_submission_hangs():
    entered, released = threading.Event(), threading.Event()

    class Hanging(lab.Line):
        def run(self, circuits, **options):
            entered.set()
            released.wait()
            return super().run(circuits, **options)

    jobs = Jobs(Hanging)
    threading.Thread(target=submit, args=[jobs], daemon=True).start()
    assert entered.wait(60)
    assert "still hangs" in submit(jobs)["message"]
    released.set()


@pytest.mark.parametrize(
    ("data", "counts"),
    [
        ({"counts": {"0x1": 3, "0x4": 1}}, {1: 3, 4: 1}),
        ({"counts": {"001": 3, "1 00": 1}}, {1: 3, 4: 1}),
        ({"memory": ["0x1", "0x4", "0x1"]}, {1: 2, 4: 1}),
        ({"counts": {"0x1": 0.75, "0x4": 0.25}}, "probabilities"),
    ],
)
def test_counts_or_memory_are_enough(data, counts):
    found = results([{"data": data, "shots": 4, "success": True}], sent=1)[0]
    assert counts in found if isinstance(counts, str) else found == counts


def test_too_few_results_without_names_are_given_to_no_circuit():
    found = results(
        [{"data": {"counts": {"0x1": 4}}, "shots": 4, "success": True}], sent=2
    )
    assert (
        list(found.values())
        == ["the backend gave 1 results, without names, for 2 circuits"] * 2
    )


def results(entries, sent):
    fields = {
        "backend_name": "a",
        "backend_version": "1",
        "job_id": "1",
        "success": True,
    }
    job = lab.Job(None, "1", lambda: Result.from_dict(fields | {"results": entries}))
    return QiskitDriver(lab.Line()).results((job, sent))
